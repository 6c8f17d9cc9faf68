import type { TravelLimits } from "../../shared/api/bench.ts";

export interface TurntableInfo {
  /** Such as "Yaesu GS-232A". */
  name: string;
  /** What the controller says of itself, where it does. */
  identity: string;
  virtual: boolean;
  /** The operator turns it. */
  manual: boolean;
  resolutionDeg: number;
  /** How far from its target the table may come to rest. */
  toleranceDeg: number;
  /** It senses its angle. A table that counts steps forgets it with the power. */
  keepsZero: boolean;
  /** The wait after arrival, unless a move asks for another. */
  settleS: number;
}

export interface MoveOptions {
  settleS?: number;
  /** Aborting it stops the table. */
  signal?: AbortSignal;
  /** Called with each angle read on the way. */
  onAngle?: (angleDeg: number) => void;
}

/** Angles count from the zero. After an error that `isWorthRetrying`, just make the call again. */
export interface Turntable {
  readonly info: TurntableInfo;
  /** The controller's own reading at the zero. */
  readonly zeroDeg: number;
  /** The user's limits against cable wrap. */
  readonly limits: TravelLimits | null;
  /** The table's own travel, narrowed by the limits. */
  readonly range: TravelLimits;

  readAngle(): Promise<number>;
  /**
   * Approaches from the table's one side, waits for arrival, settles, and gives the angle read
   * back. Without limits, an angle beyond the range is reached a turn earlier or later.
   */
  moveTo(angleDeg: number, options?: MoveOptions): Promise<number>;
  /** Goes out at once, whatever else is waiting. A move under way throws `CancelledError`. */
  stop(): Promise<void>;

  /** Throws what `moveTo` would for an angle out of reach. Moves nothing. */
  checkReach(angleDeg: number): void;
  /** Without settling. */
  estimateMoveS(fromDeg: number, toDeg: number): number;
  /** Calls the present position 0°, or takes back an earlier `zeroDeg`. Ends a lost zero. */
  setZero(zeroDeg?: number): Promise<void>;
  setLimits(limits: TravelLimits | null): void;
  /**
   * Before resuming: throws `LostZeroError` if the count has restarted since an earlier connection
   * left the table at this angle. With null, only if it has during this one.
   */
  checkZeroSince(lastAngleDeg: number | null): Promise<void>;
}
