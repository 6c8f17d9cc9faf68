import type { Solver } from "../../shared/mom/solution.ts";
import { createSolver } from "../../shared/mom/solver.ts";

export function createThreadedSolver(): Solver {
  return createSolver();
}
