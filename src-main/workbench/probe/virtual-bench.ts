import { REAL_CLOCK } from "../../instruments/clock.ts";
import type { BenchControls } from "../../virtual-bench/controls.ts";
import { remembering, type SolveAntenna } from "../../virtual-bench/range/antennas.ts";
import { VirtualBench, type BenchOptions } from "../../virtual-bench/virtual-bench.ts";
import type { WorkbenchContext } from "../context.ts";

const createAntennaSolver = ({ compute }: WorkbenchContext): SolveAntenna =>
  remembering((query) => compute.run("range", "antenna", query));

/** A bench of its own, which lasts until the workbench closes. */
export function newVirtualBench(context: WorkbenchContext, options?: BenchOptions): VirtualBench {
  const bench = new VirtualBench(REAL_CLOCK, context.service(createAntennaSolver), options);
  context.onClose({ release: async () => bench.switchOff() });
  return bench;
}

/** The bench behind the address `virtual`. */
export const createVirtualBench = (context: WorkbenchContext): BenchControls =>
  newVirtualBench(context);
