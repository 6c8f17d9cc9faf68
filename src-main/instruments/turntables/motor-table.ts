import type { TravelLimits } from "../../../shared/api/bench.ts";
import { CancelledError, messageOf } from "../../../shared/errors.ts";
import { sleep, throwIfCancelled, type Clock } from "../clock.ts";
import { InstrumentError, LostZeroError, StallError } from "../errors.ts";
import { retrying } from "../retry.ts";
import type { MoveOptions, Turntable, TurntableInfo } from "../turntable.ts";
import type { Controller, ControllerFacts, TableTraits } from "./controller.ts";
import { Motion, USUAL_DEG_PER_S, type Leg } from "./motion.ts";
import { tidy, Travel } from "./travel.ts";

/** Under half a turn, so that the shorter way is the way that was meant. */
const MAX_HOP_DEG = 170;
const RETRY_WITHIN_MS = 2000;

export interface MotorTableSetup {
  info: TurntableInfo;
  traits: TableTraits;
  facts: ControllerFacts;
  /** The last stretch to every angle is travelled in this direction; 0 for either. */
  approach: 1 | -1 | 0;
  runUpDeg: number;
  zeroDeg: number;
  /** Told of each angle that the table has settled at. */
  onArrival?: (angleDeg: number) => void;
}

/** What every motorised table does alike, on top of its controller's protocol. */
export class MotorTable implements Turntable {
  readonly info: TurntableInfo;
  private readonly travel: Travel;
  private readonly motion: Motion;
  /** It was found freshly started, and no zero has been set since. */
  private foundRestarted: boolean;
  /** The direction in which the gears last bore; 0 where that is not known. */
  private lastDirection = 0;
  /** Where it settled, or null if a move has ended some other way since. */
  private restingDeg: number | null = null;
  /** By how much this table has shown that it misses even at a second try. */
  private usualMissDeg: number;
  private move: { abort: AbortController; ended: Promise<unknown> } | null = null;

  constructor(
    private readonly controller: Controller,
    private readonly setup: MotorTableSetup,
    private readonly clock: Clock,
  ) {
    this.info = setup.info;
    this.travel = new Travel(setup.facts.range, setup.zeroDeg);
    this.motion = new Motion(controller, setup.traits, setup.facts.resolutionDeg, clock);
    this.usualMissDeg = 0.51 * setup.facts.resolutionDeg;
    this.foundRestarted = setup.facts.restarted ?? false;
  }

  get zeroDeg(): number {
    return this.travel.zeroDeg;
  }

  get limits(): TravelLimits | null {
    return this.travel.limits;
  }

  get range(): TravelLimits {
    return this.travel.range;
  }

  async readAngle(): Promise<number> {
    if (!this.move) await this.look();
    return tidy(this.motion.angleDeg - this.zeroDeg);
  }

  async moveTo(angleDeg: number, options: MoveOptions = {}): Promise<number> {
    const targetDeg = this.travel.targetOf(angleDeg);
    throwIfCancelled(options.signal);
    if (this.move && !this.move.abort.signal.aborted) {
      throw new InstrumentError("The table is still turning. Wait for it, or press STOP.");
    }
    const abort = new AbortController();
    const cancel = (): void => this.halt(abort, options.signal?.reason);
    options.signal?.addEventListener("abort", cancel);
    const done = (this.move?.ended ?? Promise.resolve()).then(() =>
      this.turn(targetDeg, angleDeg - targetDeg, { ...options, signal: abort.signal }),
    );
    const move = (this.move = { abort, ended: done.catch(() => {}) });
    try {
      return await done;
    } finally {
      options.signal?.removeEventListener("abort", cancel);
      if (this.move === move) this.move = null;
    }
  }

  async stop(): Promise<void> {
    this.halt(this.move?.abort);
    await retrying(this.clock, RETRY_WITHIN_MS, () => this.controller.stop());
  }

  checkReach(angleDeg: number): void {
    this.travel.targetOf(angleDeg);
  }

  estimateMoveS(fromDeg: number, toDeg: number): number {
    const ownFromDeg = this.travel.clamp(fromDeg + this.zeroDeg);
    const stopsDeg = this.route(ownFromDeg, this.travel.targetOf(toDeg), this.setup.approach);
    const distanceDeg = stopsDeg.reduce(
      (sum, stopDeg, index) => sum + Math.abs(stopDeg - (stopsDeg[index - 1] ?? ownFromDeg)),
      0,
    );
    return (
      distanceDeg / (this.motion.speedDegPerS ?? this.setup.facts.speedDegPerS ?? USUAL_DEG_PER_S)
    );
  }

  async setZero(zeroDeg?: number): Promise<void> {
    if (this.move)
      throw new InstrumentError("The table is turning. Set the zero once it has stopped.");
    await this.look();
    this.travel.zeroDeg = zeroDeg ?? this.motion.angleDeg;
    this.motion.restarted = this.foundRestarted = false;
  }

  setLimits(limits: TravelLimits | null): void {
    this.travel.setLimits(limits);
  }

  async checkZeroSince(lastAngleDeg: number | null): Promise<void> {
    await this.look();
    this.checkZero();
    if (this.info.keepsZero || lastAngleDeg === null) return;
    const { motion } = this;
    const lastDeg = lastAngleDeg + this.zeroDeg;
    const stillThere = Math.abs(motion.angleDeg - lastDeg) <= this.info.toleranceDeg;
    const afresh = motion.readsAfresh(motion.angleDeg);
    if (this.foundRestarted && (afresh || !stillThere))
      throw new LostZeroError("its controller has restarted");
    // A table that the user has driven to 0 since is no cause for doubt.
    if (afresh && !stillThere && this.lastDirection === 0) {
      throw new LostZeroError(`it was left at ${lastAngleDeg}°, but its count now reads 0`);
    }
  }

  /** Stops a move under way and frees the controller's keys. Gives warnings; never throws. */
  async release(): Promise<string[]> {
    const { move } = this;
    try {
      if (move) await this.stop();
      await move?.ended;
    } catch (error) {
      return [`The table may still be turning. ${messageOf(error)}`];
    }
    // Its Local key does the same, so a failure here is not worth a warning.
    await this.controller.release?.().catch(() => {});
    return [];
  }

  private halt(abort: AbortController | undefined, reason?: unknown): void {
    this.controller.interrupt();
    abort?.abort(
      reason instanceof CancelledError ? reason : new CancelledError("The table was stopped."),
    );
  }

  /** Reads the angle, and notices a count that fell back to 0 while the table stood. */
  private async look(): Promise<boolean> {
    const { motion, restingDeg } = this;
    const { moving } = await motion.readSurely();
    if (restingDeg !== null && Math.abs(motion.angleDeg - restingDeg) > this.info.toleranceDeg) {
      if (motion.readsAfresh(motion.angleDeg)) motion.restarted = true;
      this.restingDeg = null;
      this.lastDirection = 0;
    }
    return moving === true;
  }

  private checkZero(): void {
    if (this.motion.restarted) throw new LostZeroError("its controller has restarted");
  }

  private async turn(
    targetDeg: number,
    shownOffsetDeg: number,
    { signal, onAngle, settleS = this.info.settleS }: MoveOptions & { signal: AbortSignal },
  ): Promise<number> {
    const { motion } = this;
    if (await this.look()) await this.bringToRest(signal);
    this.checkZero();
    this.restingDeg = null;
    try {
      const leg = {
        signal,
        settleMs: 1000 * settleS,
        onAngle: (ownDeg: number) => onAngle?.(tidy(ownDeg - this.zeroDeg)),
      };
      await this.goAlong(this.route(motion.angleDeg, targetDeg, this.lastDirection), leg);
      if (Math.abs(motion.angleDeg - targetDeg) > this.usualMissDeg)
        await this.tryAgain(targetDeg, leg);
    } catch (error) {
      if (!signal.aborted) this.controller.interrupt();
      await this.controller.stop().catch(() => {});
      throw error;
    }
    this.restingDeg = motion.angleDeg;
    const arrivedDeg = tidy(motion.angleDeg + shownOffsetDeg);
    this.setup.onArrival?.(arrivedDeg);
    return arrivedDeg;
  }

  /** Settles at the last stop only. */
  private async goAlong(stopsDeg: number[], leg: Omit<Leg, "targetDeg">): Promise<void> {
    for (const [index, targetDeg] of stopsDeg.entries()) {
      const stepDeg = targetDeg - this.motion.angleDeg;
      const direction =
        Math.abs(stepDeg) > this.info.resolutionDeg ? Math.sign(stepDeg) : this.lastDirection;
      if (direction !== this.lastDirection) this.lastDirection = 0;
      const settleMs = index === stopsDeg.length - 1 ? leg.settleMs : 0;
      await this.motion.go({ ...leg, targetDeg, settleMs });
      this.lastDirection = direction;
    }
  }

  /** A table that jams just short of its angle looks like a coarse one, but cannot back away. */
  private async tryAgain(targetDeg: number, leg: Omit<Leg, "targetDeg">): Promise<void> {
    const { motion, setup } = this;
    const side = setup.approach || this.lastDirection || 1;
    const awayDeg = Math.max(setup.runUpDeg, this.info.toleranceDeg + 1);
    const fromDeg =
      side > 0 ? Math.min(motion.angleDeg, targetDeg) : Math.max(motion.angleDeg, targetDeg);
    const backDeg = this.withinReach(fromDeg - side * awayDeg, targetDeg);
    // With no room on that side it came from the other, and goes back there.
    const hasRoom = Math.abs(backDeg - motion.angleDeg) > this.info.toleranceDeg;
    const otherDeg = this.withinReach(motion.angleDeg + side * awayDeg, targetDeg);
    await this.goAlong([hasRoom ? backDeg : otherDeg, targetDeg], leg);
    this.usualMissDeg = Math.max(this.usualMissDeg, 2 * Math.abs(motion.angleDeg - targetDeg));
  }

  /** The nearest angle that is allowed, and not across the seam from the target. */
  private withinReach(ownDeg: number, targetDeg: number): number {
    const { seamDeg = Infinity } = this.setup.traits;
    return this.travel.clamp(targetDeg >= seamDeg ? Math.max(ownDeg, seamDeg) : ownDeg);
  }

  /** Another program, or a run that was killed, left it turning; or it is still braking. */
  private async bringToRest(signal: AbortSignal): Promise<void> {
    const { traits } = this.setup;
    const deadlineMs = this.clock.nowMs() + 2000 * traits.stallS;
    await this.controller.stop();
    this.lastDirection = 0;
    while (await this.look()) {
      if (this.clock.nowMs() > deadlineMs) {
        throw new StallError("The table keeps turning after a stop. Stop it at its controller.");
      }
      await sleep(this.clock, traits.pollMs[1], signal);
    }
  }

  /** Where the table stops on its way, the target last. */
  private route(fromDeg: number, targetDeg: number, lastDirection: number): number[] {
    const runUpDeg = this.runUpFor(fromDeg, targetDeg, lastDirection);
    const firstDeg = runUpDeg ?? targetDeg;
    const hops = this.setup.traits.takesShortWay
      ? Math.ceil(Math.abs(firstDeg - fromDeg) / MAX_HOP_DEG)
      : 1;
    const between = Array.from({ length: Math.max(hops - 1, 0) }, (_, hop) =>
      this.travel.clamp(Math.round(fromDeg + ((firstDeg - fromDeg) * (hop + 1)) / hops)),
    );
    return [...between, ...(runUpDeg === null ? [] : [runUpDeg]), targetDeg];
  }

  /** Where to go first so that the gears' play is taken up; null if that is needless or barred. */
  private runUpFor(fromDeg: number, targetDeg: number, lastDirection: number): number | null {
    const { approach, runUpDeg } = this.setup;
    const aheadDeg = approach * (targetDeg - fromDeg);
    const bearing = lastDirection === approach && aheadDeg >= -this.info.toleranceDeg;
    if (approach === 0 || bearing || aheadDeg >= runUpDeg) return null;
    const startDeg = this.withinReach(targetDeg - approach * runUpDeg, targetDeg);
    const roomDeg = approach * (targetDeg - startDeg);
    return roomDeg > Math.max(aheadDeg, 0) + this.info.resolutionDeg ? startDeg : null;
  }
}
