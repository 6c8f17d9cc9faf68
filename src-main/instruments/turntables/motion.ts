import { wrap180 } from "../../../shared/numerics/angles.ts";
import { sleep, throwIfCancelled, type Clock } from "../clock.ts";
import { LostZeroError, StallError } from "../errors.ts";
import { retrying } from "../retry.ts";
import type { Controller, Reading, TableTraits } from "./controller.ts";
import { MoveWatch } from "./move-watch.ts";
import { tidy } from "./travel.ts";

/** Without a flag, a reading can be on target while the table is still half a count short. */
const MIN_CONFIRM_MS = 300;
export const USUAL_DEG_PER_S = 6;
const RESEND_MS = 2500;
const RETRY_WITHIN_MS = 4000;

export interface Leg {
  targetDeg: number;
  settleMs: number;
  signal: AbortSignal;
  onAngle(ownDeg: number): void;
}

/** Follows a table in its controller's own degrees, with whole turns added up. */
export class Motion {
  angleDeg = 0;
  /** As timed on the way. */
  speedDegPerS: number | null = null;
  /** Set by a reading that tells of a restart. Only a new zero clears it. */
  restarted = false;
  private tracking = false;
  private readMs = 0;

  constructor(
    private readonly controller: Controller,
    private readonly traits: TableTraits,
    private readonly resolutionDeg: number,
    private readonly clock: Clock,
  ) {}

  async read(): Promise<Reading> {
    const startMs = this.clock.nowMs();
    const reading = await retrying(this.clock, RETRY_WITHIN_MS, () => this.controller.read());
    this.readMs = Math.min(this.clock.nowMs() - startMs, this.traits.pollMs[0]);
    if (reading.restarted && !this.traits.keepsZero) this.restarted = true;
    return { ...reading, angleDeg: this.unwrapped(reading.angleDeg) };
  }

  /** A reading that is far from the last one is not believed until the next agrees. */
  async readSurely(): Promise<Reading> {
    let reading = await this.read();
    let earlierDeg = this.tracking ? this.angleDeg : NaN;
    for (
      let tries = 0;
      tries < 3 && !(this.gapTo(earlierDeg, reading) <= this.resolutionDeg);
      tries++
    ) {
      earlierDeg = reading.angleDeg;
      reading = await this.read();
    }
    this.angleDeg = reading.angleDeg;
    this.tracking = true;
    return reading;
  }

  /** Whether a count of steps reads as it does after a restart. */
  readsAfresh(ownDeg: number): boolean {
    const offDeg = this.traits.wraps ? wrap180(ownDeg) : ownDeg;
    return !this.traits.keepsZero && Math.abs(offDeg) < this.resolutionDeg / 2;
  }

  /** Moves, and returns when two readings, the settling time apart, show the table there. */
  async go(leg: Leg): Promise<void> {
    const { clock, traits } = this;
    const start = (): Promise<void> =>
      retrying(clock, RETRY_WITHIN_MS, () => this.controller.start(leg.targetDeg, leg.signal));
    const watch = new MoveWatch(this.angleDeg, leg.targetDeg, clock, traits, this.resolutionDeg);
    await start();
    let sentMs = clock.nowMs();
    for (;;) {
      await sleep(clock, this.pollDelayMs(watch), leg.signal);
      const reading = await this.follow(leg, watch);
      if (watch.showsArrival(reading) && (await this.staysThere(reading, leg, watch))) break;
      const trouble = watch.trouble();
      if (trouble !== null) throw this.failure(trouble, watch);
      if (traits.dropsMoves && !watch.hasMoved && clock.nowMs() - sentMs > RESEND_MS) {
        await start();
        sentMs = clock.nowMs();
      }
    }
    // Whichever way round it went, it is now at the angle that was asked for.
    if (traits.wraps) this.angleDeg = tidy(leg.targetDeg + wrap180(this.angleDeg - leg.targetDeg));
  }

  private async follow(leg: Leg, watch: MoveWatch): Promise<Reading> {
    const reading = await this.read();
    throwIfCancelled(leg.signal);
    if (this.restarted) throw new LostZeroError("its controller restarted during a move");
    watch.see(reading);
    this.speedDegPerS = watch.speedDegPerS ?? this.speedDegPerS;
    this.angleDeg = reading.angleDeg;
    leg.onAngle(this.angleDeg);
    // Even on target: after an encoder fault, say, the angle means nothing.
    if (reading.problem !== undefined) throw this.failure(reading.problem, watch);
    return reading;
  }

  private async staysThere(first: Reading, leg: Leg, watch: MoveWatch): Promise<boolean> {
    const leastMs = first.moving === null ? MIN_CONFIRM_MS : this.traits.pollMs[0];
    const lastBitDeg = first.moving === null ? this.resolutionDeg / 2 : 0;
    const degPerS = this.speedDegPerS ?? watch.leastDegPerS ?? USUAL_DEG_PER_S;
    const lastBitMs = (1000 * lastBitDeg) / degPerS;
    const settledMs = this.clock.nowMs() + lastBitMs + leg.settleMs;
    // The second reading is timed to end with the settling.
    await sleep(this.clock, Math.max(lastBitMs + leg.settleMs - this.readMs, leastMs), leg.signal);
    const second = await this.follow(leg, watch);
    await sleep(this.clock, settledMs - this.clock.nowMs(), leg.signal);
    const jitterDeg = second.moving === null ? this.resolutionDeg : this.resolutionDeg / 2;
    return watch.showsArrival(second) && this.gapTo(first.angleDeg, second) <= jitterDeg;
  }

  /** The next reading comes about when the table should arrive. */
  private pollDelayMs({ gapDeg }: MoveWatch): number {
    const [leastMs, mostMs] = this.traits.pollMs;
    if (gapDeg <= this.resolutionDeg / 2 || !this.speedDegPerS) return leastMs;
    const leftMs = (1000 * gapDeg) / this.speedDegPerS;
    // One that comes a moment too early costs a whole further wait.
    return leftMs > mostMs + leastMs ? mostMs : Math.max(leftMs + leastMs / 20, leastMs);
  }

  private failure(trouble: string, watch: MoveWatch): Error {
    const fellBack = this.readsAfresh(this.angleDeg) && watch.leaptBack;
    if (!fellBack && (this.traits.keepsZero || !watch.hasLeftPath)) return new StallError(trouble);
    this.restarted = true;
    return new LostZeroError(
      `its count ${fellBack ? "fell back to 0" : "ran astray"} during a move`,
    );
  }

  private gapTo(angleDeg: number, reading: Reading): number {
    return tidy(Math.abs(reading.angleDeg - angleDeg));
  }

  private unwrapped(readDeg: number): number {
    if (!this.traits.wraps || !this.tracking) return readDeg;
    return tidy(this.angleDeg + wrap180(readDeg - this.angleDeg));
  }
}
