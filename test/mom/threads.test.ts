import { expect, test } from "vitest";
import { CancelledError } from "../../shared/errors.ts";
import type { Threads } from "../../shared/mom/crew.ts";
import { createPlainSolver } from "../../shared/mom/plain-solver.ts";
import { createSolver } from "../../shared/mom/solver.ts";
import { workerThreads } from "../../src-main/compute/threaded-solver.ts";
import { currentError, curvedDipole, dipole, moved, steps } from "./antennas.ts";

const skewed = (cells: number) =>
  moved(curvedDipole(15, cells), ([x, y, z]) => [x + 0.1 * y, y, z + 0.1 * y]);
const threads = workerThreads(3);

test("single precision, refined, gives the plain path's currents", () => {
  const [fast, plain] = [createSolver(), createPlainSolver()].map((solver) =>
    solver.solve(skewed(2), [470e6]),
  );
  expect(currentError(fast!.field(0), plain!.field(0))).toBeLessThan(1e-5);
});

test("threads change no digit", () => {
  const wanted = createSolver().solve(skewed(3), [470e6]).field(0).segmentCurrents();
  for (let run = 0; run < 6; run++) {
    expect(createSolver(threads).solve(skewed(3), [470e6]).field(0).segmentCurrents()).toEqual(
      wanted,
    );
  }
});

test("a solve cancelled in the middle of a matrix leaves the solver usable", () => {
  const solver = createSolver(threads);
  const onProgress = (share: number) => {
    if (share > 0.01) throw new CancelledError();
  };
  expect(() => solver.solve(skewed(3), [470e6], { onProgress })).toThrow(CancelledError);
  const wanted = createSolver().solve(skewed(3), [470e6]).field(0);
  expect(currentError(solver.solve(skewed(3), [470e6]).field(0), wanted)).toBe(0);
});

test("threads start only for a large job, which does not wait for them", () => {
  let starts = 0;
  const absent: Threads = { count: 1, start: () => (starts++, () => {}) };
  createSolver(absent).solve(dipole(), steps(1e8, 5e8, 101));
  createSolver(absent).solve(curvedDipole(15, 2), [470e6]);
  expect(starts).toBe(0);
  createSolver(absent).solve(skewed(4), [470e6]);
  expect(starts).toBe(1);
});

test("progress rises to one", () => {
  const shares: number[] = [];
  createSolver().solve(skewed(1), steps(3e8, 5e8, 51), {
    onProgress: (share) => shares.push(share),
  });
  expect(shares).toEqual(shares.toSorted((a, b) => a - b));
  expect(new Set(shares).size).toBeGreaterThan(5);
  expect([shares[0], shares.at(-1)]).toEqual([0, 1]);
});
