// The flags that `simulate` and `study` share.
import type { Command } from "commander";
import type { ModelOutline } from "../../../shared/antenna/model.ts";
import type { CutRequest, PredictRequest } from "../../../shared/antenna/prediction.ts";
import { UserError } from "../../../shared/errors.ts";
import { extensionOf } from "../../../shared/formats/file-name.ts";
import { parseCutPlane, parseFrequencySpan, spanFrequenciesHz } from "../../../shared/ranges.ts";
import { POLARISATIONS } from "../../../shared/trace.ts";
import { addModelOptions, positiveFlag, type ModelOptions } from "../model-options.ts";
import { oneOf } from "../read-options.ts";
import { refuseOverwriting } from "../refuse-overwriting.ts";
import { repeatable } from "../repeatable.ts";

export interface PredictionFlags extends ModelOptions {
  freq?: string;
  at?: string;
  cut?: string[];
  polarisation?: string[];
  realised?: boolean;
  out?: string[];
  json?: boolean;
}

export function addPredictionOptions(command: Command): Command {
  command
    .option("--freq <frequency>", "470MHz or START:STOP:POINTS. Default: the model's own")
    .option(
      "--cut <plane>",
      "a pattern cut: theta=90, phi=90, or the principal plane E or H",
      repeatable,
    )
    .option(
      "--polarisation <part>",
      `of the cuts: ${POLARISATIONS.join(", ")}. Default: total`,
      repeatable,
    )
    .option("--realised", "give patterns as realised gain, with the mismatch in them")
    .option("--json", "print the result as JSON");
  return addModelOptions(command);
}

/** Figures are taken at the design frequency, or in the middle of a sweep that misses it. */
export function frequenciesOf(
  { designHz, frequenciesHz }: ModelOutline,
  { freq, at }: PredictionFlags,
): { sweepHz: number[]; figuresHz: number } {
  const sweepHz = freq === undefined ? frequenciesHz : spanFrequenciesHz(parseFrequencySpan(freq));
  const covered = sweepHz[0]! <= designHz && designHz <= sweepHz.at(-1)!;
  const ownHz = covered ? designHz : sweepHz[sweepHz.length >> 1]!;
  return { sweepHz, figuresHz: positiveFlag("--at", at, "Hz") ?? ownHz };
}

export function planesOf({ cut = [] }: PredictionFlags): CutRequest["plane"][] {
  return cut.map((typed) => {
    const principal = /^\s*([eh])(?:-plane)?\s*$/i.exec(typed)?.[1];
    return principal ? (principal.toUpperCase() as "E" | "H") : parseCutPlane(typed);
  });
}

export function cutsOf(
  planes: readonly CutRequest["plane"][],
  { polarisation = ["total"], realised }: PredictionFlags,
): Pick<PredictRequest, "cuts" | "scale"> {
  const parts = polarisation.map((typed) => oneOf("--polarisation", typed, POLARISATIONS));
  return {
    cuts: planes.flatMap((plane) => parts.map((part) => ({ plane, polarisation: part }))),
    scale: realised ? "realised-gain" : "gain",
  };
}

/** Fails before the solve, and never lets a result take the place of the model or of another result. */
export async function checkOutputs(
  outputs: readonly (readonly [flag: string, file: string, endings: readonly string[]])[],
  modelFile: string,
): Promise<void> {
  await refuseOverwriting(
    outputs.map(([, file]) => file),
    [modelFile],
  );
  for (const [flag, file, endings] of outputs) {
    if (!endings.includes(extensionOf(file))) {
      const listed = endings.map((ending) => `.${ending}`).join(", ");
      throw new UserError(
        `${flag} ${file}: end the name in ${endings.length > 1 ? "one of " : ""}${listed}.`,
      );
    }
    await (await import("../../save-file.ts")).checkWritable(file);
  }
}
