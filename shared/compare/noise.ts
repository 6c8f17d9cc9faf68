import { clamp } from "../numerics/grids.ts";
import { mean, median, robustSpread, rootMeanSquare, sum, sumOfSquares } from "./statistics.ts";

/** Well above the median, as the many residuals in a cut's nulls are small by design. */
const BULK = { share: 0.85, sigmas: 1.44 };
const SPIKE_REACH = 3;
const MAX_SMOOTHED_POINTS = 500;
const LEAST_BEAM_POINTS = 5;

/**
 * The size of an ordinary residual. Spikes do not raise it. A smooth misfit does, even where it
 * covers few points: a narrow resonance in the wrong place must not pass for outliers.
 */
function spreadOf(residuals: number[], leastNoise: number): number {
  const stride = Math.ceil(residuals.length / MAX_SMOOTHED_POINTS);
  const smooth: number[] = [];
  for (let at = 0; at < residuals.length; at += stride) {
    smooth.push(median(residuals.slice(Math.max(0, at - SPIKE_REACH), at + SPIKE_REACH + 1)));
  }
  const sizes = Float64Array.from(residuals, Math.abs).sort();
  const bulk = sizes[Math.floor(BULK.share * (sizes.length - 1))]! / BULK.sigmas;
  return Math.max(bulk, rootMeanSquare(smooth) / 2, leastNoise);
}

/**
 * The spread by which outliers are judged. A cut's residuals may be largest in its beam, and were
 * they judged by those of the nulls, the points that say most would pass for outliers.
 */
export function spreadWithBeam(
  residuals: number[],
  leastNoise: number,
  beam: number[] = [],
): number {
  const inBeam =
    beam.length < LEAST_BEAM_POINTS ? 0 : robustSpread(beam.map((at) => residuals[at]!));
  return Math.max(spreadOf(residuals, leastNoise), inBeam);
}

/** The residuals with spikes cut down, so that one glitch neither hides nor fakes a pattern. */
function tamed(residuals: number[], leastNoise: number): number[] {
  const limit = 4 * spreadOf(residuals, leastNoise);
  return residuals.map((value) => clamp(value, -limit, limit));
}

/** A size by which to rank answers that are far apart, barely moved by spikes. */
export const misfitOf = (residuals: number[], leastNoise: number): number =>
  Math.hypot(mean(residuals.map(Math.abs)) * Math.sqrt(Math.PI / 2), leastNoise);

/** Whether neighbouring residuals agree more than noise would let them. */
export function hasStructure(residuals: number[], leastNoise: number): boolean {
  const values = tamed(residuals, leastNoise);
  const products = values.slice(1).map((value, at) => value * values[at]!);
  if (!(mean(products) > leastNoise ** 2)) return false;
  const agreement = sum(products) / sumOfSquares(values);
  return (
    sum(products) > 3.5 * Math.sqrt(sumOfSquares(products)) ||
    agreement > Math.max(0.5, 3 / Math.sqrt(values.length))
  );
}

/** How many neighbouring residuals say no more than one does: the autocorrelation time. */
export function redundancyOf(residuals: number[], leastNoise: number): number {
  if (!hasStructure(residuals, leastNoise)) return 1;
  const values = tamed(residuals, leastNoise);
  const power = sumOfSquares(values);
  let redundancy = 1;
  for (let lag = 1; lag < values.length / 8; lag++) {
    let product = 0;
    for (let at = lag; at < values.length; at++) product += values[at]! * values[at - lag]!;
    if (product <= 0) break;
    redundancy += (2 * product) / power;
  }
  return redundancy;
}
