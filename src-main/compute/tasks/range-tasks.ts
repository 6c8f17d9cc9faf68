import type { AntennaQuery, SolvedPoint } from "../../virtual-bench/range/antennas.ts";
import { solveAntenna } from "../../virtual-bench/range/solve-antenna.ts";
import type { TaskContext } from "../compute.ts";

export function antenna(query: AntennaQuery, context: TaskContext): SolvedPoint[] {
  return solveAntenna(context.solver, query);
}
