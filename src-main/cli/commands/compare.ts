import { existsSync } from "node:fs";
import type { Command } from "commander";
import { TEMPLATE_NAMES } from "../../../shared/antenna/model.ts";
import type { SendRequest } from "../../../shared/api.ts";
import type { ComparisonRequest } from "../../../shared/api/compare.ts";
import type { FileOptions } from "../../../shared/api/file.ts";
import { samePlane } from "../../../shared/compare/subjects.ts";
import { allWarnings } from "../../../shared/compare/wording.ts";
import { UserError } from "../../../shared/errors.ts";
import { checkOutputs, importTrace, readInputs, storedTrace } from "../comparing/inputs.ts";
import {
  addComparingOptions,
  cutsOf,
  MEASURED_HELP,
  type ComparingFlags,
} from "../comparing/options.ts";
import { comparisonJson, printComparison, printRemarks, saveReport } from "../comparing/results.ts";
import { openModel } from "../model-options.ts";
import { printJson } from "../output.ts";
import { readOptionsOf } from "../read-options.ts";
import { withWorkbench } from "../with-workbench.ts";

interface CompareFlags extends ComparingFlags {
  with: string;
}

const MODEL_FLAGS = [
  "set",
  "feed",
  "match",
  "matchAt",
  "method",
  "ground",
  "reference",
  "refine",
] as const;

/** The trace that `--with` names, or undefined for a model. */
async function referenceOf(request: SendRequest, flags: CompareFlags): Promise<string | undefined> {
  const file = flags.with;
  if (TEMPLATE_NAMES.some((name) => name === file)) return undefined;
  if (!existsSync(file)) return storedTrace(request, file);

  // The reading flags describe the measured files. This one takes only those it cannot do without.
  const typed = readOptionsOf(flags);
  const options: FileOptions = { encoding: typed.encoding };
  const { report, questions } = await request("file.preview", { file: { path: file }, options });
  if (report.kind === "model") return undefined;
  for (const { option } of questions) Object.assign(options, { [option]: typed[option] });
  if (report.kind === "sweep" && report.sweeps.length > 1) options.parameter = typed.parameter;
  const [cut, ...more] = cutsOf(flags);
  if (report.kind === "pattern" && report.cuts.length > 1 && cut && more.length === 0) {
    // A file that covers the sphere offers a few of its planes, and gives any other when asked.
    const offered = report.cuts.flatMap(({ plane }) => plane ?? []);
    if (offered.length > 0 && !offered.some((plane) => samePlane(plane, cut.plane)))
      options.plane = cut.plane;
  }
  return importTrace(request, file, options);
}

async function againstOf(
  request: SendRequest,
  flags: CompareFlags,
): Promise<ComparisonRequest["against"]> {
  const traceId = await referenceOf(request, flags);
  if (traceId === undefined) return { model: await openModel(request, flags.with, flags) };
  if (MODEL_FLAGS.every((flag) => flags[flag] === undefined)) return { traceId };
  throw new UserError(
    `${flags.with} holds data, so flags that change a model, such as --set, cannot apply. Leave them out, or name a model.`,
  );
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
    await checkOutputs(flags, [...files, flags.with]);
    await withWorkbench({ project: flags.project }, async (request) => {
      const against = await againstOf(request, flags);
      const inputs = await readInputs(
        request,
        files,
        flags,
        "model" in against ? against.model : null,
      );
      const { measured, settings } = inputs;
      const result = await request("compare.run", { measured, settings, against });
      const { comparisons, warnings, publishedSource } = result;
      if (flags.json) {
        printJson({
          comparisons: comparisons.map((comparison) => comparisonJson(comparison, inputs)),
          warnings: allWarnings(comparisons, warnings),
        });
      } else
        for (const comparison of comparisons)
          printComparison(comparison, undefined, publishedSource, inputs);
      printRemarks(comparisons, warnings);
      await saveReport(request, "comparison", flags);
    });
  });
}
