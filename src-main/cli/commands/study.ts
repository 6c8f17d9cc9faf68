import path from "node:path";
import type { Command } from "commander";
import { FIGURE_NAMES, type FigureName } from "../../../shared/antenna/figures.ts";
import { METHOD_LABELS, type Model, type ModelOutline } from "../../../shared/antenna/model.ts";
import { splitAssignment } from "../../../shared/antenna/parameter-names.ts";
import {
  FAMILIES,
  FAMILY_NAMES,
  type FamilyName,
} from "../../../shared/antenna/pictures/families.ts";
import { figurePlot } from "../../../shared/antenna/pictures/figure-plot.ts";
import type { PredictRequest } from "../../../shared/antenna/prediction.ts";
import type { Study } from "../../../shared/api/model.ts";
import { UserError } from "../../../shared/errors.ts";
import { traceOutput } from "../../../shared/formats/write.ts";
import { formatQuantity } from "../../../shared/units.ts";
import { saveFile } from "../../save-file.ts";
import { MODEL_HELP, openModel } from "../model-options.ts";
import { save } from "../modelling/files.ts";
import {
  addPredictionOptions,
  checkOutputs,
  cutsOf,
  frequenciesOf,
  planesOf,
  type PredictionFlags,
} from "../modelling/options.ts";
import { cutJson, headline, showFigure } from "../modelling/results.ts";
import { parseVaried } from "../modelling/vary.ts";
import { formatTable, print, printJson, remark, warn } from "../output.ts";
import { oneOf } from "../read-options.ts";
import { repeatable } from "../repeatable.ts";
import { withWorkbench } from "../with-workbench.ts";

interface StudyFlags extends PredictionFlags {
  vary: string[];
  plot?: string[];
  curves?: string;
  rematch?: boolean;
}

interface Plot {
  what: FamilyName | FigureName;
  file: string;
}

const COLUMNS: Partial<Record<FigureName, string>> = {
  resistanceOhm: "R",
  reactanceOhm: "X",
  s11Db: "S11",
  resonanceHz: "Best match",
  bandwidthHz: "-10 dB band",
  gainDbi: "Gain",
  frontToBackDb: "F/B",
  beamwidthEDeg: "E width",
  beamwidthHDeg: "H width",
};

const isFamily = (what: string): what is FamilyName => Object.hasOwn(FAMILIES, what);

function parsePlot(typed: string): Plot {
  const [what, file] = splitAssignment(typed, "s11=family.svg");
  return { what: oneOf("--plot", what, [...FAMILY_NAMES, ...FIGURE_NAMES])!, file };
}

function requestOf(outline: ModelOutline, flags: StudyFlags, plots: Plot[]): PredictRequest {
  const needs = new Set(plots.flatMap(({ what }) => (isFamily(what) ? FAMILIES[what].needs : [])));
  const { sweepHz, figuresHz } = frequenciesOf(outline, flags);
  if (sweepHz.length === 1 && (needs.has("sweep") || needs.has("gainSweep"))) {
    throw new UserError("A plot against frequency needs a sweep. Give --freq START:STOP:POINTS.");
  }
  const typed = planesOf(flags);
  const planes =
    typed.length === 0 && needs.has("cuts") ? [outline.cuts[0] ?? ("E" as const)] : typed;
  return {
    ...cutsOf(planes, flags),
    sweep: sweepHz,
    patternHz: [figuresHz],
    gainSweep: needs.has("gainSweep"),
    currents: needs.has("currents"),
  };
}

function draw(model: Model, study: Study, what: Plot["what"]): string {
  const atOne = !isFamily(what) || ["cuts", "currents"].includes(FAMILIES[what].needs);
  const title = `${model.name}, simulated${atOne ? ` at ${formatQuantity(study.frequencyHz, "Hz")}` : ""}`;
  const cuts = study.steps[0]!.prediction.pattern?.cuts;
  const plane = what === "pattern" && cuts!.length === 1 ? `: ${cuts![0]!.label}` : "";
  const frame = { title: title + plane, showTitle: true };
  return isFamily(what)
    ? FAMILIES[what].draw(study.steps, frame).text
    : figurePlot(what, [{ study, label: METHOD_LABELS[model.method] }], frame).text;
}

async function saveCurves(folder: string, { steps }: Study): Promise<void> {
  for (const { sweep, pattern } of steps.map(({ prediction }) => prediction)) {
    const files = [
      traceOutput(sweep!, "touchstone"),
      ...(pattern ? [traceOutput(pattern, "csv")] : []),
    ];
    for (const { fileName, text } of files) await saveFile(path.join(folder, fileName), text);
  }
  remark(`Wrote the curves of ${steps.length} steps to ${folder}.`);
}

function printStudy(model: Model, { parameters, frequencyHz, steps }: Study): void {
  const shown = FIGURE_NAMES.filter(
    (name) => COLUMNS[name] && steps.some(({ figures }) => figures[name] !== null),
  );
  const rows = steps.map(({ values, figures }) => [
    ...parameters.map(({ name, unit }) => formatQuantity(values[name]!, unit)),
    ...shown.map((name) => showFigure(name, figures[name])),
  ]);
  const header = [...parameters.map(({ name }) => name), ...shown.map((name) => COLUMNS[name]!)];
  print(headline(model));
  print(`At ${formatQuantity(frequencyHz, "Hz")}. R and X are at the antenna's terminals.\n`);
  print(formatTable([header, ...rows]));
}

function studyJson(model: Model, { steps, ...study }: Study): object {
  return {
    origin: "simulated",
    model: model.name,
    method: model.method,
    ...study,
    steps: steps.map(({ values, figures, prediction }) => ({
      values,
      figures,
      cuts: prediction.pattern?.cuts.map(cutJson),
    })),
  };
}

async function runStudy(from: string, flags: StudyFlags): Promise<void> {
  const { out = [], rematch } = flags;
  const plots = (flags.plot ?? []).map(parsePlot);
  await checkOutputs(
    [
      ...out.map((file) => ["--out", file, ["csv"]] as const),
      ...plots.map(({ file }) => ["--plot", file, ["svg"]] as const),
    ],
    from,
  );
  await withWorkbench({}, async (request) => {
    const model = await openModel(request, from, flags);
    const outline = await request("model.outline", { model });
    const vary = flags.vary.map((typed) => parseVaried(typed, outline.parameters));
    const predict = requestOf(outline, flags, plots);
    const study = await request("model.study", { model, vary, predict, rematch });
    study.warnings.forEach(warn);
    if (flags.json) printJson(studyJson(model, study));
    else printStudy(model, study);
    for (const file of out)
      await save(file, (await request("model.studyTable", { model, study })).text);
    for (const { what, file } of plots) await save(file, draw(model, study, what));
    if (flags.curves !== undefined) await saveCurves(flags.curves, study);
  });
}

export function define(command: Command): void {
  command
    .description("step a model's parameter, and tabulate or plot what changes")
    .argument("<model>", MODEL_HELP)
    .requiredOption(
      "--vary <name=values>",
      "START:STOP:COUNT or a list, as in length=280mm:360mm:9 or elements=1,2. Several move in step",
      repeatable,
    )
    .option(
      "--at <frequency>",
      "where figures, cuts and currents are taken. Default: the design frequency",
    )
    .option("--rematch", "design the stub match anew at each step")
    .option("--out <file.csv>", "save every figure of every step", repeatable)
    .option(
      "--plot <what=file.svg>",
      `draw a family of curves (${FAMILY_NAMES.join(", ")}) or a figure against the parameter (${FIGURE_NAMES.join(", ")})`,
      repeatable,
    )
    .option("--curves <dir>", "save each step's sweep and cuts in this folder");
  addPredictionOptions(command).action(runStudy);
}
