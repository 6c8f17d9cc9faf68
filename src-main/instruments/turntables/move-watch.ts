import { wrap180 } from "../../../shared/numerics/angles.ts";
import type { Clock } from "../clock.ts";
import type { Reading, TableTraits } from "./controller.ts";
import { tidy } from "./travel.ts";

/** Near its target but not on it, a table has arrived once it has stood for this long. */
const REST_MS = 2000;
/** The deadline of a move allows for this crawl, and for a rotator that goes the long way round. */
const SLOWEST_DEG_PER_S = 0.25;
const STRAY_DEG = 10;

/** Judges the readings of one move. */
export class MoveWatch {
  gapDeg: number;
  hasMoved = false;
  speedDegPerS: number | null = null;
  /** It has gone no slower than this, which even a step of one count tells. */
  leastDegPerS: number | null = null;
  /** The count was elsewhere, and then at once at 0. */
  leaptBack = false;
  private readonly distanceDeg: number;
  private readonly startMs: number;
  private bestGapDeg: number;
  private restingAtDeg: number;
  private restingSinceMs: number;
  private strays = 0;
  private lastDeg: number;

  constructor(
    private readonly fromDeg: number,
    private readonly targetDeg: number,
    private readonly clock: Clock,
    private readonly traits: TableTraits,
    private readonly resolutionDeg: number,
  ) {
    this.gapDeg = this.bestGapDeg = this.distanceDeg = Math.abs(targetDeg - fromDeg);
    this.startMs = this.restingSinceMs = clock.nowMs();
    this.restingAtDeg = fromDeg;
    this.lastDeg = fromDeg;
  }

  see({ angleDeg, busy }: Reading): void {
    const nowMs = this.clock.nowMs();
    this.gapDeg = tidy(Math.abs(this.targetDeg - angleDeg));
    // A sensor that flickers by one count is not motion, unless it brings the table nearer than ever.
    if (
      this.gapDeg < this.bestGapDeg - 1e-6 ||
      Math.abs(angleDeg - this.restingAtDeg) > 1.5 * this.resolutionDeg
    ) {
      this.hasMoved = true;
      this.bestGapDeg = Math.min(this.bestGapDeg, this.gapDeg);
      this.restingAtDeg = angleDeg;
      this.restingSinceMs = nowMs;
    }
    if (busy) this.restingSinceMs = nowMs;
    const coveredDeg = this.distanceDeg - this.gapDeg;
    if (angleDeg !== this.lastDeg) {
      this.leaptBack = Math.abs(angleDeg - this.lastDeg) > this.traits.toleranceDeg;
      const surelyDeg = coveredDeg - this.resolutionDeg / 2;
      if (surelyDeg > 0) this.leastDegPerS = (1000 * surelyDeg) / (nowMs - this.startMs);
      const underWay =
        coveredDeg > 10 * this.resolutionDeg && this.gapDeg > this.traits.toleranceDeg;
      if (underWay && nowMs > this.startMs)
        this.speedDegPerS = (1000 * coveredDeg) / (nowMs - this.startMs);
    }
    this.lastDeg = angleDeg;
    // A rotator between end stops may rightly set off the other way.
    const allowedDeg = this.traits.keepsZero ? 360 + STRAY_DEG : this.traits.toleranceDeg;
    const behindDeg = Math.sign(this.targetDeg - this.fromDeg) * (this.fromDeg - angleDeg);
    const beyondDeg = -coveredDeg - (this.traits.keepsZero ? 360 : 0);
    this.strays = behindDeg > allowedDeg || beyondDeg > STRAY_DEG ? this.strays + 1 : 0;
  }

  /** It has been behind its start or far past its target, or it stands beyond that. */
  get hasLeftPath(): boolean {
    const pastDeg = Math.sign(this.targetDeg - this.fromDeg) * (this.lastDeg - this.targetDeg);
    return this.strays >= 2 || pastDeg > 2 * this.traits.toleranceDeg;
  }

  showsArrival({ angleDeg, moving }: Reading): boolean {
    const { toleranceDeg, wraps } = this.traits;
    if (moving) return false;
    if (this.gapDeg <= this.resolutionDeg / 2 + 1e-6) return true;
    // "Done" may be left from before the move, so it counts only once the table has been seen to move.
    if (moving === false && this.hasMoved && this.gapDeg <= toleranceDeg) return true;
    const offDeg = wraps ? Math.abs(wrap180(angleDeg - this.targetDeg)) : this.gapDeg;
    return offDeg <= toleranceDeg && this.restedMs() >= this.neededRestMs();
  }

  /** Why the move should be given up, or null. */
  trouble(): string | null {
    const short = `${Number(this.gapDeg.toFixed(1))}° from its target`;
    if (this.strays >= 2) {
      return `The table turned away from its target, and was stopped ${short}. Check the direction and scale of its axis.`;
    }
    if (this.restedMs() > 1000 * this.traits.stallS) {
      return `The table stalled ${short}. Check for a caught cable, a limit switch and the motor's power.`;
    }
    const limitS = this.traits.stallS + (this.distanceDeg + 360) / SLOWEST_DEG_PER_S;
    if (this.clock.nowMs() - this.startMs > 1000 * limitS) {
      return `The table did not come to rest, and was stopped ${short}. Check its controller, or allow more with ?tolerance=DEG.`;
    }
    return null;
  }

  /** A slow table shows the same count for a while, and is not at rest for that. */
  private neededRestMs(): number {
    const twoCountsMs = (2000 * this.resolutionDeg) / (this.leastDegPerS ?? Infinity);
    return Math.max(REST_MS, Math.min(twoCountsMs, 750 * this.traits.stallS));
  }

  private restedMs(): number {
    return this.clock.nowMs() - this.restingSinceMs;
  }
}
