import type { ScanPlan } from "../../../shared/api/capture.ts";
import { UserError } from "../../../shared/errors.ts";
import { spanAnglesDeg } from "../../../shared/ranges.ts";
import { formatQuantity } from "../../../shared/units.ts";
import type { Turntable } from "../../instruments/turntable.ts";

/** A leg is one file. This allows 1601 frequencies at every half degree. */
const MAX_VALUES_PER_LEG = 1_200_000;

/** Refuses, before anything moves, a plan that could not be finished. Gives its angles. */
export function checkPlan({ angles, span, preferredHz }: ScanPlan, table: Turntable): number[] {
  const anglesDeg = spanAnglesDeg(angles);
  if (anglesDeg.length * span.points > MAX_VALUES_PER_LEG) {
    throw new UserError(
      `${anglesDeg.length} angles at ${span.points} frequencies are more than the ${MAX_VALUES_PER_LEG} values that one cut can hold. Take fewer of either.`,
    );
  }
  if (preferredHz !== undefined && (preferredHz < span.startHz || preferredHz > span.stopHz)) {
    throw new UserError(
      `${formatQuantity(preferredHz, "Hz")} is to be shown first, but lies outside the sweep. Choose a frequency within it.`,
    );
  }
  const { name, resolutionDeg } = table.info;
  if (anglesDeg.length > 1 && Math.abs(angles.stepDeg) < resolutionDeg * (1 - 1e-9)) {
    throw new UserError(
      `The ${name} resolves ${resolutionDeg}°, so it cannot take steps of ${Math.abs(angles.stepDeg)}°. Take a larger step.`,
    );
  }
  for (const angleDeg of anglesDeg) table.checkReach(angleDeg);
  return anglesDeg;
}
