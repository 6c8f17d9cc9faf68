import fc from "fast-check";
import { expect, test } from "vitest";
import { gainScaleStep } from "../../shared/pattern/absolute-scale.ts";
import {
  farFieldWarnings,
  gainOfTwinsDbi,
  gainsOfThreeDbi,
  mismatchDb,
  pathLossDb,
} from "../../shared/pattern/gain.ts";
import { applySteps } from "../../shared/steps.ts";

const provenance = { origin: "measured", source: "test" };
const sweep = (parameter, re) => ({
  kind: "sweep",
  name: "S",
  provenance,
  parameter,
  frequenciesHz: [4e8, 5e8],
  values: { re, im: [0, 0] },
});
const cut = (polarisation, levelsDb, frequencyHz = 4e8) => ({
  label: "",
  polarisation,
  frequencyHz,
  anglesDeg: [0, 90],
  levelsDb,
});
const pattern = (...cuts) => ({ kind: "pattern", name: "P", provenance, scale: "relative", cuts });

test("free-space loss is 32.45 dB over 1 km at 1 MHz", () => {
  expect(pathLossDb(1000, 1e6)).toBeCloseTo(32.45, 2);
});

test("the methods invert Friis's equation", () => {
  const gain = fc.double({ min: -20, max: 30, noNaN: true });
  fc.assert(
    fc.property(gain, gain, gain, (a, b, c) => {
      const found = gainsOfThreeDbi([a + b - 40, a + c - 40, b + c - 40], 40);
      expect(found).toEqual([a, b, c].map((value) => expect.closeTo(value, 9)));
      expect(gainOfTwinsDbi(2 * a - 40, 40)).toBeCloseTo(a, 9);
    }),
  );
});

test("an SWR of 2 costs 0.51 dB", () => {
  expect(mismatchDb(sweep("S11", [1 / 3, 1 / 3]), [4.5e8])[0]).toBeCloseTo(-0.512, 3);
  expect(() => mismatchDb(sweep("S11", [1.01, 0]), [4e8])).toThrow(/reflects all the power/);
  expect(() => mismatchDb(sweep("S11", [0, 0]), [6e8])).toThrow(/needed at 600 MHz/);
});

test("warns inside the far field, and when it cannot tell", () => {
  expect(farFieldWarnings({ distanceM: 3, sizeM: 1 }, [4e8, 6e8])[0]).toMatch(
    /far-field distance of 4 m/,
  );
  expect(farFieldWarnings({ distanceM: 1, sizeM: 0.1 }, [4e8])[0]).toMatch(/3 wavelengths/);
  expect(farFieldWarnings({ distanceM: 5 }, [4e8])[0]).toMatch(/not checked/);
  expect(farFieldWarnings({ distanceM: 5, sizeM: 1 }, [4e8, 6e8])).toEqual([]);
});

test("a pattern takes the gain of each frequency at the stated angle", () => {
  const raw = pattern(cut("co", [-42, -40]), cut("co", [-50, -60], 5e8));
  const step = gainScaleStep(raw, { ...sweep("gain", [10, 1]), realised: true }, 360);
  expect(applySteps(raw, [step])).toMatchObject({
    scale: "realised-gain",
    cuts: [{ levelsDb: [20, 22] }, { levelsDb: [0, -10] }],
  });
  expect(() => gainScaleStep(raw, 5)).toThrow(/several frequencies/);
});

test("a cross-polar cut keeps its distance from the co-polar one", () => {
  const cross = pattern(cut("cross", [-65, -70]));
  expect(() => gainScaleStep(cross, 6)).toThrow(/no co-polar cut/);
  const step = gainScaleStep(pattern(cut("co", [-40, -50])), 6);
  expect(applySteps(cross, [step])).toMatchObject({ cuts: [{ levelsDb: [-19, -24] }] });
});
