import type { TravelLimits } from "../../../shared/api/bench.ts";
import { UserError } from "../../../shared/errors.ts";

const SLACK_DEG = 1e-6;

/** Drops the dust that adding and taking away a zero leaves, and the sign of −0. */
export const tidy = (angleDeg: number): number => Number(angleDeg.toFixed(6)) + 0;

const holds = ({ minDeg, maxDeg }: TravelLimits, angleDeg: number): boolean =>
  angleDeg >= minDeg - SLACK_DEG && angleDeg <= maxDeg + SLACK_DEG;

const describe = ({ minDeg, maxDeg }: TravelLimits): string =>
  `${tidy(minDeg)}° to ${tidy(maxDeg)}°`;

/** Where a table may go. The user's angles count from the zero; the controller has its own. */
export class Travel {
  limits: TravelLimits | null = null;

  constructor(
    private readonly ownRange: TravelLimits,
    public zeroDeg: number,
  ) {}

  get range(): TravelLimits {
    return {
      minDeg: tidy(Math.max(this.ownRange.minDeg - this.zeroDeg, this.limits?.minDeg ?? -Infinity)),
      maxDeg: tidy(Math.min(this.ownRange.maxDeg - this.zeroDeg, this.limits?.maxDeg ?? Infinity)),
    };
  }

  setLimits(limits: TravelLimits | null): void {
    if (limits && !(limits.minDeg < limits.maxDeg)) {
      throw new UserError(
        `Travel limits of ${describe(limits)} leave no room. Give the lower one first.`,
      );
    }
    this.limits = limits && { minDeg: limits.minDeg, maxDeg: limits.maxDeg };
  }

  /** The controller's angle for one of the user's. Throws if it is out of reach. */
  targetOf(angleDeg: number): number {
    const { range, limits } = this;
    if (limits && !holds(limits, angleDeg)) {
      throw new UserError(
        `${angleDeg}° is outside the travel limits, ${describe(limits)}. Stay within them, or widen them if the cable allows.`,
      );
    }
    // Limits guard a cable, so under them the table never goes round the other way.
    const turns = limits ? [0] : [0, 1, -1];
    const reached = turns.map((turn) => angleDeg + 360 * turn).find((same) => holds(range, same));
    if (reached !== undefined) return tidy(reached + this.zeroDeg);
    throw new UserError(
      `${angleDeg}° is outside the table's travel, ${describe(range)}. Choose angles within it, or set the zero elsewhere.`,
    );
  }

  /** The nearest of the controller's angles that is allowed. */
  clamp(ownDeg: number): number {
    const { minDeg, maxDeg } = this.range;
    return tidy(Math.min(Math.max(ownDeg - this.zeroDeg, minDeg), maxDeg) + this.zeroDeg);
  }
}
