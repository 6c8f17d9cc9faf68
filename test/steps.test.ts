import { expect, test } from "vitest";
import { abs, arg, valueAt } from "../shared/numerics/complex.ts";
import { applySteps } from "../shared/steps.ts";
import { echoSweep, oneCut } from "./support/traces.ts";

test("steps leave the raw trace alone and are named in the provenance", () => {
  const raw = oneCut([0, 10, 20], [-43, -40, -46]);
  const before = structuredClone(raw);
  const shown = applySteps(raw, [{ kind: "normalise" }]);
  expect(shown.cuts[0].levelsDb).toEqual([-3, 0, -6]);
  expect(shown.provenance.details.Steps).toBe("Normalised to the peak");
  expect(raw).toEqual(before);
});

test("alignment takes the offsets away, then reverses the sense", () => {
  const step = { kind: "alignment", angleDeg: 7, levelDb: -40, mirrored: true } as const;
  const [cut] = applySteps(oneCut([7, 17, 27], [-40, -41, -45]), [step]).cuts;
  expect(cut).toMatchObject({ anglesDeg: [-20, -10, 0], levelsDb: [-5, -1, 0] });
});

test("gating a scan takes a wall's echo out at every angle", () => {
  const direct = [1, 0.1];
  const sweeps = direct.map((size) =>
    echoSweep([
      [size, 10e-9],
      [0.2, 30e-9],
    ]),
  );
  const cuts = sweeps[0].frequenciesHz.map((frequencyHz, n) => ({
    label: "E-plane",
    frequencyHz,
    anglesDeg: [0, 90],
    levelsDb: sweeps.map((sweep) => 20 * Math.log10(abs(valueAt(sweep.values, n)))),
    phasesDeg: sweeps.map((sweep) => (arg(valueAt(sweep.values, n)) * 180) / Math.PI),
  }));
  const gated = applySteps({ ...oneCut([], []), cuts }, [
    { kind: "gate", startS: 5e-9, stopS: 15e-9 },
  ]);
  expect(gated.cuts[100].levelsDb).toEqual([expect.closeTo(0, 2), expect.closeTo(-20, 2)]);
  expect(gated.provenance.details["Doubtful after gating"]).toBe("below 1.2 GHz and above 2.8 GHz");
});

test("a gain scale is never stretched past its span", () => {
  const step = {
    kind: "gain-scale",
    name: "Horn",
    scale: "gain",
    frequenciesHz: [400e6, 500e6],
    offsetsDb: [40, 50],
  };
  expect(applySteps(oneCut([0], [-42]), [step])).toMatchObject({
    scale: "gain",
    cuts: [{ levelsDb: [5] }],
  });
  expect(() =>
    applySteps(oneCut([0], [-42]), [{ ...step, frequenciesHz: [400e6, 450e6] }]),
  ).toThrow("does not cover");
});

test("a calibration comes first, once, and must be in the project", () => {
  const step = { kind: "calibration", calibrationId: "gone", name: "Monday" } as const;
  expect(() => applySteps(echoSweep([]), [step, step])).toThrow("applies once");
  expect(() => applySteps(echoSweep([]), [step])).toThrow("not in the project");
});
