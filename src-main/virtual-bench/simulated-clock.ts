import type { Clock } from "../instruments/clock.ts";

interface Timer {
  dueMs: number;
  call: () => void;
}

/** A clock that jumps to the next timer whenever nothing else is ready to run. */
export class SimulatedClock implements Clock {
  private timeMs = 0;
  private timers: Timer[] = [];
  private holds = 0;
  private scheduled = false;

  nowMs(): number {
    return this.timeMs;
  }

  after(delayMs: number, call: () => void): () => void {
    const timer = { dueMs: this.timeMs + Math.max(delayMs, 0), call };
    const place = this.timers.findLastIndex(({ dueMs }) => dueMs <= timer.dueMs) + 1;
    this.timers.splice(place, 0, timer);
    this.schedule();
    return () => {
      this.timers = this.timers.filter((other) => other !== timer);
    };
  }

  async outside<Result>(work: Promise<Result>): Promise<Result> {
    this.holds++;
    try {
      return await work;
    } finally {
      this.holds--;
      this.schedule();
    }
  }

  private schedule(): void {
    if (this.scheduled || this.timers.length === 0) return;
    this.scheduled = true;
    setImmediate(() => {
      this.scheduled = false;
      const timer = this.holds === 0 ? this.timers.shift() : undefined;
      if (!timer) return;
      this.timeMs = timer.dueMs;
      this.schedule();
      timer.call();
    });
  }
}
