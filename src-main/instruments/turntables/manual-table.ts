import type { TravelLimits } from "../../../shared/api/bench.ts";
import { CancelledError } from "../../../shared/errors.ts";
import { sleep, throwIfCancelled, type Clock } from "../clock.ts";
import type { MoveOptions, Turntable, TurntableInfo } from "../turntable.ts";
import { tidy, Travel } from "./travel.ts";

/** For the estimate: walking in, turning the table and walking out. */
const OPERATOR_S = 10;

export interface ManualSetup {
  settleS: number;
  zeroDeg: number;
  ask(message: string, signal?: AbortSignal): Promise<void>;
  onArrival?: (angleDeg: number) => void;
}

/** A table that the operator turns. Its angle is the one that they last confirmed. */
export class ManualTable implements Turntable {
  readonly info: TurntableInfo;
  private readonly travel: Travel;
  /** On the table's own scale. */
  private scaleDeg = 0;
  private waiting: AbortController | null = null;

  constructor(
    private readonly setup: ManualSetup,
    private readonly clock: Clock,
  ) {
    this.travel = new Travel({ minDeg: -720, maxDeg: 720 }, setup.zeroDeg);
    this.info = {
      name: "Turned by hand",
      identity: "",
      virtual: false,
      manual: true,
      resolutionDeg: 0.1,
      toleranceDeg: 0,
      keepsZero: true,
      settleS: setup.settleS,
    };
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
    return tidy(this.scaleDeg - this.zeroDeg);
  }

  async moveTo(
    angleDeg: number,
    { signal, onAngle, settleS = this.info.settleS }: MoveOptions = {},
  ): Promise<number> {
    const scaleDeg = this.travel.targetOf(angleDeg);
    throwIfCancelled(signal);
    const waiting = (this.waiting = new AbortController());
    const cancel = (): void => waiting.abort(signal?.reason);
    signal?.addEventListener("abort", cancel);
    try {
      const onScale = scaleDeg === angleDeg ? "" : ` (${scaleDeg}° on its scale)`;
      await this.setup.ask(
        `Turn the table to ${angleDeg}°${onScale}, then stand clear.`,
        waiting.signal,
      );
      this.scaleDeg = scaleDeg;
      onAngle?.(angleDeg);
      await sleep(this.clock, 1000 * settleS, waiting.signal);
    } finally {
      signal?.removeEventListener("abort", cancel);
    }
    this.setup.onArrival?.(angleDeg);
    return angleDeg;
  }

  async stop(): Promise<void> {
    this.waiting?.abort(new CancelledError("The table was stopped."));
  }

  checkReach(angleDeg: number): void {
    this.travel.targetOf(angleDeg);
  }

  estimateMoveS(): number {
    return OPERATOR_S;
  }

  async setZero(zeroDeg = this.scaleDeg): Promise<void> {
    this.travel.zeroDeg = zeroDeg;
  }

  setLimits(limits: TravelLimits | null): void {
    this.travel.setLimits(limits);
  }

  /** A scale cannot forget its zero. */
  async checkZeroSince(): Promise<void> {}

  async release(): Promise<string[]> {
    await this.stop();
    return [];
  }
}
