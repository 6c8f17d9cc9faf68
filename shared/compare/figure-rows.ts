import { wrap180 } from "../numerics/angles.ts";
import { FIGURES, type FigureKey, type FigureRow } from "./figure-keys.ts";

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
