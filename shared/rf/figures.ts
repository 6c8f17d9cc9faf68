import { abs, fromSeries, valueAt, type Complex } from "../numerics/complex.ts";
import { amplitudeToDb, dbToAmplitude } from "../numerics/decibels.ts";
import { indexOfMax, indexOfMin } from "../numerics/grids.ts";
import { isReflection, type Sweep } from "../trace.ts";
import { reflectionToImpedance, standingWaveRatio } from "./reflection.ts";

/** The stretch around the deepest point that stays below a level. */
export interface Band {
  levelDb: number;
  /** Where the curve crosses the level. Null where the band runs off the sweep. */
  lowHz: number | null;
  highHz: number | null;
  /** Null unless both crossings lie inside the sweep. */
  widthHz: number | null;
  /** The width over the band's centre. */
  percent: number | null;
}

/** Null stands for "not defined". Only a reflection has a resonance, an impedance and bands. */
export interface SweepFigures {
  /** The lowest and the highest sample. */
  minDb: number;
  minHz: number;
  maxDb: number;
  maxHz: number;
  /** The bottom of the deepest dip, between samples. Null if the sweep ends while still falling. */
  resonanceHz: number | null;
  /** At the lowest sample. Null without phase. */
  impedanceOhm: Complex | null;
  swr: number | null;
  /** Null where the curve never gets below the level. */
  band10Db: Band | null;
  band15Db: Band | null;
  bandSwr2: Band | null;
}

export type SweepData = Pick<
  Sweep,
  "parameter" | "frequenciesHz" | "values" | "hasPhase" | "referenceOhm"
>;

export const SWR_2_DB = amplitudeToDb(1 / 3);

export function sweepFigures(sweep: SweepData): SweepFigures {
  const { frequenciesHz } = sweep;
  const magnitudes = fromSeries(sweep.values).map(abs);
  const lowest = indexOfMin(magnitudes);
  const highest = indexOfMax(magnitudes);
  const reflects = isReflection(sweep);
  const bandBelow = (levelDb: number): Band | null =>
    reflects ? bandAround(frequenciesHz, magnitudes, lowest, levelDb) : null;
  const swr = standingWaveRatio(magnitudes[lowest]!);
  const impedanceOhm = reflectionToImpedance(valueAt(sweep.values, lowest), sweep.referenceOhm);
  return {
    minDb: amplitudeToDb(magnitudes[lowest]!),
    minHz: frequenciesHz[lowest]!,
    maxDb: amplitudeToDb(magnitudes[highest]!),
    maxHz: frequenciesHz[highest]!,
    resonanceHz: reflects ? bottomOfDipHz(frequenciesHz, magnitudes, lowest) : null,
    impedanceOhm:
      reflects && sweep.hasPhase && Number.isFinite(abs(impedanceOhm)) ? impedanceOhm : null,
    swr: reflects && Number.isFinite(swr) ? swr : null,
    band10Db: bandBelow(-10),
    band15Db: bandBelow(-15),
    bandSwr2: bandBelow(SWR_2_DB),
  };
}

/** Near a dip Γ moves along a line, so |Γ|² is a parabola, which the level in dB is not. */
function bottomOfDipHz(frequenciesHz: number[], magnitudes: number[], at: number): number | null {
  if (at === 0 || magnitudes[at] === magnitudes.at(-1)) return null;
  const [before, after] = [at - 1, at + 1].map((index) => {
    const stepHz = frequenciesHz[index]! - frequenciesHz[at]!;
    return { stepHz, slope: (magnitudes[index]! ** 2 - magnitudes[at]! ** 2) / stepHz };
  });
  const curvature = (after!.slope - before!.slope) / (after!.stepHz - before!.stepHz);
  const shiftHz = curvature > 0 ? (after!.stepHz - after!.slope / curvature) / 2 : 0;
  return frequenciesHz[at]! + shiftHz;
}

function bandAround(
  frequenciesHz: number[],
  magnitudes: number[],
  lowest: number,
  levelDb: number,
): Band | null {
  const limit = dbToAmplitude(levelDb);
  if (magnitudes[lowest]! >= limit) return null;
  const crossingHz = (step: 1 | -1): number | null => {
    for (let outer = lowest + step; outer >= 0 && outer < magnitudes.length; outer += step) {
      if (magnitudes[outer]! < limit) continue;
      const inner = outer - step;
      const share = (limit - magnitudes[inner]!) / (magnitudes[outer]! - magnitudes[inner]!);
      return frequenciesHz[inner]! + share * (frequenciesHz[outer]! - frequenciesHz[inner]!);
    }
    return null;
  };
  const lowHz = crossingHz(-1);
  const highHz = crossingHz(1);
  if (lowHz === null || highHz === null) {
    return { levelDb, lowHz, highHz, widthHz: null, percent: null };
  }
  const widthHz = highHz - lowHz;
  return { levelDb, lowHz, highHz, widthHz, percent: (200 * widthHz) / (highHz + lowHz) };
}
