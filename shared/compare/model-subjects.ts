// Settles what a model needs to know about each measured curve, and says what was assumed.
import type { Beam, Model } from "../antenna/model.ts";
import { describeModel } from "../antenna/describe.ts";
import { solveModel } from "../antenna/solve.ts";
import type { CompareSettings } from "../api/compare.ts";
import { UserError } from "../errors.ts";
import type { Solver } from "../mom/solution.ts";
import { formatCutPlane } from "../ranges.ts";
import { isReflection } from "../trace.ts";
import { counted } from "../words.ts";
import { planeByName } from "./named-plane.ts";
import {
  hertzRange,
  subjectsOf,
  withinBand,
  type CutSubject,
  type MeasuredTrace,
  type Subject,
  type SweepSubject,
} from "./subjects.ts";
import { quantity } from "./wording.ts";

export interface ModelSubjects {
  /** With its beam fixed, so that "co-polar" means one thing throughout a fit. */
  model: Model;
  /** Every cut has its plane and frequency. */
  subjects: Subject[];
}

export function subjectsFor(
  solver: Solver,
  model: Model,
  measured: MeasuredTrace[],
  settings: CompareSettings,
): ModelSubjects {
  const { designHz, usableHz, beam: stated } = describeModel(model);
  const found = subjectsOf(measured, settings, designHz);
  const needsBeam = found.some((subject) =>
    subject.kind === "sweep"
      ? subject.sweep.parameter === "gain"
      : !subject.cut.plane ||
        subject.cut.polarisation === "co" ||
        subject.cut.polarisation === "cross" ||
        subject.crossPolar,
  );
  const beam = stated ?? (needsBeam ? solveModel(solver, model, [designHz]).beam() : undefined);
  const subjects = found.map((subject) =>
    subject.kind === "cut"
      ? settledCut(subject, designHz, beam)
      : settledSweep(subject, settings.band ? [0, Infinity] : usableHz),
  );
  return { model: beam && !stated ? { ...model, beam } : model, subjects };
}

function settledCut(subject: CutSubject, designHz: number, beam: Beam | undefined): CutSubject {
  const notes = [...subject.notes];
  const { label, frequencyHz = designHz } = subject.cut;
  let { plane } = subject.cut;
  if (subject.cut.frequencyHz === undefined) {
    notes.push(`The cut states no frequency, so the model's ${quantity(designHz, "Hz")} serves.`);
  }
  if (!plane) {
    const named = planeByName(label, subject.pattern.name, beam!);
    plane = named?.plane ?? beam!.ePlane;
    const which = `the model's ${named?.called ?? "E-plane"}, ${formatCutPlane(plane)}`;
    notes.push(
      named
        ? `By its name, the cut is taken to lie in ${which}.`
        : `The cut states no plane, so it is taken to lie in ${which}. Name its plane if it is another.`,
    );
  }
  return { ...subject, cut: { ...subject.cut, plane, frequencyHz }, notes };
}

function settledSweep(subject: SweepSubject, [lowHz, highHz]: [number, number]): SweepSubject {
  const whole = subject.sweep;
  if (!isReflection(whole) && whole.parameter !== "gain") {
    throw new UserError(
      `"${whole.name}" holds ${whole.parameter}, and a model predicts reflection and gain. Use its S11, or compare it with another file.`,
    );
  }
  const sweep = withinBand(whole, lowHz, highHz);
  const left = whole.frequenciesHz.length - sweep.frequenciesHz.length;
  if (left === 0) return subject;
  const valid = `the model's mesh holds from ${quantity(lowHz, "Hz", 3)} to ${quantity(highHz, "Hz", 3)}`;
  if (sweep.frequenciesHz.length === 0) {
    throw new UserError(
      `"${whole.name}" covers ${hertzRange(whole.frequenciesHz)}, but ${valid}. Check the file's unit and the model's size, or refine its mesh.`,
    );
  }
  const note = `Only ${hertzRange(sweep.frequenciesHz)} is used, leaving out ${counted(left, "point")}: ${valid}.`;
  return { ...subject, sweep, notes: [...subject.notes, note] };
}
