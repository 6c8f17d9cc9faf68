import type { SendRequest } from "../../../shared/api.ts";
import type { Comparison } from "../../../shared/api/compare.ts";
import { describeSubject, figureTable, scoreRows } from "../../../shared/compare/tables.ts";
import { allWarnings } from "../../../shared/compare/wording.ts";
import { ORIGIN_LABELS } from "../../../shared/trace.ts";
import { saveFile } from "../../save-file.ts";
import { formatTable, print, remark, warn } from "../output.ts";
import type { Inputs } from "./inputs.ts";
import type { ComparingFlags } from "./options.ts";

const NO_FSV = { adm: null, fdm: null, gdm: null };

/** A comparison without its curves. These keys are public. */
export function comparisonJson(comparison: Comparison, { files }: Inputs): Record<string, unknown> {
  const { title, kind, measured, predicted, scores, alignment, figures, notes, warnings } =
    comparison;
  return {
    file: files.get(comparison.traceId),
    title,
    kind,
    origin: measured.provenance.origin,
    against: { name: predicted.name, origin: predicted.provenance.origin },
    ...(comparison.kind === "cut"
      ? { plane: comparison.plane, frequencyHz: comparison.frequencyHz }
      : { startHz: comparison.frequenciesHz[0], stopHz: comparison.frequenciesHz.at(-1) }),
    ...scores,
    fsv: scores.fsv ?? NO_FSV,
    alignment,
    figures: Object.fromEntries(
      figures.map(({ key, label: _label, unit: _unit, ...values }) => [key, values]),
    ),
    notes,
    warnings,
  };
}

/** What was assumed and what is doubtful, on standard error. */
export function printRemarks(comparisons: Comparison[], warnings: string[]): void {
  for (const { title, notes } of comparisons) for (const note of notes) remark(`${title}: ${note}`);
  for (const warning of allWarnings(comparisons, warnings)) warn(warning);
}

export const indented = (rows: string[][]): string => formatTable(rows).replace(/^/gm, "  ");

export function printComparison(
  after: Comparison,
  before: Comparison | undefined,
  publishedSource: string | null,
  { files }: Inputs,
): void {
  const { title, measured, predicted } = after;
  const [from, against] = [measured, predicted].map(({ provenance }) =>
    ORIGIN_LABELS[provenance.origin].toLowerCase(),
  );
  const scores = scoreRows(after);
  if (before) scores.splice(1, 0, ["RMS error as drawn", scoreRows(before)[1]![1]]);
  print(
    `${title} [${from}] against ${predicted.name} [${against}]\n  ${files.get(after.traceId)}: ${describeSubject(after)}`,
  );
  print(`${indented(scores)}\n\n${indented(figureTable(after, before, publishedSource))}\n`);
}

export async function saveReport(
  request: SendRequest,
  of: "comparison" | "fit",
  { report, title, notes }: ComparingFlags,
): Promise<void> {
  if (report === undefined) return;
  await saveFile(
    report,
    (await request("compare.report", { of, title: title?.trim() || undefined, notes })).text,
  );
  remark(`Wrote ${report}.`);
}
