import type { Command } from "commander";
import type { LegSummary, ScanLeg } from "../../../shared/api/capture.ts";
import { cutFigures } from "../../../shared/pattern/figures.ts";
import { parseInterval } from "../../../shared/ranges.ts";
import { cutsNear, type Pattern } from "../../../shared/trace.ts";
import { formatQuantity } from "../../../shared/units.ts";
import {
  addCaptureOptions,
  CALIBRATION_HELP,
  parsed,
  withBench,
  YES_HELP,
} from "../measuring/capture-options.ts";
import { checkOutputs, saveTrace, taggedName } from "../measuring/out-files.ts";
import { prepareGainScale, scanPlanOf, type ScanFlags } from "../measuring/scan-flags.ts";
import { describeSource } from "../measuring/sweep-words.ts";
import { formatTable, print, printJson } from "../output.ts";
import { repeatable } from "../repeatable.ts";

/** With several cuts each gets its own file, such as `cut-2-h-co.csv`. */
function filesFor(files: readonly string[], legs: readonly ScanLeg[], index: number): string[] {
  const { plane, polarisation } = legs[index]!;
  const tag = [index + 1, plane?.toLowerCase(), polarisation].filter(Boolean).join("-");
  return files.map((file) => (legs.length === 1 ? file : taggedName(file, tag)));
}

function summaryOf({ label, traceId, done, drift }: LegSummary, pattern: Pattern) {
  const cut = cutsNear(pattern)[0]!;
  const { peakDb, peakDeg, beamwidthDeg, frontToBackDb } = cutFigures(cut);
  const { scale } = pattern;
  return {
    label,
    traceId,
    frequencyHz: cut.frequencyHz!,
    scale,
    angles: done,
    peakDb,
    peakDeg,
    beamwidthDeg,
    frontToBackDb,
    drift,
  };
}

function rowOf(cut: ReturnType<typeof summaryOf>): string[] {
  const shown = (value: number | null | undefined, digits: number, unit: string): string =>
    typeof value === "number" ? `${value.toFixed(digits)}${unit}` : "-";
  return [
    cut.label,
    formatQuantity(cut.frequencyHz, "Hz"),
    String(cut.angles),
    `${shown(cut.peakDb, 2, cut.scale === "relative" ? " dB" : " dBi")} at ${shown(cut.peakDeg, 1, "°")}`,
    shown(cut.beamwidthDeg, 1, "°"),
    shown(cut.frontToBackDb, 1, " dB"),
    shown(cut.drift?.levelDb, 2, " dB"),
  ];
}

async function scanAndReport(flags: ScanFlags): Promise<void> {
  const plan = scanPlanOf(flags);
  const travel =
    flags.travel === undefined
      ? undefined
      : parsed("--travel", flags.travel, (text) => parseInterval(text, "deg"));
  const filesByLeg = plan.legs.map((_, index) => filesFor(flags.out ?? [], plan.legs, index));
  const files = filesByLeg.flat();
  await checkOutputs(files, ["csv", "msi"]);

  const { scan, patterns } = await withBench(flags, async (request) => {
    if (travel) {
      const [minDeg, maxDeg] = travel;
      await request("bench.limits", { limits: { minDeg, maxDeg }, remember: false });
    }
    const applyGainScale = await prepareGainScale(request, flags, plan);
    const { resume, zeroHere, zeroRestored } = flags;
    const scan = await request("capture.scan", { ...plan, resume, zeroHere, zeroRestored });
    await applyGainScale(scan);
    const shown = await Promise.all(
      scan.legs.map(({ traceId }) => request("trace.get", { id: traceId! })),
    );
    return { scan, patterns: shown.map(({ trace }) => trace as Pattern) };
  });
  const keptIn = `${flags.project}: --resume with another --out writes it without measuring`;
  for (const [index, pattern] of patterns.entries()) {
    for (const file of filesByLeg[index]!) await saveTrace(file, pattern, keptIn);
  }

  const cuts = scan.legs.map((leg, index) => summaryOf(leg, patterns[index]!));
  const { provenance } = patterns[0]!;
  const { id, name, measured, warnings } = scan;
  if (flags.json)
    return printJson({ kind: "pattern", id, name, cuts, measured, provenance, files, warnings });
  print(`${name} (${describeSource(provenance)})`);
  print(
    formatTable([
      ["Cut", "Frequency", "Angles", "Peak", "Beamwidth", "Front to back", "Drift"],
      ...cuts.map(rowOf),
    ]),
  );
  for (const file of files) print(`Written ${file}`);
}

export function define(command: Command): void {
  addCaptureOptions(command.description("turn the table and measure S21 at each angle"))
    .requiredOption(
      "--turntable <address>",
      "such as gs232a:COM4, rotctld://localhost:4533, manual, or virtual",
    )
    .requiredOption(
      "--angles <range>",
      "START:STOP:STEP in degrees, both ends included, such as 0:355:5",
    )
    .requiredOption("--project <dir>", "where each angle is stored as it is measured")
    .option(
      "--out <file>",
      ".csv or .msi; with several cuts, one file for each. May be repeated",
      repeatable,
    )
    .option("--resume", "measure only what the project's scan with these settings lacks")
    .option(
      "--cut <cut>",
      "what is mounted, such as E:co, H:cross or theta=90. Repeat it for several cuts, with a prompt between them",
      repeatable,
    )
    .option("--calibration <which>", CALIBRATION_HELP, "auto")
    .option("--settle <time>", "the wait at each angle before the sweep, such as 2s")
    .option("--no-drift-check", "leave out the last return to the first angle")
    .option(
      "--show-freq <frequency>",
      "the frequency to report and show first; without it, the middle of the sweep",
    )
    .option(
      "--travel <range>",
      "MIN:MAX in degrees that the table must stay within, against cable wrap",
    )
    .option(
      "--zero-here",
      "call the table's present position 0°; a resumed scan keeps the zero that it had",
    )
    .option(
      "--zero-restored",
      "with --resume after a lost zero: the table stands at the scan's 0° again",
    )
    .option(
      "--gain <gain>",
      "put the pattern in dBi: the antenna's gain, such as 6.2dBi, or a file from the gain command",
    )
    .option("--gain-at <angle>", "the table angle at which that gain holds; without it, the peak")
    .option("--yes", YES_HELP)
    .action(scanAndReport);
}
