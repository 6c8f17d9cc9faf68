import type { Command } from "commander";
import type { SendRequest } from "../../../shared/api.ts";
import { GAIN_METHODS, type GainResult, type GainSetup } from "../../../shared/api/capture.ts";
import { UserError } from "../../../shared/errors.ts";
import type { Trace } from "../../../shared/trace.ts";
import { formatQuantity } from "../../../shared/units.ts";
import {
  addCaptureOptions,
  CALIBRATION_HELP,
  KIT_HELP,
  kitOf,
  quantityFlag,
  stimulusOf,
  withBench,
  YES_HELP,
  type CaptureFlags,
} from "../measuring/capture-options.ts";
import { importSweep, knownGain } from "../measuring/known-gain.ts";
import { checkOutputs, saveTrace, taggedName } from "../measuring/out-files.ts";
import { describeSource } from "../measuring/sweep-words.ts";
import { formatTable, print, printJson } from "../output.ts";
import { oneOf } from "../read-options.ts";
import { repeatable } from "../repeatable.ts";
import { withWorkbench } from "../with-workbench.ts";

interface GainFlags extends Partial<CaptureFlags> {
  method: string;
  distance?: string;
  size?: string;
  cableLoss?: string;
  standard?: string;
  mismatch?: boolean;
  s21?: string[];
  s11A?: string;
  s11B?: string;
  s11C?: string;
  calibration: string;
  kit?: string;
  unit: string;
  out?: string;
}

type Outcome = GainResult & { traces: Trace[] };

async function setupOf(request: SendRequest, flags: GainFlags): Promise<GainSetup> {
  const reflection = async (path?: string): Promise<string | undefined> =>
    path === undefined ? undefined : importSweep(request, path, "S11");
  return {
    method: oneOf("--method", flags.method, GAIN_METHODS)!,
    name: flags.name,
    notes: flags.notes,
    distanceM: quantityFlag("--distance", flags.distance, "m", 0.001),
    sizeM: quantityFlag("--size", flags.size, "m", 0.001),
    cableLossDb: quantityFlag("--cable-loss", flags.cableLoss, "dB", 0, 200) ?? 0,
    standard:
      flags.standard === undefined
        ? undefined
        : await knownGain(request, "--standard", flags.standard),
    reflections: {
      a: await reflection(flags.s11A),
      b: await reflection(flags.s11B),
      c: await reflection(flags.s11C),
    },
  };
}

async function withTraces(request: SendRequest, result: GainResult): Promise<Outcome> {
  const shown = await Promise.all(
    result.antennas.map(({ traceId }) => request("trace.get", { id: traceId })),
  );
  return { ...result, traces: shown.map(({ trace }) => trace) };
}

function findGain(flags: GainFlags): Promise<Outcome> {
  const { analyzer, freq, s21, calibration, mismatch } = flags;
  if (s21 && analyzer === undefined && freq === undefined && !mismatch) {
    return withWorkbench({ project: flags.project }, async (request) => {
      const setup = await setupOf(request, flags);
      const transmissionIds: string[] = [];
      for (const path of s21) transmissionIds.push(await importSweep(request, path, "S21"));
      return withTraces(
        request,
        await request("capture.computeGain", { ...setup, transmissionIds }),
      );
    });
  }
  if (s21 || analyzer === undefined || freq === undefined) {
    throw new UserError(
      "Give either --analyzer and --freq (and --mismatch) to measure, or --s21 (and --s11-a) with files that were measured before.",
    );
  }
  const stimulus = stimulusOf({ ...flags, analyzer, freq });
  return withBench({ ...flags, analyzer, freq }, async (request) => {
    const plan = {
      ...stimulus,
      ...(await setupOf(request, flags)),
      calibration,
      mismatch,
      kit: await kitOf(request, flags.kit),
    };
    return withTraces(request, await request("capture.gain", plan));
  });
}

async function report(flags: GainFlags): Promise<void> {
  const unit = oneOf("--unit", flags.unit, ["dBi", "dBd"])!;
  const method = oneOf("--method", flags.method, GAIN_METHODS)!;
  const { out } = flags;
  const files =
    out === undefined
      ? []
      : [out, ...(method === "three-antenna" ? ["b", "c"] : []).map((tag) => taggedName(out, tag))];
  await checkOutputs(files, ["csv"]);
  const { traces, ...result } = await findGain(flags);
  for (const [index, file] of files.entries()) await saveTrace(file, traces[index]!, flags.project);

  const { provenance } = traces[0]!;
  const { antennas } = result;
  if (flags.json) return printJson({ kind: "gain", method, ...result, provenance, files });
  const headings = antennas.map(
    ({ label, realised }) => `${label}: ${realised ? "realised gain" : "gain"}, ${unit}`,
  );
  const rows = antennas[0]!.frequenciesHz.map((hz, point) => [
    formatQuantity(hz, "Hz", 9),
    ...antennas.map(({ gainDbi, gainDbd }) =>
      (unit === "dBi" ? gainDbi : gainDbd)[point]!.toFixed(2),
    ),
  ]);
  print(`Gain by the ${method} method (${describeSource(provenance)})`);
  print(formatTable([["Frequency", ...headings], ...rows]));
  for (const file of files) print(`Written ${file}`);
}

export function define(command: Command): void {
  command
    .description("measure gain against frequency, or work it out from files")
    .requiredOption("--method <method>", GAIN_METHODS.join(", "));
  addCaptureOptions(command, false)
    .option("--distance <length>", "between the antennas, such as 4m")
    .option(
      "--size <length>",
      "the largest dimension of the largest antenna, reflector included, to check the far field",
    )
    .option(
      "--standard <gain>",
      "substitution: the standard's gain, such as 7.1dBd, or a file of its dBi against frequency",
    )
    .option(
      "--cable-loss <dB>",
      "loss in the path that no thru calibration removes, as a positive figure",
    )
    .option("--mismatch", "also measure each antenna's S11, to give gain instead of realised gain")
    .option(
      "--s21 <file>",
      "in place of the analyzer. Repeat it: test then standard; the pair; or A-B, A-C, B-C",
      repeatable,
    )
    .option("--s11-a <file>", "the calibrated S11 of the antenna under test, or of antenna A")
    .option("--s11-b <file>", "that of the standard, the twin, or antenna B")
    .option("--s11-c <file>", "that of antenna C")
    .option("--calibration <which>", CALIBRATION_HELP, "auto")
    .option("--kit <file>", KIT_HELP)
    .option("--unit <unit>", "of the printed table: dBi or dBd", "dBi")
    .option(
      "--out <file>",
      "a .csv, in dBi; antennas B and C of three get NAME-b.csv and NAME-c.csv",
    )
    .option(
      "--project <dir>",
      "keep every sweep and the gain in this project, and use its calibrations",
    )
    .option("--yes", YES_HELP)
    .action(report);
}
