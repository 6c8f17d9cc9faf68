import manifest from "../../../package.json" with { type: "json" };
import type { Model } from "../../../shared/antenna/model.ts";
import { modelParameters } from "../../../shared/antenna/parameters.ts";
import type { Published } from "../../../shared/api/compare.ts";
import {
  compareToModel,
  compareToTrace,
  type ComparisonInput,
} from "../../../shared/compare/compare.ts";
import { withPublished } from "../../../shared/compare/published.ts";
import { fitModel, type FitInput } from "../../../shared/compare/fit/fit.ts";
import { writeReport, type ReportContent } from "../../../shared/compare/report/report.ts";
import type { ComparisonSet, FitResult, TrimResult } from "../../../shared/compare/results.ts";
import { trimModel, type TrimInput } from "../../../shared/compare/trim.ts";
import type { Trace } from "../../../shared/trace.ts";
import type { TaskContext } from "../compute.ts";

export function withTrace(input: ComparisonInput<Trace>): ComparisonSet {
  return compareToTrace(input);
}

export function withModel(input: ComparisonInput<Model>, context: TaskContext): ComparisonSet {
  return compareToModel(context.solver, input, (share) => context.progress(share));
}

export function fit(input: FitInput, context: TaskContext): FitResult {
  return fitModel(context.solver, input, (share, live) => context.progress(share, live?.()));
}

export function trim(input: TrimInput, context: TaskContext): TrimResult {
  return trimModel(context.solver, input, (share) => context.progress(share));
}

export function report({
  published,
  result,
  ...rest
}: Omit<ReportContent, "model" | "version"> & { published?: Published }): string {
  const model = "after" in result ? result.startModel : result.model;
  const curves =
    "after" in result
      ? { after: withPublished(result.after, published) }
      : { comparisons: withPublished(result.comparisons, published) };
  return writeReport({
    ...rest,
    version: manifest.version,
    model: model && { model, parameters: modelParameters(model) },
    result: { ...result, ...curves, publishedSource: published?.source ?? result.publishedSource },
  });
}
