import { existsSync } from "node:fs";
import type { Command } from "commander";
import { TEMPLATE_NAMES } from "../../../shared/antenna/model.ts";
import type { SendRequest } from "../../../shared/api.ts";
import type { ComparisonRequest } from "../../../shared/api/compare.ts";
import type { FileOptions } from "../../../shared/api/file.ts";
import { checkOutputs, importTrace, readInputs, storedTrace } from "../comparing/inputs.ts";
import {
  addComparingOptions,
  cutsOf,
  MEASURED_HELP,
  type ComparingFlags,
} from "../comparing/options.ts";
import {
  comparisonJson,
  ownWarnings,
  printComparison,
  printRemarks,
  saveReport,
} from "../comparing/results.ts";
import { openModel } from "../model-options.ts";
import { printJson } from "../output.ts";
import { readOptionsOf } from "../read-options.ts";
import { withWorkbench } from "../with-workbench.ts";

interface CompareFlags extends ComparingFlags {
  with: string;
}

async function againstOf(
  request: SendRequest,
  flags: CompareFlags,
): Promise<ComparisonRequest["against"]> {
  const file = flags.with;
  const isTemplate = TEMPLATE_NAMES.some((name) => name === file);
  const stored = isTemplate ? undefined : await storedTrace(request, file);
  if (stored) return { traceId: stored };
  if (isTemplate || !existsSync(file)) return { model: await openModel(request, file, flags) };

  // The reading flags describe the measured files. This one takes only those it cannot do without.
  const typed = readOptionsOf(flags);
  const options: FileOptions = { encoding: typed.encoding };
  const { report, questions } = await request("file.preview", { file: { path: file }, options });
  if (report.kind === "model") return { model: await openModel(request, file, flags) };
  for (const { option } of questions) Object.assign(options, { [option]: typed[option] });
  if (report.kind === "sweep" && report.sweeps.length > 1) options.parameter = typed.parameter;
  const cuts = cutsOf(flags);
  if (
    report.kind === "pattern" &&
    cuts.length === 1 &&
    report.cuts.some(({ plane }) => plane !== null)
  ) {
    const { fixed, angleDeg } = cuts[0]!.plane;
    const offered = report.cuts.some(
      ({ plane }) => plane?.fixed === fixed && plane.angleDeg === angleDeg,
    );
    if (!offered && report.cuts.length > 1) options.plane = cuts[0]!.plane;
  }
  return { traceId: await importTrace(request, file, options) };
}

export function define(command: Command): void {
  command
    .description("align measured sweeps and cuts with a prediction, and score the difference")
    .argument("<measured...>", MEASURED_HELP)
    .requiredOption(
      "--with <model|file>",
      "a template's name, a model file, a NEC deck, or another sweep or pattern file",
    );
  addComparingOptions(command).action(async (files: string[], flags: CompareFlags) => {
    await checkOutputs([flags.report], [...files, flags.with]);
    await withWorkbench({ project: flags.project }, async (request) => {
      const inputs = await readInputs(request, files, flags);
      const { measured, settings } = inputs;
      const result = await request("compare.run", {
        measured,
        settings,
        against: await againstOf(request, flags),
      });
      const { comparisons, warnings, publishedSource } = result;
      if (flags.json) {
        printJson({
          comparisons: comparisons.map((comparison) => comparisonJson(comparison, inputs)),
          warnings: [...ownWarnings(comparisons), ...warnings],
        });
      } else
        for (const comparison of comparisons)
          printComparison(comparison, undefined, publishedSource);
      printRemarks(comparisons, warnings);
      await saveReport(request, "comparison", flags);
    });
  });
}
