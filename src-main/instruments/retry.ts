import type { Clock } from "./clock.ts";
import { isWorthRetrying } from "./errors.ts";

const MAX_ATTEMPTS = 3;

/** Rides out a bad reply or two, but starts no new attempt after `withinMs`. */
export async function retrying<Result>(
  clock: Clock,
  withinMs: number,
  attempt: () => Promise<Result>,
): Promise<Result> {
  const lastStartMs = clock.nowMs() + withinMs;
  for (let attempts = 1; ; attempts++) {
    try {
      return await attempt();
    } catch (error) {
      const spent = attempts === MAX_ATTEMPTS || clock.nowMs() > lastStartMs;
      if (spent || !isWorthRetrying(error)) throw error;
    }
  }
}
