import { UserError } from "./errors.ts";
import { evenGrid } from "./numerics/grids.ts";
import type { CutPlane } from "./trace.ts";
import { parseQuantity, type Unit } from "./units.ts";

export const MAX_FREQUENCIES = 100_001;
export const MAX_ANGLES = 36_001;

/** An even sweep. One frequency has `startHz === stopHz` and one point. */
export interface FrequencySpan {
  startHz: number;
  stopHz: number;
  points: number;
}

export function spanFrequenciesHz({ startHz, stopHz, points }: FrequencySpan): number[] {
  return evenGrid(startHz, stopHz, points);
}

/** Reads two ends. A bare first end takes the unit of the second, as in `400:540MHz`. */
function parseEnds(first: string, second: string, unit: Unit): [number, number] {
  const unitOf = (text: string): string => /[^\d.,\s]*$/.exec(text.trim())![0];
  const end = parseQuantity(second, unit);
  const start = parseQuantity(first, unit);
  if (unitOf(first) !== "") return [start, end];
  const borrowed = parseQuantity(first + unitOf(second), unit);
  // `400e6:540MHz` is in the base unit already. The reading nearer to the other end is meant.
  const remoteness = (value: number): number => Math.abs(Math.log(Math.abs(value / end)));
  return [remoteness(start) < remoteness(borrowed) ? start : borrowed, end];
}

/** Reads `470MHz` or `START:STOP:POINTS`. */
export function parseFrequencySpan(text: string): FrequencySpan {
  const parts = text.split(":");
  if (parts.length !== 1 && parts.length !== 3) {
    throw new UserError(
      `"${text}" is not a frequency. Type 470MHz, or 400MHz:540MHz:201 for a sweep.`,
    );
  }
  const [first, second = first, count = "1"] = parts as [string, string?, string?];
  const [startHz, stopHz] = parseEnds(first, second, "Hz");
  const points = parseQuantity(count, "");
  if (startHz <= 0) throw new UserError(`"${text}": a frequency must be above 0 Hz.`);
  if (!Number.isInteger(points) || points < 1 || points > MAX_FREQUENCIES) {
    throw new UserError(
      `"${text}": the last field is the number of points, a whole number from 1 to ${MAX_FREQUENCIES}.`,
    );
  }
  if (stopHz < startHz) throw new UserError(`"${text}": give the lower frequency first.`);
  if ((points === 1) !== (startHz === stopHz)) {
    throw new UserError(`"${text}": a sweep needs two different ends and at least 2 points.`);
  }
  return { startHz, stopHz, points };
}

/** Reads `MIN:MAX`, such as `2ns:12ns`. */
export function parseInterval(text: string, unit: Unit): [min: number, max: number] {
  const [first, second, extra] = text.split(":");
  if (first === undefined || second === undefined || extra !== undefined) {
    throw new UserError(`"${text}" is not a range. Give both ends with a colon between them.`);
  }
  const [min, max] = parseEnds(first, second, unit);
  if (min >= max) throw new UserError(`"${text}": the first end must be below the second.`);
  return [min, max];
}

export interface AngleSpan {
  startDeg: number;
  stopDeg: number;
  stepDeg: number;
}

/** Every angle of a span, both ends included, in the order of travel. */
export function spanAnglesDeg({ startDeg, stopDeg, stepDeg }: AngleSpan): number[] {
  if (stepDeg === 0) throw new UserError("The angle step cannot be 0.");
  const steps = Math.abs((stopDeg - startDeg) / stepDeg);
  if (steps >= MAX_ANGLES) {
    throw new UserError(`That is more than ${MAX_ANGLES} angles. Take a larger step.`);
  }
  if (Math.abs(steps - Math.round(steps)) > 1e-6) {
    const lastDeg =
      startDeg + Math.sign(stopDeg - startDeg) * Math.abs(stepDeg) * Math.floor(steps);
    throw new UserError(
      `Steps of ${Math.abs(stepDeg)}° from ${startDeg}° do not land on ${stopDeg}°. Stop at ${Number(lastDeg.toFixed(6))}°, or change the step.`,
    );
  }
  return evenGrid(startDeg, stopDeg, Math.round(steps) + 1).map((angle) =>
    Number(angle.toFixed(6)),
  );
}

/** Reads `START:STOP:STEP`. */
export function parseAngleSpan(text: string): AngleSpan {
  const parts = text.split(":");
  if (parts.length !== 3) {
    throw new UserError(`"${text}" is not a range of angles. Type START:STOP:STEP, like 0:355:5.`);
  }
  const [startDeg, stopDeg, stepDeg] = parts.map((part) => parseQuantity(part, "deg"));
  return { startDeg: startDeg!, stopDeg: stopDeg!, stepDeg: stepDeg! };
}

/** Reads `theta=90` or `phi=90`. */
export function parseCutPlane(text: string): CutPlane {
  const [, fixed, angle] = /^\s*(theta|phi)\s*=(.+)$/i.exec(text) ?? [];
  if (fixed === undefined || angle === undefined) {
    throw new UserError(`"${text}" is not a cut. Type theta=90 or phi=90.`);
  }
  const plane: CutPlane = {
    fixed: fixed.toLowerCase() === "theta" ? "theta" : "phi",
    angleDeg: parseQuantity(angle, "deg"),
  };
  if (plane.fixed === "theta" && (plane.angleDeg < 0 || plane.angleDeg > 180)) {
    throw new UserError(`"${text}": theta runs from 0 to 180 degrees.`);
  }
  return plane;
}

export function formatCutPlane(plane: CutPlane): string {
  return `${plane.fixed}=${plane.angleDeg}`;
}
