import { CancelledError } from "../../shared/errors.ts";
import type { Solver } from "../../shared/mom/solution.ts";
import {
  loadTasks,
  type RunOptions,
  type TaskCall,
  type TaskContext,
  type TaskRunner,
} from "./compute.ts";
import { createThreadedSolver } from "./threaded-solver.ts";

type Task = (input: unknown, context: TaskContext) => unknown;

/** Runs tasks on the calling thread: inside a worker, or in a command with nothing else to do. */
export class InlineRunner implements TaskRunner {
  private solver: Solver | undefined;

  async run({ area, name, input }: TaskCall, { signal, onProgress }: RunOptions): Promise<unknown> {
    const tasks = (await loadTasks(area)) as Record<string, Task>;
    const solver = (): Solver => (this.solver ??= createThreadedSolver());
    return tasks[name]!(input, {
      get solver() {
        return solver();
      },
      progress(share, detail) {
        if (signal?.aborted) throw new CancelledError();
        onProgress?.(share, detail);
      },
    });
  }

  async close(): Promise<void> {}
}
