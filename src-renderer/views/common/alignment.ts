import { z } from "zod";
import type { Model } from "../../../shared/antenna/model.ts";
import type { Comparison, MeasuredInput } from "../../../shared/api/compare.ts";
import type { TraceSummary } from "../../../shared/api/trace.ts";
import { formatFigure, signed } from "../../../shared/compare/wording.ts";
import { saveFile } from "../../state/files.ts";
import { fingerprint } from "../../state/fingerprint.ts";
import { attempt, showWarnings } from "../../state/notices.ts";
import { remembered } from "../../state/remembered.ts";
import { appState } from "../../state/store.ts";
import { stepOf } from "../../state/traces.ts";

const outcomeSchema = z.object({
  traceId: z.string(),
  title: z.string(),
  /** The model and the trace's steps that these figures hold for. */
  basis: z.string(),
  figures: z.record(z.string(), z.string()),
  warnings: z.array(z.string()),
});

/** What Align last found in each view. The project itself keeps only the very last comparison. */
export const outcomes = remembered(
  "aligned",
  z.object({
    sweep: outcomeSchema.array().default([]),
    pattern: outcomeSchema.array().default([]),
  }),
  "project",
);

export const basisOf = (model: Model, trace: TraceSummary): string =>
  fingerprint([model, trace.steps]);

function offsetsOf(comparison: Comparison): Record<string, string> {
  if (comparison.kind === "cut") {
    const { angleDeg, levelDb, reversed } = comparison.alignment;
    return {
      "Angle offset": signed(formatFigure(angleDeg, "deg")) + (reversed ? ", reversed" : ""),
      "Level offset": signed(formatFigure(levelDb, "dB")),
    };
  }
  const { delayS, lossDb } = comparison.alignment;
  return { "Cable delay": formatFigure(delayS, "s"), "Cable loss": formatFigure(lossDb, "dB") };
}

function figuresOf(comparison: Comparison): Record<string, string> {
  const { rmsDb, worstDb } = comparison.scores;
  return {
    ...offsetsOf(comparison),
    "Remaining error": `${formatFigure(rmsDb, "dB")} RMS`,
    "Worst error": formatFigure(worstDb, "dB"),
  };
}

export async function align(
  view: "sweep" | "pattern",
  model: Model,
  measured: MeasuredInput[],
): Promise<boolean> {
  const {
    project: { folder },
    traces,
  } = appState();
  // Moving a pattern's level would cost it its dBi.
  const absolute = measured.every(({ traceId }) =>
    stepOf(
      traces.find(({ id }) => id === traceId),
      "gain-scale",
    ),
  );
  const settings = { level: absolute ? ("fixed" as const) : undefined };
  const result = await attempt("compare.align", { measured, against: { model }, settings });
  // The answer can overtake the news of the steps that it added.
  const after = result && (await attempt("app.state", {}));
  if (!result || after?.project.folder !== folder) return false;
  showWarnings(result);
  const found = result.comparisons.flatMap((comparison) => {
    const { traceId, title, warnings } = comparison;
    const trace = after.traces.find(({ id }) => id === traceId);
    const figures = figuresOf(comparison);
    return trace ? { traceId, title, warnings, figures, basis: basisOf(model, trace) } : [];
  });
  outcomes.set({ [view]: found });
  return true;
}

export async function saveReport(): Promise<void> {
  const file = await attempt("compare.report", { of: "comparison" });
  if (file) saveFile(file);
}
