import { createSolver } from "../../shared/mom/solver.ts";
import type { Clock } from "../../src-main/instruments/clock.ts";
import { remembering } from "../../src-main/virtual-bench/range/antennas.ts";
import { solveAntenna } from "../../src-main/virtual-bench/range/solve-antenna.ts";
import { SimulatedClock } from "../../src-main/virtual-bench/simulated-clock.ts";
import { VirtualBench, type BenchOptions } from "../../src-main/virtual-bench/virtual-bench.ts";

const solve = remembering(async (query) => solveAntenna(createSolver(), query));

/** A fresh virtual bench on a simulated clock. All of them share their antenna's solves. */
export async function testBench({
  clock = new SimulatedClock(),
  ...options
}: BenchOptions & { clock?: Clock } = {}): Promise<VirtualBench> {
  return new VirtualBench(clock, solve, options);
}
