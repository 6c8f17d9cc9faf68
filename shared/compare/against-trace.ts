// Another trace stands as the prediction: a second prototype, or another solver's result.
import type { CompareSettings } from "../api/compare.ts";
import { UserError } from "../errors.ts";
import { arg, conj, mapSeries, mul, polar, valueAt } from "../numerics/complex.ts";
import { dbToPower } from "../numerics/decibels.ts";
import { interpolateSeries } from "../numerics/grids.ts";
import { levelAt, toRing } from "../pattern/ring.ts";
import { formatCutPlane } from "../ranges.ts";
import { renormalise } from "../rf/reflection.ts";
import {
  cutsNear,
  isReflection,
  patternFrequenciesHz,
  type Cut,
  type Pattern,
  type Sweep,
  type Trace,
} from "../trace.ts";
import { alignCut } from "./align/cut.ts";
import { UNALIGNED } from "./align/placement.ts";
import { alignSweep } from "./align/sweep.ts";
import { compareCut } from "./cut-comparison.ts";
import type { Comparison } from "./results.ts";
import { median } from "./statistics.ts";
import {
  hertzRange,
  planeOfLabel,
  samePlane,
  subjectsOf,
  withinBand,
  type CutSubject,
  type MeasuredTrace,
  type SweepSubject,
} from "./subjects.ts";
import { compareSweep } from "./sweep-comparison.ts";
import { quantity } from "./wording.ts";

/** A reference with under this share of the measurement's points gives the grid. */
const COARSER = 2 / 3;

export function compareWithTrace(
  measured: MeasuredTrace[],
  reference: Trace,
  settings: CompareSettings,
): Comparison[] {
  const usualHz =
    reference.kind === "pattern"
      ? (reference.preferredHz ?? onlyFrequencyHz(reference))
      : undefined;
  return subjectsOf(measured, settings, usualHz).map((subject) => {
    if (subject.kind === "sweep" && reference.kind === "sweep")
      return sweepAgainst(subject, reference, settings);
    if (subject.kind === "cut" && reference.kind === "pattern")
      return cutAgainst(subject, reference, settings);
    throw new UserError(
      `"${subject.title}" is a ${subject.kind} and "${reference.name}" is a ${reference.kind}. Compare like with like, or use a model, which predicts both.`,
    );
  });
}

function onlyFrequencyHz(pattern: Pattern): number | undefined {
  const frequenciesHz = patternFrequenciesHz(pattern);
  return frequenciesHz.length === 1 ? frequenciesHz[0] : undefined;
}

/** Behind a cable the values spin, and a straight line between two would cut the corner. */
function resampled(sweep: Sweep, frequenciesHz: number[]): Sweep {
  const own = sweep.frequenciesHz;
  const turns = own
    .slice(1)
    .map(
      (hz, at) =>
        arg(mul(valueAt(sweep.values, at + 1), conj(valueAt(sweep.values, at)))) / (hz - own[at]!),
    );
  const radPerHz = turns.length > 0 ? median(turns) : 0;
  const still = mapSeries(sweep.values, (value, at) => mul(value, polar(1, -radPerHz * own[at]!)));
  const values = mapSeries(interpolateSeries(own, still, frequenciesHz), (value, at) =>
    mul(value, polar(1, radPerHz * frequenciesHz[at]!)),
  );
  return { ...sweep, frequenciesHz, values };
}

function onReference(sweep: Sweep, referenceOhm: number): Sweep {
  const values = mapSeries(sweep.values, (value) =>
    renormalise(value, sweep.referenceOhm, referenceOhm),
  );
  return { ...sweep, referenceOhm, values };
}

function sweepAgainst(
  subject: SweepSubject,
  reference: Sweep,
  settings: CompareSettings,
): Comparison {
  const whole = subject.sweep;
  const family = (sweep: Sweep): string =>
    isReflection(sweep) ? "reflection" : sweep.parameter === "gain" ? "gain" : "transmission";
  if (family(whole) !== family(reference)) {
    throw new UserError(
      `"${whole.name}" holds ${whole.parameter} and "${reference.name}" holds ${reference.parameter}. Compare like with like.`,
    );
  }
  const notes = [...subject.notes];
  let measured = withinBand(whole, reference.frequenciesHz[0]!, reference.frequenciesHz.at(-1)!);
  if (measured.frequenciesHz.length === 0) {
    throw new UserError(
      `"${whole.name}" covers ${hertzRange(whole.frequenciesHz)} and "${reference.name}" ${hertzRange(reference.frequenciesHz)}: they have no frequency in common. Check the files' units.`,
    );
  }
  const coarse = withinBand(
    reference,
    whole.frequenciesHz[0]!,
    whole.frequenciesHz.at(-1)!,
  ).frequenciesHz;
  if (measured.frequenciesHz.length < whole.frequenciesHz.length) {
    notes.push(`Only ${hertzRange(measured.frequenciesHz)}, which both cover, is compared.`);
  }
  if (coarse.length > 0 && coarse.length < COARSER * measured.frequenciesHz.length) {
    measured = resampled(whole, coarse);
    notes.push(`The measurement is resampled onto the other curve's ${coarse.length} points.`);
  }
  let predicted = resampled(reference, measured.frequenciesHz);
  if (isReflection(measured) && predicted.referenceOhm !== measured.referenceOhm) {
    const [from, to] = predicted.hasPhase ? [predicted, measured] : [measured, predicted];
    const [fromOhm, toOhm] = [from, to].map(({ referenceOhm }) => quantity(referenceOhm, "ohm"));
    if (!from.hasPhase) {
      throw new UserError(
        `"${from.name}" is against ${fromOhm} and "${to.name}" against ${toOhm}, and without phase neither can be converted. Use a file with phase.`,
      );
    }
    notes.push(`"${from.name}" is converted from ${fromOhm} to ${toOhm}.`);
    [measured, predicted] = [measured, predicted].map((sweep) =>
      onReference(sweep, to.referenceOhm),
    ) as [Sweep, Sweep];
  }
  const rules = { usePhase: measured.hasPhase && predicted.hasPhase, passiveCable: false };
  const placement =
    settings.align === false ? UNALIGNED : alignSweep(measured, predicted.values, rules);
  return compareSweep(
    { ...subject, sweep: measured, notes },
    predicted,
    placement,
    settings.floorDb,
  );
}

/** Narrows a list by each wish in turn, passing over those that nothing meets. */
const bestOf = (cuts: Cut[], wishes: ((cut: Cut) => boolean)[]): Cut[] =>
  wishes.reduce((left, wish) => (left.some(wish) ? left.filter(wish) : left), cuts);

const planeOf = ({ plane, label }: Cut): Cut["plane"] => plane ?? planeOfLabel(label);

function cutAgainst(
  subject: CutSubject,
  reference: Pattern,
  settings: CompareSettings,
): Comparison {
  const wanted = subject.cut;
  const near = cutsNear(reference, wanted.frequencyHz).filter((cut) => cut.anglesDeg.length > 0);
  const [cut] = bestOf(near, [
    (other) => (other.polarisation === "cross") === (wanted.polarisation === "cross"),
    (other) => samePlane(other.plane, wanted.plane),
    (other) => other.label.toLowerCase() === wanted.label.toLowerCase(),
    (other) => planeOf(other) !== undefined && planeOf(other)?.fixed === planeOf(wanted)?.fixed,
    (other) => (other.polarisation ?? "total") === (wanted.polarisation ?? "total"),
  ]);
  if (!cut) throw new UserError(`"${reference.name}" holds no angles yet. Finish its scan first.`);
  const [notes, warnings] = [[...subject.notes], [...subject.warnings]];
  if (reference.cuts.length > 1)
    notes.push(
      `Of the ${reference.cuts.length} cuts of "${reference.name}", "${cut.label}" is used.`,
    );
  if (cut.plane && wanted.plane && !samePlane(cut.plane, wanted.plane)) {
    warnings.push(
      `The cuts lie in different planes: ${formatCutPlane(wanted.plane)} and ${formatCutPlane(cut.plane)}.`,
    );
  }
  if (
    cut.frequencyHz &&
    wanted.frequencyHz &&
    Math.abs(cut.frequencyHz / wanted.frequencyHz - 1) > 1e-3
  ) {
    warnings.push(
      `The cuts are at different frequencies: ${quantity(wanted.frequencyHz, "Hz")} and ${quantity(cut.frequencyHz, "Hz")}.`,
    );
  }
  const ring = toRing(cut);
  const powerAt = (angleDeg: number): number | null => {
    const levelDb = levelAt(ring, angleDeg);
    return levelDb === null ? null : dbToPower(levelDb);
  };
  const crossPolar =
    near.find(
      (other) =>
        other !== cut && other.polarisation === "cross" && samePlane(other.plane, cut.plane),
    ) ?? null;
  const { name, provenance, scale } = reference;
  const placement =
    settings.align === false ? UNALIGNED : alignCut(wanted, powerAt, settings.level !== "fixed");
  return compareCut(
    { ...subject, notes, warnings },
    { name, provenance, scale, cut, crossPolar, powerAt },
    placement,
    settings.floorDb,
  );
}
