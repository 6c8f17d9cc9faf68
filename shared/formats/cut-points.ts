import { wrap360 } from "../numerics/angles.ts";
import { SILENCE_DB } from "../numerics/decibels.ts";
import { formatCutPlane } from "../ranges.ts";
import type { Cut, CutPlane, Pattern } from "../trace.ts";
import { grouped, MAX_CUTS } from "./limits.ts";
import { brief, groupBy, rangeOf, shareOf } from "./numbers.ts";
import type { Reading } from "./reading.ts";
import { stampNumber } from "./stamp.ts";

const HIGHEST_LEVEL_DB = 300;
const WIDEST_SCATTER_DB = 6;
const WIDEST_ANGLE_DEG = 3600;
const SCALES = ["relative", "gain", "realised-gain"] as const satisfies Pattern["scale"][];

export interface CutPoint {
  angleDeg: number;
  levelDb: number;
  phaseDeg?: number;
  line?: number;
}

export type CutFacts = Omit<Cut, "anglesDeg" | "levelsDb" | "phasesDeg">;

/** The scale that a file of our own states. */
function stampedScale(reading: Reading): Pattern["scale"] | undefined {
  return SCALES.find((scale) => scale === reading.stamp?.fields.get("scale"));
}

/** Several readings at each stop of the table, one after another and close in level, are averaged. */
function averagedReadings(reading: Reading, points: readonly CutPoint[]): CutPoint[] | undefined {
  const stops = [...groupBy(points, ({ angleDeg }) => angleDeg).values()];
  const moves = points.filter((point, index) => point.angleDeg !== points[index - 1]?.angleDeg);
  const levels = stops.map((stop) => stop.map(({ levelDb }) => levelDb));
  const spreadsDb = levels.map(rangeOf).map(([min, max]) => max - min);
  if (
    moves.length > stops.length + 1 ||
    shareOf(spreadsDb, (spreadDb) => spreadDb <= WIDEST_SCATTER_DB) < 0.5
  )
    return undefined;
  reading.warn(
    `Most angles have several readings, which were averaged in dB: ${points.length} readings at ${stops.length} angles.`,
  );
  return stops
    .map(([first], index) => ({
      angleDeg: first!.angleDeg,
      levelDb: levels[index]!.reduce((sum, levelDb) => sum + levelDb) / levels[index]!.length,
    }))
    .sort((a, b) => a.angleDeg - b.angleDeg);
}

/** A few repeats are a slow table or a closed circle. Many may be curves that were not told apart. */
function inOrder(reading: Reading, points: readonly CutPoint[]): readonly CutPoint[] {
  if (points.every((point, index) => index === 0 || point.angleDeg > points[index - 1]!.angleDeg))
    return points;
  const sorted = points.toSorted((a, b) => a.angleDeg - b.angleDeg);
  const repeats = sorted.filter((point, index) => point.angleDeg === sorted[index - 1]?.angleDeg);
  if (repeats.length === 0) return sorted;
  const { angleDeg, line } = repeats[0]!;
  if (repeats.length > 2 && repeats.length >= 0.4 * sorted.length && !reading.stamp) {
    return (
      averagedReadings(reading, points) ??
      reading.fail(
        line,
        `${brief(angleDeg)}° occurs again, as do most angles, and no column tells the cuts apart. Head that column "cut" or "frequency", or keep one cut.`,
      )
    );
  }
  reading.warn(
    `Readings that repeat an angle are all kept: ${repeats.length}, the first at ${brief(angleDeg)}°${line ? ` on line ${line}` : ""}.`,
  );
  return sorted;
}

/** Checks the points and puts them in order. */
export function makeCut(reading: Reading, facts: CutFacts, points: readonly CutPoint[]): Cut {
  if (points.length === 0) reading.fail(undefined, "a cut of the pattern has no data points.");
  reading.countPoints(points.length);
  for (const { angleDeg, levelDb, line } of points) {
    if (!(levelDb < HIGHEST_LEVEL_DB)) {
      reading.fail(
        line,
        `${brief(levelDb)} dB is not a possible level. Check the line, or name the columns with --columns and --values.`,
      );
    }
    if (!(Math.abs(angleDeg) <= WIDEST_ANGLE_DEG)) {
      reading.fail(
        line,
        `${brief(angleDeg)}° is not a possible angle. Check the line, or name the columns with --columns.`,
      );
    }
  }
  const [lowestDeg, highestDeg] = rangeOf(points.map(({ angleDeg }) => angleDeg));
  const turned = (angleDeg: number): number =>
    lowestDeg < 0 || highestDeg < 270
      ? 0 - angleDeg
      : highestDeg >= 360
        ? 360 - angleDeg
        : wrap360(360 - angleDeg);
  const placed = reading.options.mirror
    ? points.map((point) => ({ ...point, angleDeg: turned(point.angleDeg) }))
    : points;
  const sorted = inOrder(reading, placed);
  const { label, frequencyHz = reading.options.frequencyHz, plane, polarisation } = facts;
  if (frequencyHz !== undefined && !(frequencyHz > 0 && frequencyHz < Infinity)) {
    reading.fail(
      points[0]!.line,
      `${brief(frequencyHz)} Hz is not a possible frequency for a pattern.`,
    );
  }
  const hasPhase = sorted.every(({ phaseDeg }) => Number.isFinite(phaseDeg));
  return {
    label: label.slice(0, 200),
    ...(frequencyHz !== undefined && { frequencyHz }),
    ...(plane && { plane }),
    ...(polarisation && { polarisation }),
    anglesDeg: sorted.map(({ angleDeg }) => angleDeg),
    levelsDb: sorted.map(({ levelDb }) => Math.max(levelDb, SILENCE_DB)),
    ...(hasPhase && { phasesDeg: sorted.map(({ phaseDeg }) => phaseDeg!) }),
  };
}

export function checkCutCount(reading: Reading, count: number): void {
  if (count > MAX_CUTS)
    reading.fail(
      undefined,
      `the file holds more than the limit of ${grouped(MAX_CUTS)} cuts or sweeps.`,
    );
}

/** The cuts in the plane that the user asked for. Cuts that name no plane are taken to lie in it. */
function inPlane(reading: Reading, cuts: Cut[], plane: CutPlane): Cut[] {
  const isWanted = (other: CutPlane): boolean =>
    other.fixed === plane.fixed && wrap360(other.angleDeg) === wrap360(plane.angleDeg);
  const named = cuts.filter((cut) => cut.plane && isWanted(cut.plane));
  const chosen =
    named.length > 0 ? named : cuts.filter((cut) => !cut.plane).map((cut) => ({ ...cut, plane }));
  if (chosen.length > 0) return chosen;
  const held = [...new Set(cuts.map((cut) => formatCutPlane(cut.plane!)))].slice(0, 12);
  return reading.fail(
    undefined,
    `there is no cut at ${formatCutPlane(plane)}. The file has ${held.join(", ") || "none near it"}.`,
  );
}

export function makePattern(reading: Reading, allCuts: Cut[], scale: Pattern["scale"]): Pattern {
  checkCutCount(reading, allCuts.length);
  const { plane } = reading.options;
  const cuts = plane ? inPlane(reading, allCuts, plane) : allCuts;
  if (cuts.length === 0) reading.fail(undefined, "the file has no data points.");
  if (cuts.some((cut) => cut.frequencyHz === undefined)) {
    reading.assume(
      "The file states no frequency. In a comparison the model's serves; --file-freq gives one.",
    );
  }
  const preferredHz = stampNumber(reading.stamp, "preferred_hz");
  return {
    kind: "pattern",
    ...reading.identity(),
    scale: stampedScale(reading) ?? scale,
    cuts,
    ...(preferredHz !== undefined && preferredHz > 0 && { preferredHz }),
  };
}
