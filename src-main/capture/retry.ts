import { sleep, throwIfCancelled } from "../instruments/clock.ts";
import { isWorthRetrying } from "../instruments/errors.ts";
import type { CaptureSession } from "./session.ts";

const WAITS_MS = [250, 1000, 2000, 3000, 4000];
/** Counted from the first failure. Tries that each run into a timeout use it up sooner. */
const PATIENCE_MS = 12_000;

/** Rides out a spoilt reply, a bridge that restarts or a plug that is pushed back in. */
export async function retrying<Result>(
  session: Pick<CaptureSession, "clock" | "signal" | "warn">,
  call: () => Promise<Result>,
): Promise<Result> {
  const { clock, signal } = session;
  let giveUpMs = Infinity;
  for (let failures = 0; ; failures++) {
    throwIfCancelled(signal);
    try {
      return await call();
    } catch (error) {
      throwIfCancelled(signal);
      const waitMs = WAITS_MS[failures];
      if (!isWorthRetrying(error) || waitMs === undefined || clock.nowMs() > giveUpMs) throw error;
      if (failures === 0) {
        giveUpMs = clock.nowMs() + PATIENCE_MS;
        session.warn(`Trying again after a fault: ${error.message}`);
      }
      await sleep(clock, waitMs, signal);
    }
  }
}
