import { CancelledError } from "../../shared/errors.ts";

/** Every wait of the drivers and the virtual bench goes through this, so tests can skip them. */
export interface Clock {
  /** Never runs backwards. */
  nowMs(): number;
  /** Returns a function that cancels the call. */
  after(delayMs: number, call: () => void): () => void;
  /** Work that takes real time only: a simulated clock stands still until it is done. */
  outside<Result>(work: Promise<Result>): Promise<Result>;
}

export const REAL_CLOCK: Clock = {
  nowMs: () => performance.now(),
  after(delayMs, call) {
    const timer = setTimeout(call, Math.ceil(delayMs));
    return () => clearTimeout(timer);
  },
  outside: (work) => work,
};

export function throwIfCancelled(signal: AbortSignal | undefined): void {
  if (!signal?.aborted) return;
  throw signal.reason instanceof CancelledError ? signal.reason : new CancelledError();
}

/** Throws `CancelledError` as soon as the signal aborts. */
export async function sleep(clock: Clock, durationMs: number, signal?: AbortSignal): Promise<void> {
  throwIfCancelled(signal);
  if (durationMs <= 0) return;
  await new Promise<void>((resolve) => {
    const wake = (): void => {
      cancel();
      signal?.removeEventListener("abort", wake);
      resolve();
    };
    const cancel = clock.after(durationMs, wake);
    signal?.addEventListener("abort", wake);
  });
  throwIfCancelled(signal);
}
