import { Worker } from "node:worker_threads";
import { CancelledError, fromFailure } from "../../shared/errors.ts";
import { builtFile } from "../install-paths.ts";
import type { RunOptions, TaskArea, TaskCall } from "./compute.ts";
import type { WorkerMessage, WorkerSetup } from "./worker-messages.ts";

/** A task that reports no progress for this long after Cancel is ended by force. */
const CANCEL_GRACE_MS = 500;

/** One worker thread, which runs one task at a time. */
export class PoolWorker {
  busy = false;
  alive = true;
  private readonly cancelFlag = new Int32Array(new SharedArrayBuffer(4));
  private readonly thread = new Worker(builtFile("node/compute.worker.js"), {
    workerData: { cancelFlag: this.cancelFlag } satisfies WorkerSetup,
    execArgv: [],
  });
  private onMessage: (message: WorkerMessage) => void = () => {};
  private onDeath: (error: Error) => void = () => {};

  constructor(public area: TaskArea) {
    this.thread.on("message", (message: WorkerMessage) => this.onMessage(message));
    this.thread.on("error", (error: Error) => this.die(error));
    this.thread.on("exit", () => this.die(new CancelledError()));
  }

  async run(call: TaskCall, { signal, onProgress }: RunOptions): Promise<unknown> {
    this.busy = true;
    this.area = call.area;
    Atomics.store(this.cancelFlag, 0, 0);
    let force: NodeJS.Timeout | undefined;
    const cancel = (): void => {
      Atomics.store(this.cancelFlag, 0, 1);
      force = setTimeout(() => void this.end(), CANCEL_GRACE_MS);
    };
    signal?.addEventListener("abort", cancel);
    try {
      return await new Promise((resolve, reject) => {
        this.onDeath = reject;
        this.onMessage = (message) => {
          if ("share" in message) onProgress?.(message.share, message.detail);
          else if ("failure" in message) reject(fromFailure(message.failure));
          else resolve(message.result);
        };
        this.thread.postMessage(call);
      });
    } finally {
      signal?.removeEventListener("abort", cancel);
      clearTimeout(force);
      this.busy = false;
    }
  }

  async end(): Promise<void> {
    this.alive = false;
    await this.thread.terminate();
  }

  private die(error: Error): void {
    this.alive = false;
    this.onDeath(error);
  }
}
