import fc from "fast-check";
import { expect, test } from "vitest";
import type { CompareSettings } from "../../shared/api/compare.ts";
import { compareToTrace } from "../../shared/compare/compare.ts";
import type { CutComparison } from "../../shared/compare/results.ts";
import { wrap180 } from "../../shared/numerics/angles.ts";
import { evenGrid } from "../../shared/numerics/grids.ts";
import { seededRandom } from "../../shared/numerics/random.ts";
import type { Cut } from "../../shared/trace.ts";
import { cos, cutOf, decibels, inputsOf, patternOf, turn } from "./fixtures.ts";

const yagi = (angle: number) => decibels(cos(angle) * (0.65 + 0.35 * cos(angle)) ** 1.2) + 7;
const lopsided = (angle: number) => decibels(0.6 + 0.35 * cos(angle) + 0.18 * cos(2 * angle - 70));
const dipole = (angle: number) => decibels(cos(angle - 90));
const compare = (measured: Cut | Cut[], against: Cut | Cut[], settings?: CompareSettings) =>
  compareToTrace({ measured: inputsOf(patternOf(measured)), against: patternOf(against), settings })
    .comparisons[0] as CutComparison;
const fine = (shape: (angle: number) => number) => cutOf(turn(1), shape);

test("a beam measured 7° above the predicted angle and 40 dB down gives +7° and −40 dB", () => {
  const { alignment, figures } = compare(
    cutOf(turn(5), (angle) => yagi(angle - 7) - 40),
    fine(yagi),
  );
  expect(alignment).toEqual({
    angleDeg: expect.closeTo(7, 1),
    levelDb: expect.closeTo(-40, 1),
    reversed: false,
  });
  expect(figures.find(({ key }) => key === "beamDeg")!.difference).toBeCloseTo(7, 0);
});

test("finds any offset and either turning sense of a lopsided pattern, in noise", () => {
  fc.assert(
    fc.property(fc.integer({ min: -1800, max: 1799 }), fc.boolean(), (tenths, reversed) => {
      const random = seededRandom(tenths);
      const measured = cutOf(
        turn(5),
        (angle) =>
          lopsided((reversed ? -1 : 1) * (angle - tenths / 10)) - 30 + 0.2 * random.normal(),
      );
      const { alignment, warnings } = compare(measured, fine(lopsided));
      expect(Math.abs(wrap180(alignment.angleDeg - tenths / 10))).toBeLessThan(1);
      expect(alignment.reversed).toBe(reversed);
      expect(/other way/.test(warnings.join())).toBe(reversed);
    }),
    { numRuns: 20 },
  );
});

test("never claims a reversal of a symmetric pattern, however the measurement leans", () => {
  for (let seed = 0; seed < 10; seed++) {
    const random = seededRandom(seed);
    const leaning = cutOf(
      turn(10),
      (angle) => yagi(angle) + cos(angle - 90) + 0.5 * random.normal(),
    );
    const { alignment, notes } = compare(leaning, fine(yagi));
    expect(alignment.reversed).toBe(false);
    expect(notes.join()).toMatch(/cannot show which way/);
  }
});

test("of a dipole's two answers it gives the plain one, and says so", () => {
  const random = seededRandom(1);
  const result = compare(
    cutOf(turn(5), (angle) => dipole(angle - 12) + 0.2 * random.normal()),
    fine(dipole),
  );
  expect(result.alignment.angleDeg).toBeCloseTo(12, 0);
  expect(result.notes.join()).toMatch(/not unique: −16[78]/);
  expect(Math.abs(result.figures.find(({ key }) => key === "peakDeg")!.difference!)).toBeLessThan(
    25,
  );
  expect(
    compare(
      cutOf(turn(5), (angle) => dipole(angle + 90 - 3)),
      fine(dipole),
    ).alignment.angleDeg,
  ).toBeCloseTo(-87, 1);
});

test("a round pattern gets no angle offset", () => {
  const random = seededRandom(2);
  const { alignment, notes } = compare(
    cutOf(turn(5), () => -20 + 0.3 * random.normal()),
    fine(() => 2),
  );
  expect(alignment).toMatchObject({ angleDeg: 0, levelDb: expect.closeTo(-22, 0) });
  expect(notes.join()).toMatch(/round/);
});

test.each([-18, -25])("a noise floor at %d dB moves neither offset", (floorDb) => {
  const narrow = (angle: number) => Math.max(-12 * (wrap180(angle) / 25) ** 2, -70);
  const random = seededRandom(5);
  const noise = () => 10 ** (floorDb / 20) * Math.SQRT1_2 * random.normal();
  const measured = cutOf(turn(1), (angle) =>
    decibels(Math.hypot(10 ** (narrow(angle - 4) / 20) + noise(), noise())),
  );
  const { alignment, notes } = compare(measured, fine(narrow));
  expect(Math.abs(alignment.angleDeg - 4)).toBeLessThan(0.7);
  expect(Math.abs(alignment.levelDb)).toBeLessThan(0.4);
  expect(notes.join()).toMatch(/nulls are filled/);
});

test("dropouts move neither offset", () => {
  const measured = cutOf(turn(5), (angle, at) => (at % 17 === 2 ? -80 : yagi(angle - 4)));
  expect(compare(measured, fine(yagi)).alignment).toMatchObject({
    angleDeg: expect.closeTo(4, 1),
    levelDb: expect.closeTo(0, 1),
  });
});

test("a partial measurement is laid on the main beam, and a partial prediction is scored where it exists", () => {
  const partial = cutOf(evenGrid(-60, 60, 25), (angle) => yagi(angle - 3) - 20);
  expect(
    compare(
      partial,
      fine((angle) => yagi(angle - 90)),
    ).alignment,
  ).toMatchObject({ angleDeg: expect.closeTo(-87, 1), levelDb: expect.closeTo(-20, 1) });
  const result = compare(
    cutOf(turn(5), (angle) => yagi(angle - 10)),
    cutOf(evenGrid(-80, 80, 161), yagi),
  );
  expect(result.alignment.angleDeg).toBeCloseTo(10, 1);
  expect(result.scores.rmsDb).toBeLessThan(0.01);
  expect(result.anglesDeg.length).toBeLessThan(34);
});

test("a cross-polar cut rides on its co-polar one", () => {
  const pair = (crossDb: number) => [
    cutOf(turn(5), yagi, { polarisation: "co" }),
    cutOf(turn(5), () => crossDb, { polarisation: "cross" }),
  ];
  const { comparisons } = compareToTrace({
    measured: inputsOf(patternOf(pair(-18))),
    against: patternOf(pair(-23)),
  });
  expect(comparisons).toHaveLength(1);
  expect(comparisons[0]!.figures.find(({ key }) => key === "crossPolarDb")).toMatchObject({
    measured: -25,
    predicted: -30,
    difference: 5,
  });
});

test("a gain difference stays in sight although the level is aligned", () => {
  const inDbi = (byDb: number) =>
    patternOf(
      cutOf(turn(5), (angle) => yagi(angle) + byDb),
      { scale: "gain" },
    );
  const [free, held] = [undefined, "fixed" as const].map(
    (level) =>
      compareToTrace({ measured: inputsOf(inDbi(-1.5)), against: inDbi(0), settings: { level } })
        .comparisons[0]!,
  );
  expect(free!.figures.find(({ key }) => key === "gainDbi")!.difference).toBeCloseTo(-1.5, 2);
  expect(free!.warnings.join()).toMatch(/1.50 dB below/);
  expect(held!.scores.rmsDb).toBeCloseTo(1.5, 0);
});

test("takes a scan's preferred frequency, and each of a few listed ones", () => {
  const at = (count: number) =>
    Array.from({ length: count }, (_, index) =>
      cutOf(turn(10), yagi, { frequencyHz: 460e6 + index * 5e6 }),
    );
  const frequencies = (pattern: ReturnType<typeof patternOf>) =>
    compareToTrace({ measured: inputsOf(pattern), against: patternOf(fine(yagi)) }).comparisons.map(
      (one) => (one as CutComparison).frequencyHz,
    );
  expect(frequencies(patternOf(at(9), { preferredHz: 471e6 }))).toEqual([470e6]);
  expect(frequencies(patternOf(at(2)))).toEqual([460e6, 465e6]);
});
