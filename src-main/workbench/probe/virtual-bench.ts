import { REAL_CLOCK, type Clock } from "../../instruments/clock.ts";
import type { BenchControls } from "../../virtual-bench/controls.ts";
import { remembering, type SolveAntenna } from "../../virtual-bench/range/antennas.ts";
import { VirtualBench } from "../../virtual-bench/virtual-bench.ts";
import type { WorkbenchContext } from "../context.ts";

/** Quick, yet slow enough to watch. */
const DEG_PER_S = 180;

/** A timer takes a millisecond or more, which is far longer than a short command's transfer. */
const FINE_CLOCK: Clock = {
  ...REAL_CLOCK,
  after(delayMs, call) {
    if (delayMs >= 1) return REAL_CLOCK.after(delayMs, call);
    const immediate = setImmediate(call);
    return () => clearImmediate(immediate);
  },
};

const createAntennaSolver = ({ compute }: WorkbenchContext): SolveAntenna =>
  remembering((query) => compute.run("range", "antenna", query));

/** A bench of its own, which lasts until the workbench closes. */
export function newVirtualBench(context: WorkbenchContext): VirtualBench {
  const bench = new VirtualBench(FINE_CLOCK, context.service(createAntennaSolver), {
    degPerS: DEG_PER_S,
  });
  context.onClose({ release: async () => bench.switchOff() });
  return bench;
}

/** The bench behind the address `virtual`. */
export const createVirtualBench = (context: WorkbenchContext): BenchControls =>
  newVirtualBench(context);
