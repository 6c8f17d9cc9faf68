import type { CompareSettings } from "../api/compare.ts";
import { wrap360 } from "../numerics/angles.ts";
import type { ComplexSeries } from "../numerics/complex.ts";
import { powerToDb } from "../numerics/decibels.ts";
import type { CutData } from "../pattern/ring.ts";
import { throughCable } from "../rf/cable.ts";
import { alignCut, beamOf, cutResiduals, LEAST_CUT_NOISE, type PowerAt } from "./align/cut.ts";
import { UNALIGNED, type Offsets, type Placement, type Residuals } from "./align/placement.ts";
import { alignSweep, LEAST_SWEEP_NOISE, sweepResiduals } from "./align/sweep.ts";
import type { Subject } from "./subjects.ts";

/**
 * A model's prediction for one subject, as numbers that change smoothly with its dimensions.
 * A sweep: the real parts, then the imaginary ones. A cut: power, evenly round the circle from 0°.
 */
export type Samples = number[];

/** A measured curve, with how a model's samples are laid on it. */
export interface Target {
  subject: Subject;
  hasPhase: boolean;
  leastNoise: number;
  /** Of a cut: the indices of the residuals in its beam. */
  beam?: number[];
  align(samples: Samples, usePhase: boolean): Placement;
  residuals(samples: Samples, usePhase: boolean): Residuals;
  /** The same target, had it measured just the aligned prediction. Set where that changes its slopes. */
  noiseless?(samples: Samples, offsets: Offsets): Target;
}

export const seriesOf = (samples: Samples): ComplexSeries => ({
  re: samples.slice(0, samples.length / 2),
  im: samples.slice(samples.length / 2),
});

export const cutOf = (powers: Samples): CutData => ({
  anglesDeg: powers.map((_, at) => (360 * at) / powers.length),
  levelsDb: powers.map(powerToDb),
});

/** Cubic, and in power, which is smooth through a null where amplitude and dB are not. */
export function powerBetween(powers: Samples): PowerAt {
  const count = powers.length;
  return (angleDeg) => {
    const place = (wrap360(angleDeg) * count) / 360;
    const at = Math.floor(place);
    const t = place - at;
    const a = powers[(at + count - 1) % count]!;
    const b = powers[at % count]!;
    const c = powers[(at + 1) % count]!;
    const d = powers[(at + 2) % count]!;
    return Math.max(
      0,
      b + (t / 2) * (c - a + t * (2 * a - 5 * b + 4 * c - d + t * (3 * (b - c) + d - a))),
    );
  };
}

/** `fitting` holds the level of a cut in absolute gain, unless the settings say otherwise. */
export function targetOf(subject: Subject, settings: CompareSettings, fitting: boolean): Target {
  const aligns = settings.align !== false;
  if (subject.kind === "cut") {
    const usual = fitting && subject.pattern.scale !== "relative" ? "fixed" : "free";
    const freeLevel = (settings.level ?? usual) === "free";
    const against = cutResiduals(subject.cut);
    return {
      subject,
      hasPhase: false,
      leastNoise: LEAST_CUT_NOISE,
      beam: beamOf(subject.cut),
      align: (samples) =>
        aligns ? alignCut(subject.cut, powerBetween(samples), freeLevel) : UNALIGNED,
      residuals: (samples) => against(powerBetween(samples)),
    };
  }
  const { sweep } = subject;
  const hasPhase = sweep.hasPhase && sweep.parameter !== "gain";
  const [byMagnitude, byValue] = [sweepResiduals(sweep, false), sweepResiduals(sweep, hasPhase)];
  return {
    subject,
    hasPhase,
    leastNoise: LEAST_SWEEP_NOISE,
    align: (samples, usePhase) =>
      aligns
        ? alignSweep(sweep, seriesOf(samples), {
            usePhase: usePhase && hasPhase,
            passiveCable: true,
          })
        : UNALIGNED,
    residuals: (samples, usePhase) => (usePhase ? byValue : byMagnitude)(seriesOf(samples)),
    noiseless: (samples, offsets) =>
      targetOf(
        { ...subject, sweep: throughCable({ ...sweep, values: seriesOf(samples) }, offsets) },
        settings,
        fitting,
      ),
  };
}
