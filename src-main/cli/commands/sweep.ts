import type { Command } from "commander";
import type { SweepPlan } from "../../../shared/api/capture.ts";
import { describeFrequencies } from "../../../shared/rf/calibration.ts";
import { sweepFigures } from "../../../shared/rf/figures.ts";
import { parseLimitLine } from "../../../shared/rf/limit-lines.ts";
import { sweepLevelsDb, type Sweep } from "../../../shared/trace.ts";
import { formatQuantity } from "../../../shared/units.ts";
import {
  addCaptureOptions,
  CALIBRATION_HELP,
  countFlag,
  parsed,
  quantityFlag,
  stimulusOf,
  withBench,
  type CaptureFlags,
} from "../measuring/capture-options.ts";
import { runLogCommand } from "../measuring/log-command.ts";
import { checkOutputs, saveTrace } from "../measuring/out-files.ts";
import {
  describeBandwidth,
  describeDip,
  describeSource,
  describeVerdict,
  EXIT_LIMIT_FAILED,
} from "../measuring/sweep-words.ts";
import { formatTable, print, printJson, remark } from "../output.ts";
import { oneOf } from "../read-options.ts";
import { repeatable } from "../repeatable.ts";

interface SweepFlags extends CaptureFlags {
  out?: string[];
  parameter: string;
  calibration: string;
  limit?: string[];
  lowerLimit?: string[];
  portExtension?: string;
  every?: string;
  count?: string;
}

function portExtensionOf(text: string | undefined): SweepPlan["portExtension"] {
  if (text === undefined) return undefined;
  const [delay, ...loss] = text.split(":");
  return {
    delayS: quantityFlag("--port-extension", delay, "s", -1e-5, 1e-5)!,
    lossDb: quantityFlag("--port-extension", loss.join(":") || "0", "dB", 0, 100)!,
  };
}

function planOf(flags: SweepFlags): SweepPlan {
  const { limit = [], lowerLimit = [] } = flags;
  return {
    ...stimulusOf(flags),
    parameter: oneOf("--parameter", flags.parameter, ["S11", "S21"])!,
    calibration: flags.calibration,
    portExtension: portExtensionOf(flags.portExtension),
    limits: [
      ...limit.map((text) => parsed("--limit", text, parseLimitLine)),
      ...lowerLimit.map((text) =>
        parsed("--lower-limit", text, (typed) => parseLimitLine(typed, "min")),
      ),
    ],
  };
}

async function sweepOnce(flags: SweepFlags, plan: SweepPlan, files: string[]): Promise<void> {
  const { sweep, figures, ...result } = await withBench(flags, async (request) => {
    const swept = await request("capture.sweep", plan);
    return { ...swept, sweep: (await request("trace.get", { id: swept.traceId })).trace as Sweep };
  });
  for (const file of files) await saveTrace(file, sweep, flags.project);
  if (figures.verdict?.passed === false) process.exitCode = EXIT_LIMIT_FAILED;

  const { name, parameter, frequenciesHz, values, provenance } = sweep;
  const { minDb, minHz, maxDb, maxHz } = sweepFigures(sweep);
  const isReflection = parameter === "S11";
  if (flags.json) {
    const levelsDb = sweepLevelsDb(sweep);
    return printJson({
      kind: "sweep",
      parameter,
      ...plan.span,
      ...(isReflection && { minS11Db: minDb, minS11Hz: minHz }),
      ...figures,
      ...result,
      provenance,
      files,
      frequencies: frequenciesHz.map((hz, index) => ({
        hz,
        re: values.re[index],
        im: values.im[index],
        levelDb: levelsDb[index],
      })),
    });
  }
  const levels =
    isReflection && frequenciesHz.length > 1
      ? [
          ["Best match", describeDip(figures)],
          ["Bandwidth at -10 dB", describeBandwidth(figures)],
        ]
      : [
          [
            frequenciesHz.length > 1 ? `Highest ${parameter}` : parameter,
            `${maxDb.toFixed(2)} dB at ${formatQuantity(maxHz, "Hz")}`,
          ],
        ];
  const calibration = sweep.correctedByAnalyzer
    ? "the analyzer's own"
    : (result.calibration ?? "none");
  print(
    formatTable([
      [name, describeSource(provenance)],
      ["Frequencies", describeFrequencies(frequenciesHz)],
      ["Calibration", calibration],
      ...levels,
      ...(figures.verdict ? [["Limits", describeVerdict(figures.verdict)]] : []),
      ...files.map((file) => ["Written", file]),
    ]),
  );
  if (files.length === 0 && flags.project === undefined)
    remark("Not stored. Add --out FILE or --project DIR to keep a sweep.");
}

export function define(command: Command): void {
  addCaptureOptions(command.description("measure S11, once or as a log"))
    .option(
      "--out <file>",
      ".s1p or .csv. Of a log, .csv gets the figures and .s1p the last sweep. May be repeated",
      repeatable,
    )
    .option("--project <dir>", "keep the sweep in this project, and use its calibration")
    .option("--parameter <name>", "S11 or S21", "S11")
    .option("--calibration <which>", CALIBRATION_HELP, "auto")
    .option(
      "--port-extension <line>",
      "take away a line's one-way delay and loss: 1.2ns or 1.2ns:0.3dB",
    )
    .option(
      "--limit <line>",
      "a level to stay below, such as 460MHz:480MHz:-10dB; exit code 2 if it is crossed. May be repeated",
      repeatable,
    )
    .option("--lower-limit <line>", "a level to stay above. May be repeated", repeatable)
    .option("--every <time>", "log: the interval between sweeps, such as 10s or 5min")
    .option("--count <sweeps>", "log: how many sweeps; without it, until Ctrl-C")
    .action(async (flags: SweepFlags) => {
      const plan = planOf(flags);
      const everyS = quantityFlag("--every", flags.every, "s", 0, 604_800);
      const count = countFlag("--count", flags.count);
      const files = flags.out ?? [];
      await checkOutputs(files, ["touchstone", "csv"]);
      if (everyS === undefined && count === undefined) return sweepOnce(flags, plan, files);
      return runLogCommand(flags, { ...plan, everyS: everyS ?? 0, count }, files);
    });
}
