import { expect, test } from "vitest";
import { ByteCache } from "../../shared/mom/byte-cache.ts";
import { createSolver } from "../../shared/mom/solver.ts";
import type { Structure } from "../../shared/mom/structure.ts";
import { complex, scale, sub } from "../../shared/numerics/complex.ts";
import {
  admittanceOf,
  antenna,
  currentError,
  curvedDipole,
  dipole,
  grid,
  ONE_METRE_HZ,
  relativeError,
  steps,
  volt,
} from "./antennas.ts";

const BAND = steps(250e6, 350e6, 41);

function overPlate(heightM: number, plateRadiusM = 5e-3): Structure {
  const plate = grid(steps(-0.4, 0.4, 11), steps(-0.4, 0.4, 11), plateRadiusM);
  return antenna([[[0.03, heightM, -0.2], [0.03, heightM, 0.27], 11, 1e-3], ...plate], [volt(5)]);
}

function expectFreshResult(solver: ReturnType<typeof createSolver>, structure: Structure) {
  const [used, fresh] = [solver.solve(structure, BAND), createSolver().solve(structure, BAND)];
  for (const index of [0, 7, 33])
    expect(currentError(used.field(index), fresh.field(index))).toBeLessThan(1e-6);
}

test("the factors of a plate are kept while the dipole over it moves", () => {
  const solver = createSolver();
  solver.solve(overPlate(0.2), BAND);
  solver.solve(overPlate(0.201), BAND);
  const before = { ...solver.work };
  expectFreshResult(solver, overPlate(0.203));
  expect(solver.work.reusedRows - before.reusedRows).toBeGreaterThan(
    3 * (solver.work.factoredRows - before.factoredRows),
  );
});

test("nothing stale survives a change to what had been kept", () => {
  const solver = createSolver();
  for (const heightM of [0.2, 0.21, 0.22]) solver.solve(overPlate(heightM), BAND);
  const base = overPlate(0.22);
  const lossy = { segments: [100, 101], value: { kind: "conductivity", siemensPerM: 10 } as const };
  expectFreshResult(solver, { ...base, loads: [lossy] });
  expectFreshResult(solver, { ...base, segments: base.segments.toSpliced(120, 1) });
  expectFreshResult(solver, { ...base, sources: [volt(5, { gapM: 0.01 })] });
  expectFreshResult(solver, overPlate(0.22, 6e-3));
});

test("new values of sources and lumped loads need no new matrix", () => {
  const solver = createSolver();
  const loaded = (ohm: number) =>
    dipole(0.5, 21, 1e-3, {
      loads: [{ segments: [4], value: { kind: "impedance", impedanceOhm: complex(ohm) } }],
    });
  solver.solve(loaded(10), BAND);
  const solved = solver.work.frequencies;
  expectFreshResult(solver, loaded(80));
  expect(solver.work.frequencies).toBe(solved);
});

test("a solution outlives later solves and changes to its structure", () => {
  const solver = createSolver();
  const structure = dipole();
  const solution = solver.solve(structure, BAND);
  const before = solution.field(9).farField(50, 0);
  structure.sources[0]!.value = complex(7);
  solver.solve(overPlate(0.2), [ONE_METRE_HZ]);
  expect(solution.field(9).farField(50, 0)).toEqual(before);
});

test("finite differences in geometry agree over three decades of step", () => {
  const solver = createSolver();
  const band = steps(400e6, 520e6, 61);
  const at = (radiusM: number) =>
    admittanceOf(solver.solve(curvedDipole(15, 2, radiusM), band).field(23));
  const slope = (stepM: number) => scale(sub(at(0.1015 + stepM), at(0.1015 - stepM)), 0.5 / stepM);
  const wanted = slope(1e-4);
  for (const stepM of [1e-5, 1e-6, 1e-7])
    expect(relativeError(slope(stepM), wanted)).toBeLessThan(2e-3);
});

test("a cache drops what was used longest ago, and never passes its limit", () => {
  const cache = new ByteCache<number>(10);
  cache.set("a", 1, 4);
  cache.set("b", 2, 4);
  cache.get("a");
  cache.set("c", 3, 4);
  cache.set("huge", 4, 11);
  expect(["a", "b", "c", "huge"].map((key) => cache.get(key))).toEqual([
    1,
    undefined,
    3,
    undefined,
  ]);
});
