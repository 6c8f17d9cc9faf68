import { parentPort, workerData } from "node:worker_threads";
import { CancelledError, toFailure } from "../../shared/errors.ts";
import type { TaskCall } from "./compute.ts";
import { InlineRunner } from "./inline-runner.ts";
import type { WorkerMessage, WorkerSetup } from "./worker-messages.ts";

const PROGRESS_INTERVAL_MS = 50;

const { cancelFlag } = workerData as WorkerSetup;
const runner = new InlineRunner();
const post = (message: WorkerMessage): void => parentPort!.postMessage(message);
let lastProgressMs = -Infinity;

function onProgress(share: number, detail?: unknown): void {
  if (Atomics.load(cancelFlag, 0) === 1) throw new CancelledError();
  if (detail === undefined && performance.now() - lastProgressMs < PROGRESS_INTERVAL_MS) return;
  lastProgressMs = performance.now();
  post({ share, detail });
}

parentPort!.on("message", async (call: TaskCall) => {
  try {
    post({ result: await runner.run(call, { onProgress }) });
  } catch (error) {
    post({ failure: toFailure(error) });
  }
});
