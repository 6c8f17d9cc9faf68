// Feature Selective Validation after IEEE 1597.1 (2022), known through others' transcriptions.
import { dft, inverseDft } from "../numerics/dft.ts";
import type { ComplexSeries } from "../numerics/complex.ts";
import { indexOfMax } from "../numerics/grids.ts";
import { mean, sum } from "./statistics.ts";

export const FSV_CATEGORIES = [
  "Excellent",
  "Very Good",
  "Good",
  "Fair",
  "Poor",
  "Very Poor",
] as const;
export type FsvCategory = (typeof FSV_CATEGORIES)[number];

export interface FsvMeasure {
  /** Of the mean. A description, not a pass limit. */
  category: FsvCategory;
  /** The points in each category, Excellent first. */
  counts: number[];
  /** How many categories hold over 85 % of the points, counted from Excellent. */
  grade: number;
  /** The same, counted outward from the fullest category. */
  spread: number;
}

/** The means of the amplitude, feature and global difference measures. */
export interface Fsv {
  adm: number;
  fdm: number;
  gdm: number;
  measures: Record<"adm" | "fdm" | "gdm", FsvMeasure>;
  /** The bin that parts slow from fast features. */
  breakPoint: number;
  points: number;
}

const FSV_MIN_POINTS = 32;
/** Below this the figures are rough. */
export const FSV_SOUND_POINTS = 50;

const CATEGORY_LIMITS = [0.1, 0.2, 0.4, 0.8, 1.6, Infinity];
const LAST_DC_BIN = 4;
const RISING_WEIGHTS = [0.167, 0.334, 0.5, 0.667, 0.834];
const LEAST_DENOMINATOR = 1e-10;
const CONFIDENCE = 0.85;

type Pair = [number[], number[]];

/** Of two curves on one even grid. Null where they are too short. */
export function featureSelectiveValidation(first: number[], second: number[]): Fsv | null {
  const points = first.length;
  if (points < FSV_MIN_POINTS) return null;
  const spectra = [first, second].map((curve) => dft({ re: curve, im: curve.map(() => 0) }));
  const breakPoint = Math.min(...spectra.map(fortyPercentBin)) + 5;
  const part = (weightOf: (bin: number) => number): Pair =>
    spectra.map((spectrum) => filtered(spectrum, weightOf)) as Pair;
  const rising = (step: number): number => (step < -2 ? 0 : (RISING_WEIGHTS[step + 2] ?? 1));
  const dc = part((bin) => (bin <= LAST_DC_BIN ? 1 : 0));
  const lo = part((bin) => (bin <= LAST_DC_BIN ? 0 : rising(breakPoint - bin)));
  const hi = part((bin) => rising(bin - breakPoint));

  const slow = dc.map((curve, which) => curve.map((value, at) => value + lo[which]![at]!)) as Pair;
  const offset = relativeDifference(dc, slow).map(Math.abs);
  const adm = relativeDifference(lo).map(
    (value, at) => Math.abs(value) + offset[at]! * Math.exp(offset[at]!),
  );
  const hiSlope = slopes(hi, 2);
  const [trend, detail, bend] = [slopes(lo, 2), hiSlope, slopes(hiSlope, 3)].map((pair) =>
    relativeDifference(pair),
  );
  const fdm = trend!.map(
    (value, at) => 2 * Math.abs(value / 2 + detail![at]! / 6 + bend![at]! / 7.2),
  );
  const gdm = adm.map((value, at) => Math.hypot(value, fdm[at]!));
  return {
    adm: mean(adm),
    fdm: mean(fdm),
    gdm: mean(gdm),
    measures: { adm: measureOf(adm), fdm: measureOf(fdm), gdm: measureOf(gdm) },
    breakPoint,
    points,
  };
}

function fortyPercentBin({ re, im }: ComplexSeries): number {
  const magnitudes = re
    .slice(LAST_DC_BIN, (re.length >> 1) + 1)
    .map((value, at) => Math.hypot(value, im[at + LAST_DC_BIN]!));
  const wanted = 0.4 * sum(magnitudes);
  let running = 0;
  return LAST_DC_BIN + magnitudes.findIndex((magnitude) => (running += magnitude) >= wanted);
}

function filtered({ re, im }: ComplexSeries, weightOf: (bin: number) => number): number[] {
  const weigh = (value: number, bin: number): number =>
    value * weightOf(Math.min(bin, re.length - bin));
  return inverseDft({ re: re.map(weigh), im: im.map(weigh) }).re;
}

function relativeDifference([first, second]: Pair, [a, b]: Pair = [first, second]): number[] {
  const size = mean(a.map((value, at) => Math.abs(value) + Math.abs(b[at]!)));
  const denominator = Math.max(size, LEAST_DENOMINATOR);
  return first.map((value, at) => (Math.abs(value) - Math.abs(second[at]!)) / denominator);
}

function slopes(pair: Pair, reach: number): Pair {
  return pair.map((curve) =>
    curve.map((_, at) =>
      at < reach || at >= curve.length - reach ? 0 : curve[at + reach]! - curve[at - reach]!,
    ),
  ) as Pair;
}

const categoryIndex = (value: number): number =>
  CATEGORY_LIMITS.findIndex((limit) => value < limit);

function measureOf(values: number[]): FsvMeasure {
  const counts = CATEGORY_LIMITS.map(() => 0);
  for (const value of values) counts[categoryIndex(value)]!++;
  return {
    category: FSV_CATEGORIES[categoryIndex(mean(values))]!,
    counts,
    ...gradeAndSpread(counts),
  };
}

export function gradeAndSpread(counts: number[]): { grade: number; spread: number } {
  const holdsMost = (from: number, to: number): boolean =>
    sum(counts.slice(from, to + 1)) > CONFIDENCE * sum(counts);
  let best = indexOfMax(counts);
  let worst = best;
  while (!holdsMost(best, worst)) {
    if ((counts[best - 1] ?? -1) >= (counts[worst + 1] ?? -1)) best--;
    else worst++;
  }
  return { grade: counts.findIndex((_, to) => holdsMost(0, to)) + 1, spread: worst - best + 1 };
}
