import type { Command } from "commander";
import type { ParameterInfo } from "../../../shared/antenna/model.ts";
import { findParameter, parseParameterValue } from "../../../shared/antenna/parameter-names.ts";
import type { FitResult, TrimResult, Varied } from "../../../shared/api/compare.ts";
import { parameterTable } from "../../../shared/compare/tables.ts";
import { allWarnings, quantity } from "../../../shared/compare/wording.ts";
import { CancelledError, UserError } from "../../../shared/errors.ts";
import { extensionOf } from "../../../shared/formats/file-name.ts";
import { parseInterval } from "../../../shared/ranges.ts";
import { saveFile } from "../../save-file.ts";
import { checkOutputs, readInputs, type Inputs } from "../comparing/inputs.ts";
import { addComparingOptions, MEASURED_HELP, type ComparingFlags } from "../comparing/options.ts";
import {
  comparisonJson,
  indented,
  printComparison,
  printRemarks,
  saveReport,
} from "../comparing/results.ts";
import { MODEL_HELP, openModel, positiveFlag } from "../model-options.ts";
import { print, printJson, remark, warn } from "../output.ts";
import { repeatable } from "../repeatable.ts";
import { withWorkbench } from "../with-workbench.ts";

interface FitFlags extends ComparingFlags {
  vary: string[];
  trim?: string;
  trimBy?: string[];
  out?: string;
}

/** A deck's symbol states no unit, but lengths that enclose its value show that it is in metres. */
function lengthsAround({ value }: ParameterInfo, bounds: string): [number, number] | undefined {
  if (!/\d\s*[cm]?m\s*$/.test(bounds)) return undefined;
  const [minM, maxM] = parseInterval(bounds, "m");
  return minM <= value && value <= maxM ? [minM, maxM] : undefined;
}

function variedOf(typed: string, parameters: ParameterInfo[]): Varied {
  const [, typedName = "", bounds] = /^([^=]*)(?:=(.*))?$/s.exec(typed)!;
  const parameter = findParameter(parameters, typedName.trim());
  const { name, unit } = parameter;
  if (bounds === undefined) return { name };
  const ends = bounds.split(":");
  if (ends.length !== 2)
    throw new UserError(
      `--vary ${typed}: give both bounds, as ${name}=MIN:MAX, or none. To set a value, use --set.`,
    );
  const [min, max] =
    unit === ""
      ? (lengthsAround(parameter, bounds) ?? ends.map((end) => parseParameterValue(parameter, end)))
      : parseInterval(bounds, unit);
  return { name, min, max };
}

function fitJson(fit: FitResult, trim: TrimResult | null, inputs: Inputs): unknown {
  const { findings, structured, converged, solves } = fit;
  const names = fit.parameters.map(({ name }) => name);
  const byName = <Value>(values: Value[]): Record<string, Value> =>
    Object.fromEntries(values.map((value, at) => [names[at], value]));
  const errorsOf = (index: number): unknown =>
    Object.fromEntries(
      fit.alignments
        .filter(({ comparison }) => comparison === index)
        .map(({ name, stdError }) => [name, stdError]),
    );
  return {
    parameters: byName(fit.parameters.map(({ name: _name, label: _label, ...figures }) => figures)),
    warnings: allWarnings(fit.after, fit.warnings),
    comparisons: fit.after.map((comparison, at) => ({
      ...comparisonJson(comparison, inputs),
      alignmentStdError: errorsOf(at),
    })),
    before: fit.before.map((comparison) => comparisonJson(comparison, inputs)),
    correlations: byName(fit.correlations.map(byName)),
    findings,
    structured,
    converged,
    solves,
    trim: trim && {
      ...trim,
      options: trim.options.map(({ model: _model, label: _label, ...option }) => option),
    },
  };
}

function printFit(fit: FitResult, trim: TrimResult | null, inputs: Inputs): void {
  fit.after.forEach((after, at) =>
    printComparison(after, fit.before[at], fit.publishedSource, inputs),
  );
  print(
    `Fit, with one standard error\n${indented(parameterTable(fit))}\n\n${fit.findings.join("\n")}`,
  );
  if (!trim) return;
  const [from, to] = [trim.resonanceHz, trim.targetHz].map((frequencyHz) =>
    quantity(frequencyHz, "Hz"),
  );
  print(`\nTo bring the match from ${from} to ${to}, by simulation, do one of these:`);
  for (const { advice } of trim.options) print(`  ${advice}`);
}

export function define(command: Command): void {
  command
    .description(
      "fit a model's parameters to measured sweeps and cuts, together with their alignment",
    )
    .argument("<model>", `${MODEL_HELP}. A deck's parameters are its SY symbols`)
    .argument("<measured...>", MEASURED_HELP)
    .requiredOption(
      "--vary <name[=min:max]>",
      "a parameter to fit, as length or length=300mm:340mm. Default bounds: 20 % either way",
      repeatable,
    )
    .option("--trim <frequency>", "also say what to change to bring the match to this frequency")
    .option("--trim-by <name>", "a parameter to trim. Default: each one that is varied", repeatable)
    .option("--out <file>", "save the fitted model: a NEC deck for .nec, else a model file");
  addComparingOptions(command).action(async (from: string, files: string[], flags: FitFlags) => {
    const targetHz = positiveFlag("--trim", flags.trim, "Hz");
    await checkOutputs(flags, [from, ...files]);
    await withWorkbench({ project: flags.project }, async (request) => {
      const model = await openModel(request, from, flags);
      const { parameters } = await request("model.outline", { model });
      const vary = flags.vary
        .flatMap((typed) => (typed.includes("=") ? typed : typed.split(",")))
        .map((typed) => variedOf(typed, parameters));
      const trimBy = flags.trimBy?.map((typed) => findParameter(parameters, typed).name);
      const inputs = await readInputs(request, files, flags, model);
      const fit = await request("compare.fit", {
        model,
        vary,
        measured: inputs.measured,
        settings: inputs.settings,
      });
      // The fit took long and stands by itself, so a trim that cannot be had is only a warning.
      const trim =
        targetHz === undefined && !trimBy
          ? null
          : await request("compare.trim", { targetHz, parameters: trimBy }).catch(
              (error: unknown) => {
                if (!(error instanceof UserError) || error instanceof CancelledError) throw error;
                fit.warnings.push(error.message);
                return null;
              },
            );
      fit.warnings = [...new Set([...fit.warnings, ...(trim?.warnings ?? [])])];
      if (flags.json) printJson(fitJson(fit, trim, inputs));
      else printFit(fit, trim, inputs);
      printRemarks(fit.after, fit.warnings);
      await saveReport(request, "fit", flags);
      if (flags.project !== undefined) await request("compare.saveFitted", {});
      if (flags.out === undefined) return;
      const { text, notes } = await request("model.export", {
        model: fit.fittedModel,
        format: extensionOf(flags.out) === "nec" ? "nec" : "model",
      });
      await saveFile(flags.out, text);
      notes.forEach(warn);
      remark(`Wrote ${flags.out}.`);
    });
  });
}
