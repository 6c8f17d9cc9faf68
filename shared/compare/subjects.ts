// Picks the curves to compare out of the measured traces.
import type { CompareSettings, MeasuredInput } from "../api/compare.ts";
import { UserError } from "../errors.ts";
import { formatCutPlane } from "../ranges.ts";
import {
  cutsNear,
  isReflection,
  patternFrequenciesHz,
  type Cut,
  type CutPlane,
  type Pattern,
  type Sweep,
  type Trace,
} from "../trace.ts";
import { counted } from "../words.ts";
import { quantity } from "./wording.ts";

export interface MeasuredTrace extends MeasuredInput {
  trace: Trace;
  /** Captured with no correction, by the analyzer or by Boresight. */
  uncalibrated?: boolean;
}

interface SubjectBase {
  traceId: string;
  title: string;
  notes: string[];
  warnings: string[];
}

export interface SweepSubject extends SubjectBase {
  kind: "sweep";
  sweep: Sweep;
}

export interface CutSubject extends SubjectBase {
  kind: "cut";
  pattern: Pick<Pattern, "name" | "provenance" | "scale">;
  cut: Cut;
  crossPolar: (Cut & { traceId: string }) | null;
}

/** One measured curve, which gets its own alignment. */
export type Subject = SweepSubject | CutSubject;

const MAX_SUBJECTS = 200;
/** A file with up to this many frequencies lists cuts to compare; with more, it is a swept scan. */
const MAX_LISTED_FREQUENCIES = 5;

export const pointsOf = (subject: Subject): number =>
  (subject.kind === "cut" ? subject.cut.anglesDeg : subject.sweep.frequenciesHz).length;

export const samePlane = (a: CutPlane | undefined, b: CutPlane | undefined): boolean =>
  a?.fixed === b?.fixed && a?.angleDeg === b?.angleDeg;

/** As MSI names its cuts and EZNEC its elevation patterns; not "Azimuth 10", which fixes one. */
export function planeOfLabel(label: string, boresightPhiDeg = 0): CutPlane | undefined {
  if (/^(?:horizontal|azimuth)(?: plane| cut| pattern)?$/i.test(label))
    return { fixed: "theta", angleDeg: 90 };
  const [vertical, phiDeg = boresightPhiDeg] =
    /^(?:vertical|elevation)(?: plane| cut| pattern|, at (-?[\d.]+)° azimuth)?$/i.exec(label) ?? [];
  return vertical ? { fixed: "phi", angleDeg: Number(phiDeg) } : undefined;
}

export const hertzRange = (frequenciesHz: readonly number[]): string =>
  [...new Set([frequenciesHz[0]!, frequenciesHz.at(-1)!])]
    .map((hz) => quantity(hz, "Hz"))
    .join(" to ");

export function pickPoints(sweep: Sweep, indices: number[]): Sweep {
  const pick = (values: number[]): number[] => indices.map((at) => values[at]!);
  const values = { re: pick(sweep.values.re), im: pick(sweep.values.im) };
  return { ...sweep, frequenciesHz: pick(sweep.frequenciesHz), values };
}

export function withinBand(sweep: Sweep, startHz: number, stopHz: number): Sweep {
  const inside = (hz: number): boolean => hz >= startHz * (1 - 1e-12) && hz <= stopHz * (1 + 1e-12);
  return pickPoints(
    sweep,
    [...sweep.frequenciesHz.keys()].filter((at) => inside(sweep.frequenciesHz[at]!)),
  );
}

/** `usualHz` picks among the frequencies of a scan that names no preferred one. */
export function subjectsOf(
  measured: MeasuredTrace[],
  settings: CompareSettings,
  usualHz?: number,
): Subject[] {
  const subjects = measured.flatMap((input): Subject[] =>
    input.trace.kind === "sweep"
      ? [sweepSubject(input, input.trace, settings)]
      : cutSubjects(input, input.trace, settings, usualHz),
  );
  if (subjects.length > MAX_SUBJECTS) {
    throw new UserError(
      `That is ${subjects.length} curves, and one comparison takes up to ${MAX_SUBJECTS}. Pick a plane or a frequency, or fewer traces.`,
    );
  }
  return withCrossPolarPaired(subjects);
}

function sweepSubject(input: MeasuredTrace, whole: Sweep, { band }: CompareSettings): SweepSubject {
  const sweep = withinBand(
    whole,
    Math.max(band?.startHz ?? 0, Number.MIN_VALUE),
    band?.stopHz ?? Infinity,
  );
  if (sweep.frequenciesHz.length === 0) {
    throw new UserError(
      `"${whole.name}" covers ${hertzRange(whole.frequenciesHz)} and has no point in the band to compare. Widen the band.`,
    );
  }
  const warnings =
    input.uncalibrated && isReflection(whole)
      ? [
          "The sweep is not calibrated, so the analyzer's own errors count as part of the difference and of the cable. Calibrate and measure again before you rely on the figures.",
        ]
      : [];
  const notes = band ? [`Only ${hertzRange(sweep.frequenciesHz)} is used.`] : [];
  return { kind: "sweep", traceId: input.traceId, title: whole.name, sweep, notes, warnings };
}

function cutSubjects(
  input: MeasuredTrace,
  pattern: Pattern,
  settings: CompareSettings,
  usualHz?: number,
): CutSubject[] {
  const frequenciesHz = patternFrequenciesHz(pattern);
  const wantedHz = input.frequencyHz ?? pattern.preferredHz;
  const takeAll = wantedHz === undefined && frequenciesHz.length <= MAX_LISTED_FREQUENCIES;
  const middleHz = frequenciesHz[frequenciesHz.length >> 1];
  const near = takeAll ? pattern.cuts : cutsNear(pattern, wantedHz ?? usualHz ?? middleHz);
  const cuts = inAskedPlanes(
    pattern.name,
    near.filter((cut) => cut.anglesDeg.length > 0),
    input.planes,
  );
  if (cuts.length === 0)
    throw new UserError(`"${pattern.name}" holds no angles yet. Finish its scan first.`);
  const { name, provenance, scale } = pattern;
  return cuts.map(([stated, askedPlane], index) => {
    const cut = {
      ...stated,
      plane: askedPlane ?? stated.plane ?? settings.plane,
      frequencyHz: stated.frequencyHz ?? input.frequencyHz,
    };
    const [notes, warnings]: [string[], string[]] = [[], []];
    const at = cut.frequencyHz === undefined ? "" : quantity(cut.frequencyHz, "Hz");
    if (!takeAll && frequenciesHz.length > 1) {
      notes.push(`Of its ${frequenciesHz.length} frequencies, ${at} is used.`);
    } else if (input.frequencyHz && Math.abs(cut.frequencyHz! / input.frequencyHz - 1) > 1e-6) {
      warnings.push(
        `The cut states ${at}, which is used in place of ${quantity(input.frequencyHz, "Hz")}.`,
      );
    }
    const asked = askedPlane ?? settings.plane;
    if (stated.plane && asked && !samePlane(stated.plane, asked)) {
      warnings.push(
        `The cut states ${formatCutPlane(stated.plane)} and ${formatCutPlane(asked)} was asked for: ${formatCutPlane(cut.plane!)} is used.`,
      );
    }
    const label = cut.label || `cut ${index + 1}`;
    const withFrequency =
      takeAll && frequenciesHz.length > 1 && !label.includes(at) ? `${label}, ${at}` : label;
    const title = cuts.length > 1 ? `${name}: ${withFrequency}` : name;
    return {
      kind: "cut",
      traceId: input.traceId,
      title,
      pattern: { name, provenance, scale },
      cut,
      crossPolar: null,
      notes,
      warnings,
    };
  });
}

/** One plane picks among cuts that state several planes; otherwise the planes overrule the cuts'. */
function inAskedPlanes(
  name: string,
  cuts: Cut[],
  planes: CutPlane[] = [],
): [Cut, CutPlane | undefined][] {
  const stated = [...new Set(cuts.flatMap((cut) => (cut.plane ? formatCutPlane(cut.plane) : [])))];
  if (planes.length > 1 && planes.length !== cuts.length) {
    throw new UserError(
      `"${name}" holds ${counted(cuts.length, "cut")}, but ${planes.length} planes were given. Give one plane, or one for each cut.`,
    );
  }
  if (planes.length !== 1 || stated.length <= 1)
    return cuts.map((cut, at) => [cut, planes[at] ?? planes[0]]);
  const picked = cuts.filter((cut) => samePlane(cut.plane, planes[0]));
  if (picked.length > 0) return picked.map((cut) => [cut, undefined]);
  throw new UserError(
    `"${name}" holds the planes ${stated.join(", ")}, not ${formatCutPlane(planes[0]!)}. Pick one of them, or give one plane for each cut.`,
  );
}

/** A cross-polar cut has too little shape to be aligned alone, so it rides on its co-polar one. */
function withCrossPolarPaired(subjects: Subject[]): Subject[] {
  const cuts = subjects.filter((subject) => subject.kind === "cut");
  const paired = new Set<Subject>();
  for (const cross of cuts.filter(({ cut }) => cut.polarisation === "cross")) {
    const fitting = cuts.filter(
      ({ cut, crossPolar, pattern }) =>
        cut.polarisation !== "cross" &&
        crossPolar === null &&
        pattern.scale === cross.pattern.scale &&
        cut.frequencyHz === cross.cut.frequencyHz &&
        samePlane(cut.plane, cross.cut.plane),
    );
    const own = fitting.filter(({ traceId }) => traceId === cross.traceId);
    const [partner, rival] = own.length > 0 ? own : fitting;
    if (!partner || rival) continue;
    partner.crossPolar = { ...cross.cut, traceId: cross.traceId };
    if (own.length === 0) {
      partner.notes.push(
        `"${cross.title}" is taken for its cross-polar cut, on the same scale of levels.`,
      );
    }
    paired.add(cross);
  }
  return subjects.filter((subject) => !paired.has(subject));
}
