import {
  absSquared,
  arg,
  fromSeries,
  type Complex,
  type ComplexSeries,
} from "../../numerics/complex.ts";
import { dft, nextPowerOfTwo } from "../../numerics/dft.ts";
import { differences, median, sum } from "../statistics.ts";
import { highestPeaks } from "./placement.ts";

const MAX_BINS = 2 ** 17;
const OVERSAMPLING = 4;
const ENVELOPE_PEAKS = 3;
const WRAPS = [-2, -1, 0, 1, 2];
/** A cable adds delay, so most of the span that the sweep's step can tell apart lies above zero. */
const NEGATIVE_SHARE = 0.25;

export interface DelayCandidate {
  /** Along the whole path: there and back for a reflection. */
  pathS: number;
  /** Σ Re(measured·conj(delayed prediction)). */
  agreement: number;
}

/** The longest path that a sweep's step can tell from no path at all. */
function aliasFreeS(frequenciesHz: number[]): number {
  const spanHz = frequenciesHz.at(-1)! - frequenciesHz[0]!;
  return 1 / Math.max(median(differences(frequenciesHz)), spanHz / MAX_BINS);
}

/**
 * The delays that best turn a prediction onto a measurement, best first. `products` holds
 * measured·conj(predicted). Its transform shows the delay roughly, whatever the phase does; the
 * phase then allows one delay in each period of the carrier, and each is tried.
 */
export function searchDelays(frequenciesHz: number[], products: ComplexSeries): DelayCandidate[] {
  const sizes = products.re.map((re, at) => Math.hypot(re, products.im[at]!));
  if (!(sum(sizes) > 0)) return [{ pathS: 0, agreement: 0 }];
  const carrierHz = sum(sizes.map((size, at) => size * frequenciesHz[at]!)) / sum(sizes);
  const total = (pathS: number): Complex => {
    const result = { re: 0, im: 0 };
    frequenciesHz.forEach((frequencyHz, at) => {
      const phaseRad = 2 * Math.PI * frequencyHz * pathS;
      const [cos, sin] = [Math.cos(phaseRad), Math.sin(phaseRad)];
      result.re += products.re[at]! * cos - products.im[at]! * sin;
      result.im += products.re[at]! * sin + products.im[at]! * cos;
    });
    return result;
  };
  const inPhase = (pathS: number): number => pathS - arg(total(pathS)) / (2 * Math.PI * carrierHz);
  const starts = envelopePeaksS(frequenciesHz, products).flatMap((peakS) => {
    const centreS = topOfEnvelope(peakS, frequenciesHz, (pathS) => absSquared(total(pathS)));
    return WRAPS.map((wrap) => centreS + wrap / carrierHz);
  });
  return [0, ...starts]
    .map((startS) => inPhase(inPhase(startS)))
    .map((pathS) => ({ pathS, agreement: total(pathS).re }))
    .sort((a, b) => b.agreement - a.agreement)
    .filter(({ pathS }, at, all) =>
      all.slice(0, at).every((better) => Math.abs(better.pathS - pathS) > 0.25 / carrierHz),
    );
}

function envelopePeaksS(frequenciesHz: number[], products: ComplexSeries): number[] {
  const periodS = aliasFreeS(frequenciesHz);
  const binOf = (frequencyHz: number): number =>
    Math.round((frequencyHz - frequenciesHz[0]!) * periodS);
  const count = binOf(frequenciesHz.at(-1)!) + 1;
  const bins = { re: new Array<number>(count).fill(0), im: new Array<number>(count).fill(0) };
  frequenciesHz.forEach((frequencyHz, at) => {
    // Conjugated, so that the forward transform advances the phase.
    bins.re[binOf(frequencyHz)]! += products.re[at]!;
    bins.im[binOf(frequencyHz)]! -= products.im[at]!;
  });
  const size = nextPowerOfTwo(OVERSAMPLING * count);
  return highestPeaks(fromSeries(dft(bins, size)).map(absSquared), ENVELOPE_PEAKS)
    .map((bin) => bin / size)
    .map((share) => (share > 1 - NEGATIVE_SHARE ? share - 1 : share) * periodS);
}

/** In a narrow band one bin of the transform spans many periods of the carrier. */
function topOfEnvelope(
  peakS: number,
  frequenciesHz: number[],
  envelope: (pathS: number) => number,
): number {
  const binS = 1 / (OVERSAMPLING * (frequenciesHz.at(-1)! - frequenciesHz[0]!));
  return [binS, binS / 8].reduce((centreS, stepS) => {
    const [before, here, after] = [-1, 0, 1].map((side) => envelope(centreS + side * stepS));
    const bend = 2 * here! - before! - after!;
    const shift = bend > 0 ? (after! - before!) / (2 * bend) : 0;
    return centreS + stepS * Math.max(-4, Math.min(4, shift));
  }, peakS);
}
