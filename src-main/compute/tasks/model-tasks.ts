// What a plain prediction does not need is loaded when it is asked for.
import type { MatchOptions } from "../../../shared/antenna/match.ts";
import { designMatch } from "../../../shared/antenna/match.ts";
import type { Model, ModelDescription, ModelOutline } from "../../../shared/antenna/model.ts";
import { describeModel, outlineModel } from "../../../shared/antenna/describe.ts";
import { openModel, type Opening } from "../../../shared/antenna/open.ts";
import { predict as predictModel } from "../../../shared/antenna/predict.ts";
import type { Prediction, PredictRequest } from "../../../shared/antenna/prediction.ts";
import type { Convergence, Study, StudyRequest } from "../../../shared/api/model.ts";
import type { FrequencySpan } from "../../../shared/ranges.ts";
import type { TaskContext } from "../compute.ts";

export function open(opening: Opening, { solver }: TaskContext): Model {
  return openModel(solver, opening);
}

export function outline(model: Model): ModelOutline {
  return outlineModel(model);
}

export function describe(model: Model): ModelDescription {
  return describeModel(model);
}

export function predict(
  { model, ...request }: PredictRequest & { model: Model },
  context: TaskContext,
): Prediction {
  return predictModel(context.solver, model, request, {
    onProgress: (share) => context.progress(share),
  });
}

export function match(
  { model, ...options }: Pick<MatchOptions, "frequencyHz" | "stub"> & { model: Model },
  { solver }: TaskContext,
): Model {
  return designMatch(solver, model, options);
}

export async function converge(
  { model, ...at }: { model: Model; frequencyHz?: number; sweep?: FrequencySpan },
  context: TaskContext,
): Promise<Convergence> {
  const { checkConvergence } = await import("../../../shared/antenna/converge.ts");
  return checkConvergence(context.solver, model, at, (share) => context.progress(share));
}

export async function study(request: StudyRequest, context: TaskContext): Promise<Study> {
  const { runStudy } = await import("../../../shared/antenna/study.ts");
  return runStudy(context.solver, request, (share) => context.progress(share));
}

export async function deck(
  { model, sweep }: { model: Model; sweep?: FrequencySpan },
  { solver }: TaskContext,
): Promise<{ text: string; notes: string[] }> {
  const { exportDeck } = await import("../../../shared/antenna/export-deck.ts");
  return exportDeck(solver, model, sweep);
}
