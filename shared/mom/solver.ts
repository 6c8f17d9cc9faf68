import { createPlainSolver } from "./plain-solver.ts";
import type { Solver } from "./solution.ts";

export function createSolver(): Solver {
  return createPlainSolver();
}
