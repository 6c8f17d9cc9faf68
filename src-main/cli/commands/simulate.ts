import type { Command } from "commander";
import type { Model, ModelOutline } from "../../../shared/antenna/model.ts";
import type { CutRequest, PredictRequest } from "../../../shared/antenna/prediction.ts";
import { extensionOf } from "../../../shared/formats/file-name.ts";
import { parseFrequencySpan } from "../../../shared/ranges.ts";
import { MODEL_HELP, openModel } from "../model-options.ts";
import {
  addPredictionOptions,
  checkOutputs,
  cutsOf,
  frequenciesOf,
  planesOf,
  type PredictionFlags,
} from "../modelling/options.ts";
import { printParameters, printPrediction, predictionJson } from "../modelling/results.ts";
import { printJson, warn } from "../output.ts";
import { repeatable } from "../repeatable.ts";
import { withWorkbench } from "../with-workbench.ts";

interface SimulateFlags extends PredictionFlags {
  figures?: boolean;
  arrayFactor?: boolean;
  converge?: boolean;
  parameters?: boolean;
  sphere?: string;
  currents?: string;
}

const PATTERN_ENDINGS = ["csv", "msi", "pln"];
const OUT_ENDINGS = ["s1p", ...PATTERN_ENDINGS, "nec", "json"];
const SPHERE_STEP_DEG = 5;
const AZIMUTH = { fixed: "theta", angleDeg: 90 } as const;

/** The cuts that were typed or, for a file that needs some, the model's own. */
function wantedPlanes(flags: SimulateFlags, outline: ModelOutline): CutRequest["plane"][] {
  const typed = planesOf(flags);
  if (typed.length > 0) return typed;
  const endings = (flags.out ?? []).map(extensionOf);
  if (endings.includes("msi") || endings.includes("pln")) {
    return [AZIMUTH, { fixed: "phi", angleDeg: outline.beam?.phiDeg ?? 0 }];
  }
  if (!endings.includes("csv") && !flags.arrayFactor && !flags.polarisation) return [];
  return [outline.cuts[0] ?? "E"];
}

function requestOf(model: Model, outline: ModelOutline, flags: SimulateFlags): PredictRequest {
  const isTemplate = model.antenna.kind === "template";
  const { sweepHz, figuresHz } = frequenciesOf(outline, flags);
  // A template's default sweep is there to be plotted; its cuts are wanted at the design frequency.
  const cutsEverywhere = flags.at === undefined && (flags.freq !== undefined || !isTemplate);
  return {
    ...cutsOf(wantedPlanes(flags, outline), flags),
    sweep: sweepHz,
    patternHz: [figuresHz],
    cutsHz: cutsEverywhere ? sweepHz : undefined,
    radiation: flags.figures || (isTemplate && !flags.json && !flags.out),
    gainSweep: flags.figures,
    arrayFactor: flags.arrayFactor,
    currents: flags.currents !== undefined,
    sphereStepDeg: flags.sphere === undefined ? undefined : SPHERE_STEP_DEG,
  };
}

async function simulate(from: string, flags: SimulateFlags): Promise<void> {
  const { out = [], sphere, currents } = flags;
  const span = flags.freq === undefined ? undefined : parseFrequencySpan(flags.freq);
  const tables = Object.entries({ "--sphere": sphere, "--currents": currents });
  const outputs = [
    ...out.map((file) => ["--out", file, OUT_ENDINGS] as const),
    ...tables.flatMap(([flag, file]) =>
      file === undefined ? [] : [[flag, file, ["csv"]] as const],
    ),
  ];
  await checkOutputs(outputs, from);
  await withWorkbench({}, async (request) => {
    const model = await openModel(request, from, flags);
    const outline = await request("model.outline", { model });
    if (flags.parameters) return printParameters(outline, flags.json);
    const wanted = requestOf(model, outline, flags);
    const prediction = await request("model.predict", { ...wanted, model, channel: "simulate" });
    prediction.warnings.forEach(warn);
    if (flags.arrayFactor && !prediction.arrayFactor) {
      warn("This model is not a template with several elements, so it has no array factor.");
    }
    if (outputs.length > 0) {
      const { savePrediction } = await import("../modelling/files.ts");
      await savePrediction(request, { model, prediction, span }, flags);
    }
    const convergence = flags.converge
      ? await request("model.converge", { model, frequencyHz: wanted.patternHz![0], sweep: span })
      : undefined;
    if (flags.json) printJson(predictionJson(model, prediction, convergence));
    else printPrediction(model, prediction, convergence);
  });
}

export function define(command: Command): void {
  command
    .description("predict a model's impedance, S11 and patterns")
    .argument("<model>", MODEL_HELP)
    .option("--at <frequency>", "the one frequency of cuts, figures, sphere and currents")
    .option(
      "--out <file>",
      ".s1p gets the sweep, .csv or .msi the cuts, .nec a deck and .json a model file",
      repeatable,
    )
    .option("--figures", "also give gain, directivity, efficiency, beamwidths and front-to-back")
    .option("--array-factor", "also estimate the cuts as one element's times the array factor")
    .option("--sphere <file.csv>", `save the gain over the sphere, every ${SPHERE_STEP_DEG}°`)
    .option("--currents <file.csv>", "save the current in each segment")
    .option("--converge", "refine the mesh and report how far each figure moves")
    .option("--parameters", "only list the model's parameters");
  addPredictionOptions(command).action(simulate);
}
