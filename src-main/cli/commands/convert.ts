import type { Command } from "commander";
import type { SendRequest } from "../../../shared/api.ts";
import type { InputOf } from "../../../shared/api/define.ts";
import type { fileRequests } from "../../../shared/api/file.ts";
import { UserError } from "../../../shared/errors.ts";
import { WRITE_FORMATS } from "../../../shared/formats/options.ts";
import { parseInterval } from "../../../shared/ranges.ts";
import { REFLECTION_STANDARDS, type ReflectionStandard } from "../../../shared/rf/cal-kit.ts";
import { saveFile } from "../../save-file.ts";
import { print, printJson, remark, warn } from "../output.ts";
import {
  addGroundOption,
  addReadOptions,
  oneOf,
  readOptionsOf,
  type ReadFlags,
} from "../read-options.ts";
import { refuseOverwriting } from "../refuse-overwriting.ts";
import { withWorkbench } from "../with-workbench.ts";

type StandardFlags = Partial<
  Record<ReflectionStandard | `${ReflectionStandard}Definition` | "kit", string>
>;
type Flags = ReadFlags & StandardFlags & { gate?: string; format?: string; json?: boolean };
type Calibration = InputOf<(typeof fileRequests)["file.convert"]>["calibration"];

const standardFiles = (flags: Flags): (string | undefined)[] =>
  REFLECTION_STANDARDS.flatMap((standard) => [flags[standard], flags[`${standard}Definition`]]);

async function calibrationOf(request: SendRequest, flags: Flags): Promise<Calibration> {
  const { open, short, load, kit } = flags;
  if (!kit && standardFiles(flags).every((path) => path === undefined)) return undefined;
  if (!open || !short || !load) {
    const missing = REFLECTION_STANDARDS.filter((standard) => !flags[standard]).map(
      (standard) => `--${standard}`,
    );
    throw new UserError(
      `A one-port correction needs all three standards. Add ${missing.join(" and ")}.`,
    );
  }
  const definitions = REFLECTION_STANDARDS.flatMap((standard) => {
    const path = flags[`${standard}Definition`];
    return path === undefined ? [] : [[standard, { path }]];
  });
  return {
    open: { path: open },
    short: { path: short },
    load: { path: load },
    kit: kit === undefined ? undefined : await request("capture.readKit", { file: { path: kit } }),
    definitions: Object.fromEntries(definitions),
  };
}

async function convert(input: string, output: string, flags: Flags): Promise<void> {
  const options = readOptionsOf(flags);
  const format = oneOf("--format", flags.format, WRITE_FORMATS);
  const delays = flags.gate === undefined ? undefined : parseInterval(flags.gate, "s");
  const gate = delays && { startS: delays[0], stopS: delays[1] };
  await refuseOverwriting([output], [input, flags.kit, ...standardFiles(flags)]);
  const { output: written, ...notes } = await withWorkbench({}, async (request) => {
    const calibration = await calibrationOf(request, flags);
    return request("file.convert", {
      file: { path: input },
      options,
      outputName: output,
      format,
      calibration,
      gate,
    });
  });
  await saveFile(output, written.text);
  for (const assumption of notes.assumptions) remark(`Assumed: ${assumption}`);
  for (const warning of notes.warnings) warn(warning);
  if (flags.json) printJson({ file: output, ...notes });
  else print([...notes.steps, `Wrote ${output}`].join("\n"));
}

export function define(command: Command): void {
  command
    .description(
      "write a file in another format, with one-port correction and a time gate on the way",
    )
    .argument("<in>", "a sweep, a pattern or a model, in any format")
    .argument("<out>", "ends in .s1p, .s2p, .csv or .msi; for a model, in .nec or .json")
    .option(
      "--format <name>",
      `the format, whatever the name ends in: ${WRITE_FORMATS.join(", ")}`,
    );
  for (const standard of REFLECTION_STANDARDS)
    command.option(`--${standard} <file>`, `the raw sweep of the ${standard} standard`);
  command.option("--kit <file>", "the calibration kit's JSON file (default: ideal standards)");
  for (const standard of REFLECTION_STANDARDS) {
    command.option(
      `--${standard}-definition <file>`,
      `the true S11 of the ${standard}, in place of the kit's`,
    );
  }
  command
    .option(
      "--gate <start:stop>",
      "keep only these delays, there and back for a reflection: 2ns:12ns",
    )
    .option("--json", "print the result as JSON");
  addReadOptions(addGroundOption(command)).action(convert);
}
