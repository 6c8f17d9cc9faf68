import { abs, fromSeries, sub, valueAt, type ComplexSeries } from "../numerics/complex.ts";
import { evenGrid, indexOfMax, interpolate } from "../numerics/grids.ts";
import { featureSelectiveValidation, FSV_SOUND_POINTS } from "./fsv.ts";
import type { Scores } from "./results.ts";
import { correlation, largest, rootMeanSquare } from "./statistics.ts";

export interface ScoredCurves {
  /** Frequencies or angles, ascending. */
  at: number[];
  measuredDb: number[];
  predictedDb: number[];
  floorDb: number;
  /** FSV depends on the zero of its scale: this level is taken for 0 dB. */
  zeroDb: number;
  reflections?: { measured: ComplexSeries; predicted: ComplexSeries };
}

/** A transform of more points than this would find nothing new in an antenna's curve. */
const MAX_FSV_POINTS = 20_001;

export function scoreCurves(curves: ScoredCurves): { scores: Scores; residualDb: number[] } {
  const { at, floorDb, zeroDb, reflections } = curves;
  const measured = curves.measuredDb.map((levelDb) => Math.max(levelDb, floorDb));
  const predicted = curves.predictedDb.map((levelDb) => Math.max(levelDb, floorDb));
  const residualDb = measured.map((levelDb, index) => levelDb - predicted[index]!);
  const counted = residualDb.filter(
    (_, index) => Math.max(measured[index]!, predicted[index]!) > floorDb,
  );
  const worst = indexOfMax(residualDb.map(Math.abs));
  const grid = evenGrid(at[0]!, at.at(-1)!, Math.min(at.length, MAX_FSV_POINTS));
  const onGrid = (curve: number[]): number[] => grid.map((x) => interpolate(at, curve, x) - zeroDb);
  const distances =
    reflections &&
    fromSeries(reflections.measured).map((value, index) =>
      abs(sub(value, valueAt(reflections.predicted, index))),
    );
  const scores: Scores = {
    floorDb,
    points: counted.length,
    rmsDb: counted.length > 0 ? rootMeanSquare(counted) : 0,
    worstDb: Math.abs(residualDb[worst]!),
    worstAt: at[worst]!,
    rmsGamma: distances ? rootMeanSquare(distances) : null,
    worstGamma: distances ? largest(distances) : null,
    correlation: correlation(measured, predicted),
    fsv: featureSelectiveValidation(onGrid(measured), onGrid(predicted)),
  };
  return { scores, residualDb };
}

export function scoreNotes({ fsv, points }: Scores): string[] {
  if (points === 0)
    return [
      "Both curves lie wholly below the floor, so the error in dB says nothing. Lower the floor.",
    ];
  return fsv && fsv.points < FSV_SOUND_POINTS
    ? [`With only ${fsv.points} points, FSV is rough.`]
    : [];
}
