import type { Command } from "commander";
import { spanFrequenciesHz } from "../../../shared/ranges.ts";
import { describeFrequencies } from "../../../shared/rf/calibration.ts";
import {
  addCaptureOptions,
  KIT_HELP,
  kitOf,
  stimulusOf,
  withBench,
  YES_HELP,
  type CaptureFlags,
} from "../measuring/capture-options.ts";
import { describeSource } from "../measuring/sweep-words.ts";
import { formatTable, print, printJson, remark } from "../output.ts";

interface CalibrateFlags extends CaptureFlags {
  thru?: boolean;
  kit?: string;
}

export function define(command: Command): void {
  addCaptureOptions(command.description("calibrate with open, short and load, or with a thru"))
    .requiredOption("--project <dir>", "the project whose measurements it is for")
    .option("--thru", "a thru response for S21, instead of a one-port calibration for S11")
    .option("--kit <file>", KIT_HELP)
    .option("--yes", YES_HELP)
    .action(async (flags: CalibrateFlags) => {
      const plan = { ...stimulusOf(flags), kind: flags.thru ? "thru" : "one-port" } as const;
      const calibration = await withBench(flags, async (request) =>
        request("capture.calibrate", { ...plan, kit: await kitOf(request, flags.kit) }),
      );
      if (flags.json) return printJson(calibration);
      print(
        formatTable([
          [calibration.name, describeSource({ ...calibration, source: calibration.analyzer })],
          ["Id", calibration.id],
          ["Frequencies", describeFrequencies(spanFrequenciesHz(calibration.span))],
          ["Power", `${calibration.powerDbm} dBm`],
          ["Kit", calibration.kit],
        ]),
      );
      remark(
        "Connect the antenna again. Measurements in this project at these frequencies and this power are now corrected.",
      );
    });
}
