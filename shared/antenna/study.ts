import type { Study, StudyRequest, StudyStep } from "../api/model.ts";
import { CancelledError, UserError } from "../errors.ts";
import { writeCsvTable } from "../formats/csv-table.ts";
import { grouped, MAX_POINTS } from "../formats/limits.ts";
import type { Solver } from "../mom/solution.ts";
import { formatQuantity } from "../units.ts";
import { anglesOf } from "./cuts.ts";
import { withValues } from "./edit.ts";
import { FIGURE_NAMES } from "./figures.ts";
import { designMatch } from "./match.ts";
import { modelFigures } from "./model-figures.ts";
import { METHOD_LABELS, type Model } from "./model.ts";
import { findParameter } from "./parameter-names.ts";
import { modelParameters } from "./parameters.ts";
import { readPrediction, requestedFrequencies } from "./predict.ts";
import type { PredictRequest } from "./prediction.ts";
import { describeFeed, describeValues } from "./provenance.ts";
import { solveModel } from "./solve.ts";
import { antennaOf } from "./structure.ts";

function countSteps({ vary }: StudyRequest, names: readonly string[]): number {
  const twice = names.find((name, index) => names.indexOf(name) !== index);
  if (twice) throw new UserError(`${twice} is varied twice. Give each parameter once.`);
  const counts = vary.map(({ values }) => values.length);
  if (counts.every((count) => count === counts[0])) return counts[0]!;
  throw new UserError(
    `Parameters move in step, so each needs the same number of values, but ${names.map((name, at) => `${name} has ${counts[at]}`).join(" and ")}.`,
  );
}

function checkSize(model: Model, wanted: PredictRequest, steps: number): void {
  const { sweepHz, cutsHz } = requestedFrequencies(model, wanted);
  const angles = (wanted.cuts ?? []).reduce((total, cut) => total + anglesOf(cut).length, 0);
  const sphere = wanted.sphereStepDeg ? (360 * 180) / wanted.sphereStepDeg ** 2 : 0;
  const points = Math.round(steps * (sweepHz.length + cutsHz.length * angles + sphere));
  if (points <= MAX_POINTS) return;
  throw new UserError(
    `That study has ${grouped(points)} points, past the limit of ${grouped(MAX_POINTS)}. Take fewer steps or frequencies.`,
  );
}

/** A step that cannot be built or solved is left out with a warning, so that the rest are kept. */
export function runStudy(
  solver: Solver,
  request: StudyRequest,
  onProgress?: (share: number) => void,
): Study {
  const { model, vary, rematch } = request;
  const known = modelParameters(model);
  const varied = vary.map(({ name }) => findParameter(known, name));
  const names = varied.map(({ name }) => name);
  const count = countSteps(request, names);
  const asked: PredictRequest = { ...request.predict, radiation: true };
  checkSize(model, asked, count);
  const frequencyHz = asked.patternHz?.[0] ?? antennaOf(model).designHz;
  const wanted = { ...asked, patternHz: asked.patternHz ?? [frequencyHz] };
  const stub = model.feed.some(({ kind, match }) => match && kind === "open-stub")
    ? "open"
    : "shorted";

  function solveStep(index: number, values: StudyStep["values"], label: string): StudyStep {
    const report = (share: number): void => onProgress?.((index + share) / count);
    report(0);
    const changed = withValues(model, values);
    const stepped = rematch ? designMatch(solver, changed, { frequencyHz, stub }) : changed;
    const { allHz } = requestedFrequencies(stepped, wanted);
    const solved = solveModel(solver, stepped, allHz, { onProgress: report });
    const prediction = readPrediction(solver, solved, wanted, () => report(1));
    for (const trace of [prediction.sweep, prediction.pattern]) if (trace) trace.name = label;
    return { values, label, figures: modelFigures(solved, prediction), prediction };
  }

  const steps: StudyStep[] = [];
  const failures: string[] = [];
  const warned = new Map<string, string[]>();
  for (let index = 0; index < count; index++) {
    const values = Object.fromEntries(names.map((name, at) => [name, vary[at]!.values[index]!]));
    const label = varied
      .map(({ name, unit }) => `${name} = ${formatQuantity(values[name]!, unit)}`)
      .join(", ");
    try {
      steps.push(solveStep(index, values, label));
    } catch (error) {
      if (!(error instanceof UserError) || error instanceof CancelledError) throw error;
      failures.push(`${label} is left out: ${error.message}`);
      continue;
    }
    for (const warning of steps.at(-1)!.prediction.warnings) {
      warned.set(warning, [...(warned.get(warning) ?? []), label]);
    }
  }
  if (steps.length === 0) throw new UserError(`No step could be solved. ${failures[0]}`);
  const warnings = [...warned].map(([warning, [first, ...others]]) => {
    if (others.length + 1 === steps.length) return warning;
    return `At ${first}${others.length > 0 ? ` and ${others.length} more` : ""}: ${warning}`;
  });
  return {
    parameters: varied.map(({ name, label, unit }) => ({ name, label, unit })),
    frequencyHz,
    steps,
    warnings: [...failures, ...warnings],
  };
}

const snakeCase = (name: string): string =>
  name.replace(/[A-Z]/g, (capital) => `_${capital}`).toLowerCase();

/** One row for each step: the varied values in SI, then the figures. */
export function studyTable(model: Model, { parameters, frequencyHz, steps }: Study): string {
  const values = describeValues(model);
  return writeCsvTable(
    [...parameters.map(({ name }) => name), ...FIGURE_NAMES.map(snakeCase)],
    steps.map((step) => [
      ...parameters.map(({ name }) => step.values[name]),
      ...FIGURE_NAMES.map((name) => step.figures[name]),
    ]),
    [
      `Simulated: ${model.name}`,
      `Method: ${METHOD_LABELS[model.method]}`,
      `Feed: ${describeFeed(model)}`,
      ...(values ? [`Values before the study: ${values}`] : []),
      `Figures at ${formatQuantity(frequencyHz, "Hz")}`,
      ...parameters.filter(({ unit }) => unit).map(({ name, unit }) => `${name} is in ${unit}`),
    ],
  );
}
