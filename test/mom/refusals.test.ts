import { expect, test } from "vitest";
import { UserError } from "../../shared/errors.ts";
import { MAX_SEGMENTS, MAX_UNKNOWNS } from "../../shared/mom/limits.ts";
import { createSolver } from "../../shared/mom/solver.ts";
import type { Structure } from "../../shared/mom/structure.ts";
import { antenna, dipole, ONE_METRE_HZ, rod, type Run, volt } from "./antennas.ts";

const withRun = (run: Run) => antenna([rod(0.5, 5, 1e-3), run], [volt(2)]);
const unevenWires = (count: number) =>
  Array.from({ length: count }, (_, at): Run => [[at, 0, 0], [at, 0.01 * at, 3], 100, 1e-3]);

test.each<[string, Structure, RegExp]>([
  ["no source", antenna([rod(0.5, 5, 1e-3)], []), /no source/],
  ["a source on nothing", antenna([rod(0.5, 5, 1e-3)], [volt(7)]), /segment 8.*has 5/],
  [
    "two sources in one gap",
    dipole(0.5, 5, 1e-3, { sources: [volt(2), volt(2)] }),
    /share one gap/,
  ],
  ["a gap wider than its wire", dipole(0.5, 5, 1e-3, { sources: [volt(2, { gapM: 1 })] }), /wider/],
  ["a wire twice", withRun(rod(0.5, 5, 1e-3)), /wire 2 overlaps one of wire 1/],
  ["a wire of no length", withRun(rod(0, 1, 1e-3, 1)), /wire 2 has no length/],
  ["a wire of no radius", withRun(rod(0.5, 5, 0, 1)), /wire 2 has a radius of 0/],
  ["a wire under the ground", dipole(0.5, 5, 1e-3, { ground: "perfect" }), /wire 1 is below/],
  ["millimetres taken for metres", dipole(5e4, 5, 1), /Check the units/],
  ["too many segments", dipole(100, MAX_SEGMENTS + 1), new RegExp(`limit is ${MAX_SEGMENTS}`)],
  [
    "too many unknowns",
    antenna(unevenWires(MAX_UNKNOWNS / 100 + 1), [volt(50)]),
    new RegExp(`limit is ${MAX_UNKNOWNS}`),
  ],
])("%s is refused with its cause", (_, structure, cause) => {
  const solver = createSolver();
  const solve = () => solver.solve(structure, [ONE_METRE_HZ]);
  expect(solve).toThrow(UserError);
  expect(solve).toThrow(cause);
  expect(solver.work.factoredRows).toBe(0);
});
