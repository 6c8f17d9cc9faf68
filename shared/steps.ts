import type { Step } from "./api/step.ts";
import { UserError } from "./errors.ts";
import { indexOfMax, interpolate } from "./numerics/grids.ts";
import { withoutCable } from "./rf/cable.ts";
import { applyCalibration, checkCalibrationSuits, type Calibration } from "./rf/calibration.ts";
import { prepareGate, trustedBandHz } from "./rf/gating.ts";
import type { ComplexSeries } from "./numerics/complex.ts";
import { mapScanSweeps, scanFrequenciesHz } from "./scan-sweeps.ts";
import { patternFrequenciesHz, type Cut, type Pattern, type Trace } from "./trace.ts";
import { formatQuantity } from "./units.ts";
import { hertz } from "./words.ts";

export type { Step };
type StepOf<Kind extends Step["kind"]> = Extract<Step, { kind: Kind }>;

export function describeStep(step: Step): string {
  switch (step.kind) {
    case "calibration":
      return `Calibration "${step.name}"`;
    case "port-extension":
      return `Port extension ${formatQuantity(step.delayS, "s", 4)}, ${formatQuantity(step.lossDb, "dB", 3)}`;
    case "gate":
      return `Gate ${formatQuantity(step.startS, "s", 4)} to ${formatQuantity(step.stopS, "s", 4)}`;
    case "normalise":
      return "Normalised to the peak";
    case "alignment":
      return `Offsets of ${step.angleDeg.toFixed(1)}° and ${step.levelDb.toFixed(2)} dB removed${step.mirrored ? ", sense reversed" : ""}`;
    case "gain-scale":
      return `Gain scale "${step.name}"`;
  }
}

/** The band that every gate among the steps leaves trustworthy, or null if there is no gate. */
export function trustedBandAfter(trace: Trace, steps: readonly Step[]): [number, number] | null {
  const gates = steps.filter((step) => step.kind === "gate");
  if (gates.length === 0) return null;
  const frequenciesHz = trace.kind === "sweep" ? trace.frequenciesHz : patternFrequenciesHz(trace);
  const bands = gates.map((gate) => trustedBandHz(frequenciesHz, gate));
  return [Math.max(...bands.map(([low]) => low)), Math.min(...bands.map(([, high]) => high))];
}

function changeValues(
  trace: Trace,
  prepare: (frequenciesHz: number[], hasPhase: boolean) => (values: ComplexSeries) => ComplexSeries,
): Trace {
  if (trace.kind === "pattern")
    return mapScanSweeps(trace, prepare(scanFrequenciesHz(trace), true));
  return { ...trace, values: prepare(trace.frequenciesHz, trace.hasPhase)(trace.values) };
}

function calibrate(trace: Trace, calibration: Calibration): Trace {
  checkCalibrationSuits(calibration, trace);
  const corrected = changeValues(
    trace,
    (frequenciesHz) => (values) => applyCalibration(calibration, frequenciesHz, values),
  );
  if (corrected.kind === "pattern") return corrected;
  return { ...corrected, referenceOhm: calibration.referenceOhm };
}

const raised = (cut: Cut, byDb: number): Cut => ({
  ...cut,
  levelsDb: cut.levelsDb.map((levelDb) => levelDb + byDb),
});

function align(cut: Cut, { angleDeg, levelDb, mirrored }: StepOf<"alignment">): Cut {
  const moved = { ...raised(cut, -levelDb), anglesDeg: cut.anglesDeg.map((at) => at - angleDeg) };
  if (!mirrored) return moved;
  return {
    ...moved,
    anglesDeg: moved.anglesDeg.map((at) => 0 - at).reverse(),
    levelsDb: moved.levelsDb.toReversed(),
    phasesDeg: moved.phasesDeg?.toReversed(),
  };
}

function toGain(cut: Cut, { name, frequenciesHz, offsetsDb }: StepOf<"gain-scale">): Cut {
  const [startHz, stopHz] = [frequenciesHz[0]!, frequenciesHz.at(-1)!];
  const { frequencyHz = NaN } = cut;
  if (
    !(frequencyHz >= startHz && frequencyHz <= stopHz) ||
    offsetsDb.length !== frequenciesHz.length
  ) {
    throw new UserError(
      `The gain scale "${name}" holds from ${hertz(startHz)} to ${hertz(stopHz)}, which does not cover the cut "${cut.label}". Measure the gain over the scan's whole span.`,
    );
  }
  return raised(cut, interpolate(frequenciesHz, offsetsDb, frequencyHz));
}

function changeCuts(
  trace: Trace,
  step: Step,
  change: (cut: Cut) => Cut,
  scale?: Pattern["scale"],
): Pattern {
  if (trace.kind !== "pattern") {
    throw new UserError(`"${trace.name}" is a sweep, and the step "${step.kind}" is for patterns.`);
  }
  return { ...trace, scale: scale ?? trace.scale, cuts: trace.cuts.map(change) };
}

function applyStep(
  trace: Trace,
  step: Step,
  calibrations: ReadonlyMap<string, Calibration>,
): Trace {
  switch (step.kind) {
    case "calibration": {
      const calibration = calibrations.get(step.calibrationId);
      if (calibration) return calibrate(trace, calibration);
      throw new UserError(
        `The calibration "${step.name}" of "${trace.name}" is not in the project. Restore its file, or undo that step.`,
      );
    }
    case "port-extension":
      if (trace.kind === "sweep") return withoutCable(trace, step);
      throw new UserError(`"${trace.name}" is a pattern, and port extension is for sweeps.`);
    case "gate":
      return changeValues(trace, (frequenciesHz, hasPhase) =>
        prepareGate({ name: trace.name, frequenciesHz, hasPhase }, step),
      );
    case "normalise":
      return changeCuts(
        trace,
        step,
        (cut) => raised(cut, -cut.levelsDb[indexOfMax(cut.levelsDb)]!),
        "relative",
      );
    case "alignment":
      return changeCuts(
        trace,
        step,
        (cut) => align(cut, step),
        step.levelDb === 0 ? undefined : "relative",
      );
    case "gain-scale":
      return changeCuts(trace, step, (cut) => toGain(cut, step), step.scale);
  }
}

/** The trace as people see it. Its provenance lists the steps, so that every export names them. */
export function applySteps(
  raw: Trace,
  steps: readonly Step[],
  calibrations: ReadonlyMap<string, Calibration> = new Map(),
): Trace {
  if (steps.length === 0) return raw;
  if (steps.some((step, index) => index > 0 && step.kind === "calibration")) {
    throw new UserError(
      `A calibration applies once, to raw data. Undo the other steps of "${raw.name}" first.`,
    );
  }
  const trace = steps.reduce((sofar, step) => applyStep(sofar, step, calibrations), raw);
  const details = { ...raw.provenance.details };
  details.Steps = [details.Steps ?? [], steps.map(describeStep)].flat().join("; ");
  const band = trustedBandAfter(raw, steps);
  if (band)
    details["Doubtful after gating"] = `below ${hertz(band[0])} and above ${hertz(band[1])}`;
  return { ...trace, provenance: { ...raw.provenance, details } };
}
