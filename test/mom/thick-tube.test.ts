import { expect, test } from "vitest";
import { createSolver } from "../../shared/mom/solver.ts";
import { curvedDipole, imbalanceOf, impedanceOf, relativeError } from "./antennas.ts";

test("with its gap fixed, the tube's impedance converges, though segments get shorter than its radius", () => {
  const fields = [15, 31, 63, 127, 255].map((segments) =>
    createSolver().solve(curvedDipole(segments, 2), [470e6]).field(0),
  );
  const impedances = fields.map((field) => impedanceOf(field));
  const moves = impedances.slice(1).map((value, at) => relativeError(impedances[at]!, value));
  expect(moves).toEqual(moves.toSorted((a, b) => b - a));
  expect(moves.at(-1)).toBeLessThan(0.005);
  expect(Math.max(...fields.map(imbalanceOf))).toBeLessThan(0.01);
});
