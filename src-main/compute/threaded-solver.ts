import os from "node:os";
import { Worker } from "node:worker_threads";
import type { Machine, Threads } from "../../shared/mom/crew.ts";
import { type CountingSolver, createSolver } from "../../shared/mom/solver.ts";
import { builtFile } from "../install-paths.ts";

/** More threads than this mostly wait for one another's rows. */
const MAX_THREADS = 8;

export interface HelperData {
  machine: Machine;
  index: number;
}

export function workerThreads(count: number): Threads {
  return {
    count,
    start(machine) {
      const workers = Array.from({ length: count }, (_, at) => {
        const workerData: HelperData = { machine, index: at + 1 };
        const worker = new Worker(builtFile("node/solver.worker.js"), { workerData, execArgv: [] });
        // The calling thread does the rows of a helper that cannot start.
        worker.on("error", (error) =>
          process.emitWarning(`A solver thread failed: ${String(error)}`),
        );
        worker.unref();
        return worker;
      });
      return () => workers.forEach((worker) => void worker.terminate());
    },
  };
}

const threads = workerThreads(Math.min(os.availableParallelism(), MAX_THREADS) - 1);

/** The default solver on every core. Its threads start on the first large job and never hold up an exit. */
export function createThreadedSolver(): CountingSolver {
  return createSolver(threads);
}
