import fc from "fast-check";
import { expect, test } from "vitest";
import { featureSelectiveValidation, gradeAndSpread } from "../../shared/compare/fsv.ts";
import { abs } from "../../shared/numerics/complex.ts";
import { evenGrid } from "../../shared/numerics/grids.ts";
import { decibels, resonator } from "./fixtures.ts";

const grid = evenGrid(250, 350, 201);
const returnLoss = (resonance: number, resistance: number) =>
  grid.map((f) => decibels(abs(resonator(resonance, resistance)(f))));
const reactance = (resonance: number) => grid.map((f) => 500 * (f / resonance - resonance / f));

test.each([
  [
    "two return losses",
    returnLoss(300, 70),
    returnLoss(303, 65),
    10,
    [0.4794, 0.5498, 0.8152],
    [2, 5, 28, 99, 46, 21],
    "Poor",
  ],
  [
    "two reactances",
    reactance(300),
    reactance(310),
    20,
    [0.2277, 0.0008, 0.2278],
    [7, 8, 186, 0, 0, 0],
    "Good",
  ],
])("gives the worked figures for %s", (_, first, second, breakPoint, means, counts, category) => {
  const fsv = featureSelectiveValidation(first, second)!;
  expect(fsv.breakPoint).toBe(breakPoint);
  expect([fsv.adm, fsv.fdm, fsv.gdm]).toEqual(means.map((mean) => expect.closeTo(mean, 4)));
  expect(fsv.measures.gdm).toMatchObject({ counts, category });
});

test("counts grade from the best category and spread from the fullest", () => {
  expect(gradeAndSpread([7, 18, 67, 8, 0, 0])).toEqual({ grade: 3, spread: 3 });
  expect(gradeAndSpread([0, 0, 0, 0, 10, 90])).toEqual({ grade: 6, spread: 1 });
});

test("is not defined below 32 points", () => {
  expect(featureSelectiveValidation(grid.slice(0, 31), grid.slice(0, 31))).toBeNull();
});

test("is zero for equal curves, and the same either way round", () => {
  const pairs = fc.array(
    fc.tuple(fc.integer({ min: -40, max: 0 }), fc.integer({ min: -40, max: 0 })),
    { minLength: 32, maxLength: 70 },
  );
  fc.assert(
    fc.property(pairs, (points) => {
      const [first, second] = [points.map(([a]) => a), points.map(([, b]) => b)];
      expect(featureSelectiveValidation(first, first)!.gdm).toBe(0);
      expect(featureSelectiveValidation(first, second)!.gdm).toBe(
        featureSelectiveValidation(second, first)!.gdm,
      );
    }),
    { numRuns: 30 },
  );
});
