import { toDegrees } from "../../numerics/angles.ts";
import { briefRange, rangeOf } from "../numbers.ts";
import type { Reading } from "../reading.ts";
import { tidyAngle } from "../sphere.ts";
import { distinctCount } from "./series.ts";
import type { Column } from "./tables.ts";

/** Whether the numbers end on half a turn or a whole one in radians, to within a step. */
export function fillsRadians(column: Column): boolean {
  const [min, max] = rangeOf(column.values);
  const slack = (1.05 * (max - min)) / Math.max(distinctCount(column) - 1, 1);
  const spans = [Math.PI, 2 * Math.PI].some(
    (span) => max - min > span - slack && max - min < span + 0.01,
  );
  const starts = [0, Math.PI / 2, Math.PI].some((start) => Math.abs(min + start) < 0.01);
  return (
    spans &&
    starts &&
    !column.values.every((value) => !(Math.abs(value * 2 - Math.round(value * 2)) > 0))
  );
}

function unitOf(reading: Reading, columns: readonly Column[]): "deg" | "rad" {
  const headings = columns.map(({ heading }) => heading).join(" ");
  if (/(?<![a-z])rad/i.test(headings)) return "rad";
  if (/deg|°|º|grad|grau/i.test(headings)) return "deg";
  const widest = columns.reduce((best, column) =>
    distinctCount(column) > distinctCount(best) ? column : best,
  );
  const open = `The angles, ${briefRange(widest.values)}, have no unit.`;
  const isSmall = columns.every(({ values }) =>
    rangeOf(values).every((end) => Math.abs(end) < 2 * Math.PI + 0.01),
  );
  const isWhole = widest.values.every((value) => Number.isNaN(value) || Number.isInteger(value));
  if (isSmall && !isWhole && !fillsRadians(widest))
    return reading.ask("angleUnit", open, ["rad", "deg"], { rad: "radians", deg: "degrees" });
  const unit = isSmall && !isWhole ? "rad" : "deg";
  reading.assume(
    `${open} By their range they were taken as ${unit === "rad" ? "radians" : "degrees"}; --angle-unit changes that.`,
  );
  return unit;
}

/** The columns of a pattern's angles, all in degrees. */
export function inDegrees(reading: Reading, columns: readonly Column[]): Column[] {
  if ((reading.options.angleUnit ?? unitOf(reading, columns)) === "deg") return [...columns];
  // Radians are seldom written with enough digits to give whole degrees back.
  const rounded = (angleDeg: number): number =>
    Math.abs(angleDeg - Math.round(angleDeg)) < 0.005
      ? Math.round(angleDeg) + 0
      : tidyAngle(angleDeg);
  return columns.map((column) => ({
    ...column,
    values: column.values.map((value) => rounded(toDegrees(value))),
  }));
}
