import { CancelledError } from "../../shared/errors.ts";
import type { RunOptions, TaskArea, TaskCall, TaskRunner } from "./compute.ts";
import { PoolWorker } from "./pool-worker.ts";

/** Enough that a fit and a study leave room for a slider, an import and the virtual bench. */
const MAX_WORKERS = 6;

/** Runs tasks in worker threads, so that the instruments and STOP are never kept waiting. */
export class WorkerPool implements TaskRunner {
  private workers: PoolWorker[] = [];
  private waiting: (() => void)[] = [];
  private closed = false;

  async run(call: TaskCall, options: RunOptions): Promise<unknown> {
    for (;;) {
      if (this.closed || options.signal?.aborted) throw new CancelledError();
      const worker = this.idleWorker(call.area);
      if (worker) return worker.run(call, options).finally(() => this.wakeWaiting());
      await new Promise<void>((resolve) => this.waiting.push(resolve));
    }
  }

  async close(): Promise<void> {
    this.closed = true;
    await Promise.all(this.workers.map((worker) => worker.end()));
  }

  /** An area keeps to its own worker where it can, because that solver holds reusable work. */
  private idleWorker(area: TaskArea): PoolWorker | undefined {
    this.workers = this.workers.filter((worker) => worker.alive);
    const idle = this.workers.filter((worker) => !worker.busy);
    const own = idle.find((worker) => worker.area === area);
    if (own || this.workers.length === MAX_WORKERS) return own ?? idle[0];
    const fresh = new PoolWorker(area);
    this.workers.push(fresh);
    return fresh;
  }

  private wakeWaiting(): void {
    for (const wake of this.waiting.splice(0)) wake();
  }
}
