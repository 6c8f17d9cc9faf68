import type { Published } from "../api/compare.ts";
import { UserError } from "../errors.ts";
import { wrap180 } from "../numerics/angles.ts";
import { formatCutPlane } from "../ranges.ts";
import { FIGURES, type FigureKey, type FigureRow } from "./figure-keys.ts";
import type { Comparison } from "./results.ts";

export type FigureValues = Partial<Record<FigureKey, number | null>>;

const DIRECTIONS: FigureKey[] = ["peakDeg", "beamDeg"];

/** One row for each figure of the measurement, in its order. */
export function figureRows(
  measuredValues: FigureValues,
  predictedValues: FigureValues,
): FigureRow[] {
  return (Object.keys(measuredValues) as FigureKey[]).map((key) => {
    const measured = measuredValues[key] ?? null;
    const predicted = predictedValues[key] ?? null;
    const gap = measured === null || predicted === null ? null : measured - predicted;
    const difference = gap !== null && DIRECTIONS.includes(key) ? wrap180(gap) : gap;
    return { key, ...FIGURES[key], measured, predicted, difference, published: null };
  });
}

function answersTo(comparison: Comparison, name: string | undefined): boolean {
  const plane =
    comparison.kind === "cut" && comparison.plane ? formatCutPlane(comparison.plane) : [];
  return (
    name === undefined ||
    [comparison.title, comparison.measured.name, comparison.traceId, plane].flat().includes(name)
  );
}

/** Fills the tables' `published` column. A figure that has no row to stand in is refused. */
export function withPublished(
  comparisons: Comparison[],
  published: Published | undefined,
): Comparison[] {
  if (!published) return comparisons;
  for (const { key, of } of published.figures) {
    const named = comparisons.filter((comparison) => answersTo(comparison, of));
    if (named.some(({ figures }) => figures.some((row) => row.key === key))) continue;
    const keys = new Set(named.flatMap(({ figures }) => figures.map((row) => row.key)));
    throw new UserError(
      named.length === 0
        ? `The published ${key} is for "${of}", but the comparisons are ${comparisons.map(({ title }) => `"${title}"`).join(", ")}.`
        : `The published ${key} has no row to stand in. These figures do: ${[...keys].join(", ")}.`,
    );
  }
  return comparisons.map((comparison) => ({
    ...comparison,
    figures: comparison.figures.map((row) => ({
      ...row,
      published:
        published.figures.findLast(({ key, of }) => key === row.key && answersTo(comparison, of))
          ?.value ?? null,
    })),
  }));
}
