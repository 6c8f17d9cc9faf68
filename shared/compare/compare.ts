import type { Model } from "../antenna/model.ts";
import type { CompareSettings } from "../api/compare.ts";
import type { Solver } from "../mom/solution.ts";
import type { Trace } from "../trace.ts";
import { compareWithTrace } from "./against-trace.ts";
import { ModelSampler } from "./model-sampler.ts";
import { subjectsFor } from "./model-subjects.ts";
import { publishedWarnings, withPublished } from "./published.ts";
import type { Comparison, ComparisonSet } from "./results.ts";
import type { MeasuredTrace } from "./subjects.ts";
import { targetOf } from "./targets.ts";

export interface ComparisonInput<Against> {
  measured: MeasuredTrace[];
  against: Against;
  settings?: CompareSettings;
}

function toSet(
  comparisons: Comparison[],
  model: Model | null,
  { published }: CompareSettings,
  warnings: string[],
): ComparisonSet {
  return {
    createdAt: new Date().toISOString(),
    model,
    comparisons: withPublished(comparisons, published),
    publishedSource: published?.source ?? null,
    warnings: [...warnings, ...publishedWarnings(comparisons, published)],
  };
}

/** Aligns and scores each measured curve against one other trace. */
export function compareToTrace({
  measured,
  against,
  settings = {},
}: ComparisonInput<Trace>): ComparisonSet {
  return toSet(compareWithTrace(measured, against, settings), null, settings, []);
}

/** Aligns and scores each measured curve against one model, which is solved once. */
export function compareToModel(
  solver: Solver,
  { measured, against, settings = {} }: ComparisonInput<Model>,
  onProgress?: (share: number) => void,
): ComparisonSet {
  const { model, subjects } = subjectsFor(solver, against, measured, settings);
  const sampler = new ModelSampler(solver, subjects);
  const solved = sampler.solve(model, { onProgress: (share) => onProgress?.(0.8 * share) });
  const samples = sampler.samples(model, solved);
  sampler.checkRadiates(model, samples);
  const placements = subjects.map((subject, at) => {
    onProgress?.(0.8 + (0.2 * at) / subjects.length);
    return targetOf(subject, settings, false).align(samples[at]!, true);
  });
  return toSet(
    sampler.comparisons(model, samples, placements, settings.floorDb, solved),
    against,
    settings,
    solved.warnings,
  );
}
