import type { Command } from "commander";
import type { SendRequest } from "../../../shared/api.ts";
import type { FileOutput } from "../../../shared/api/define.ts";
import type { CheckStep, FindResult, SerialPortInfo } from "../../../shared/api/probe.ts";
import { UserError } from "../../../shared/errors.ts";
import { checkWritable, saveFile } from "../../save-file.ts";
import { formatTable, print, printJson, remark } from "../output.ts";
import { withWorkbench } from "../with-workbench.ts";

interface CheckFlags {
  analyzer?: string;
  turntable?: string;
  find?: true | string[];
  out?: string;
  json?: boolean;
}

interface Outcome extends FindResult {
  ports: SerialPortInfo[];
  steps: CheckStep[];
  transcripts: FileOutput[];
}

/** An instrument that is given is checked as it is; any other, as it was first found. */
async function findAndCheck(request: SendRequest, flags: CheckFlags): Promise<Outcome> {
  const { analyzer, turntable, find = analyzer === undefined && turntable === undefined } = flags;
  const ports = find === true ? await request("probe.ports", {}) : [];
  const search = find && (await request("probe.find", { ports: find === true ? undefined : find }));
  const { found = [], notes = [] } = search || {};
  const firstFound = (wanted: string): string | undefined =>
    found.find(({ role }) => role === wanted)?.address;
  const addresses = {
    analyzer: analyzer ?? firstFound("analyzer"),
    turntable: turntable ?? firstFound("turntable"),
  };
  const hasAny = Object.values(addresses).some((address) => address !== undefined);
  const check = hasAny && (await request("probe.check", addresses));
  const transcripts = [search, check].flatMap((result) => (result ? [result.transcript] : []));
  return { ports, found, notes, steps: check ? check.steps : [], transcripts };
}

function show({ ports, found, notes, steps }: Outcome): void {
  const rows = [
    ...ports.map(({ path, description }) => ["port", "", path, description]),
    ...found.map(({ role, name, address }) => ["found", role, name, address]),
    ...steps.map(({ ok, instrument, title, detail }) => [
      ok ? "ok" : "FAILED",
      instrument,
      title,
      detail,
    ]),
  ];
  if (rows.length > 0) print(formatTable(rows));
  for (const note of notes) remark(note);
}

export function define(command: Command): void {
  command
    .description("try each instrument step by step, and save a transcript; it never turns a table")
    .option("--analyzer <address>", "such as hp8722d:/dev/ttyUSB0, hp8722d:COM3, or virtual")
    .option("--turntable <address>", "such as gs232a:COM4, rotctld://localhost:4533, or virtual")
    .option(
      "--find [ports...]",
      "first look on these serial ports or HOST:PORTs, or on every USB serial port (the default without an address)",
    )
    .option("--out <file>", "where to save the transcript (default: boresight-check-TIME.txt)")
    .option("--json", "print the result as JSON")
    .action(async (flags: CheckFlags) => {
      if (flags.out !== undefined) await checkWritable(flags.out);
      const outcome = await withWorkbench({ instruments: true }, (request) =>
        findAndCheck(request, flags),
      );
      const { transcripts, ...result } = outcome;
      const { steps } = result;
      const failed = steps.find((step) => !step.ok);
      const transcript = flags.out ?? transcripts[0]!.fileName;
      if (flags.json) printJson({ ok: steps.length > 0 && !failed, ...result, transcript });
      else show(outcome);
      await saveFile(transcript, transcripts.map(({ text }) => text).join("\n"));
      remark(`The transcript is in ${transcript}.`);
      if (failed)
        throw new UserError(`The ${failed.instrument} failed its check. ${failed.detail}`);
      if (steps.length === 0) {
        throw new UserError(
          "No instrument was found. Give an address with --analyzer or --turntable, or the ports to look at with --find.",
        );
      }
    });
}
