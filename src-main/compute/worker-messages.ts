import type { Reply } from "../../shared/api.ts";

export interface WorkerSetup {
  /** Set to 1 to cancel. It is shared memory because a busy worker reads no messages. */
  cancelFlag: Int32Array;
}

export type WorkerMessage = { share: number; detail: unknown } | Reply;
