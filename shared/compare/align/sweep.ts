import {
  abs,
  conj,
  fromSeries,
  mapSeries,
  mul,
  valueAt,
  type ComplexSeries,
} from "../../numerics/complex.ts";
import { NEPERS_PER_DB, powerToDb } from "../../numerics/decibels.ts";
import { clamp } from "../../numerics/grids.ts";
import { isReflection, type Sweep } from "../../trace.ts";
import { largest, sumOfSquares } from "../statistics.ts";
import { formatFigure, listOf } from "../wording.ts";
import { searchDelays } from "./delay-search.ts";
import {
  NO_OFFSETS,
  polish,
  UNALIGNED,
  type Placement,
  type Polished,
  type Residuals,
} from "./placement.ts";

/** In Γ. The solver's sweeps are no finer, so no residual is taken to be smaller. */
export const LEAST_SWEEP_NOISE = 1e-3;
/** Fewer points would be matched by the offsets alone. */
export const LEAST_ALIGNED_POINTS = 5;

const MAX_LOSS_DB = 200;
const DELAYS_TRIED = 3;
/** Answers whose misfits lie within this ratio are as good as each other. */
const TIE = 1.02;

export interface SweepRules {
  usePhase: boolean;
  /** Against a model a cable can only lose; between two measurements it may go either way. */
  passiveCable: boolean;
}

const passesOf = (sweep: Sweep): number => (isReflection(sweep) ? 2 : 1);

/**
 * Measured minus predicted, at the antenna's end of the cable: the real parts, then the imaginary
 * ones. Each side takes half the loss. Were the prediction to take all, a poor model could lower
 * its error by fading away, and that would read as a lossy cable.
 */
export function sweepResiduals(
  measured: Sweep,
  usePhase: boolean,
): (predicted: ComplexSeries) => Residuals {
  const { frequenciesHz, values } = measured;
  const count = frequenciesHz.length;
  const passes = passesOf(measured);
  const magnitudes = fromSeries(values).map(abs);
  const unit = isReflection(measured) ? 1 : largest(magnitudes) || 1;
  return (predicted) =>
    ({ delayS, lossDb, lossAtHz }) => {
      const residuals = new Array<number>(usePhase ? 2 * count : count).fill(0);
      const halfLossNp = (passes * lossDb * NEPERS_PER_DB) / 2;
      const flat = Math.exp(halfLossNp);
      // Transmission has no natural scale, so the measurement keeps its size whatever the loss.
      const size = isReflection(measured) ? 1 : unit * flat;
      for (let at = 0; at < count; at++) {
        const frequencyHz = frequenciesHz[at]!;
        const half = lossAtHz ? Math.exp(halfLossNp * Math.sqrt(frequencyHz / lossAtHz)) : flat;
        const [up, down] = [half / size, 1 / (half * size)];
        const re = predicted.re[at]!;
        const im = predicted.im[at]!;
        if (usePhase) {
          const phaseRad = 2 * Math.PI * frequencyHz * passes * delayS;
          const cos = up * Math.cos(phaseRad);
          const sin = up * Math.sin(phaseRad);
          residuals[at] = values.re[at]! * cos - values.im[at]! * sin - down * re;
          residuals[count + at] = values.re[at]! * sin + values.im[at]! * cos - down * im;
        } else residuals[at] = up * magnitudes[at]! - down * Math.sqrt(re * re + im * im);
      }
      return residuals;
    };
}

/** The cable that best turns the prediction, on the measurement's grid, into the measurement. */
export function alignSweep(
  measured: Sweep,
  predicted: ComplexSeries,
  rules: SweepRules,
): Placement {
  const { frequenciesHz } = measured;
  if (measured.parameter === "gain") return UNALIGNED;
  if (frequenciesHz.length < LEAST_ALIGNED_POINTS) {
    return {
      ...UNALIGNED,
      notes: [`No cable was fitted: that takes ${LEAST_ALIGNED_POINTS} points.`],
    };
  }
  const passes = passesOf(measured);
  const residuals = sweepResiduals(measured, rules.usePhase)(predicted);
  const settle = (start: Placement): Polished => polish(start, residuals, LEAST_SWEEP_NOISE);
  const energy = ({ re, im }: ComplexSeries): number => sumOfSquares(re) + sumOfSquares(im) + 1e-30;
  const leastLossDb = rules.passiveCable ? 0 : -MAX_LOSS_DB;
  const loss = { name: "lossDb" as const, min: leastLossDb, max: MAX_LOSS_DB, step: 1e-5 };
  const lossDb = clamp(
    powerToDb(energy(predicted) / energy(measured.values)) / passes,
    loss.min,
    loss.max,
  );
  const start: Placement = { ...UNALIGNED, offsets: { ...NO_OFFSETS, lossDb }, free: [loss] };
  const flat = rules.usePhase ? withBestDelay(measured, predicted, start, settle) : settle(start);

  const lossAtHz = (frequenciesHz[0]! + frequenciesHz.at(-1)!) / 2;
  const rising = settle({ ...flat, offsets: { ...flat.offsets, lossAtHz } });
  return rising.misfit * TIE < flat.misfit ? rising : flat;
}

function withBestDelay(
  measured: Sweep,
  predicted: ComplexSeries,
  start: Placement,
  settle: (start: Placement) => Polished,
): Polished {
  const { frequenciesHz } = measured;
  const passes = passesOf(measured);
  const products = mapSeries(measured.values, (value, at) =>
    mul(value, conj(valueAt(predicted, at))),
  );
  const step = 1e-6 / frequenciesHz.at(-1)!;
  const tried = searchDelays(frequenciesHz, products)
    .slice(0, DELAYS_TRIED)
    .map(({ pathS }) =>
      settle({
        ...start,
        offsets: { ...start.offsets, delayS: pathS / passes },
        free: [{ name: "delayS", min: -Infinity, max: Infinity, step }, ...start.free],
      }),
    )
    .sort((a, b) => a.misfit - b.misfit);
  const [best, ...rivals] = tried
    .filter(({ misfit }) => misfit <= TIE * tried[0]!.misfit)
    .sort((a, b) => Math.abs(a.offsets.delayS) - Math.abs(b.offsets.delayS));
  const others = rivals
    .map(({ offsets }) => offsets.delayS)
    .filter((delayS) => Math.abs(delayS - best!.offsets.delayS) > 1e4 * step)
    .map((delayS) => formatFigure(delayS, "s"));
  if (others.length === 0) return best!;
  return {
    ...best!,
    ambiguous: "delayS",
    warnings: [
      `The cable delay is not unique: ${listOf(others)} would fit as well. A wider sweep, or a closer model, would settle it.`,
    ],
  };
}
