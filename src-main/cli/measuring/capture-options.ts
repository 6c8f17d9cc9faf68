import { Option, type Command } from "commander";
import type { SendRequest } from "../../../shared/api.ts";
import { isVirtualAddress } from "../../../shared/api/bench.ts";
import type { StimulusRequest } from "../../../shared/api/capture.ts";
import { messageOf, UserError } from "../../../shared/errors.ts";
import { parseFrequencySpan } from "../../../shared/ranges.ts";
import type { CalKit } from "../../../shared/rf/cal-kit.ts";
import { parseQuantity, type Unit } from "../../../shared/units.ts";
import { withWorkbench, type Session } from "../with-workbench.ts";

/** The flags that every measuring command has. */
export interface CaptureFlags {
  analyzer: string;
  turntable?: string;
  freq: string;
  power?: string;
  ifBandwidth?: string;
  averages?: string;
  name?: string;
  notes?: string;
  project?: string;
  yes?: boolean;
  json?: boolean;
}

export const CALIBRATION_HELP =
  "auto (the project's newest for these settings), none, or a calibration's id";
export const KIT_HELP =
  "the calibration kit, as a JSON file; without it the standards count as ideal";
export const YES_HELP = "confirm every prompt without waiting";

export function addCaptureOptions(command: Command, required = true): Command {
  const needed = (flags: string, help: string): Option =>
    new Option(flags, help).makeOptionMandatory(required);
  return command
    .addOption(
      needed("--analyzer <address>", "such as hp8722d:/dev/ttyUSB0, hp8722d:COM3, or virtual"),
    )
    .addOption(
      needed("--freq <frequencies>", "470MHz, or START:STOP:POINTS such as 400MHz:540MHz:201"),
    )
    .option("--power <dBm>", "the source's power; without it, as on the front panel")
    .option("--if-bandwidth <frequency>", "such as 300Hz; without it, as on the front panel")
    .option("--averages <count>", "how many sweeps to average into one")
    .option("--name <text>", "what to call the result")
    .option("--notes <text>", "notes to keep with the result")
    .option("--json", "print the result as JSON");
}

/** Reads a flag's text, and names the flag if that fails. */
export function parsed<Value>(flag: string, text: string, parse: (text: string) => Value): Value {
  try {
    return parse(text);
  } catch (error) {
    throw error instanceof UserError ? new UserError(`${flag}: ${messageOf(error)}`) : error;
  }
}

export function quantityFlag(
  flag: string,
  text: string | undefined,
  unit: Unit,
  min = -Infinity,
  max = Infinity,
): number | undefined {
  if (text === undefined) return undefined;
  const value = parsed(flag, text, (typed) => parseQuantity(typed, unit));
  if (value >= min && value <= max) return value;
  const bound = value < min ? `at least ${min}` : `at most ${max}`;
  throw new UserError(`${flag} must be ${`${bound} ${unit}`.trim()}, not "${text}".`);
}

export function countFlag(
  flag: string,
  text: string | undefined,
  max?: number,
): number | undefined {
  const count = quantityFlag(flag, text, "", 1, max);
  if (count === undefined || Number.isSafeInteger(count)) return count;
  throw new UserError(`${flag} must be a whole number, not "${text}".`);
}

export function stimulusOf(
  flags: CaptureFlags,
): StimulusRequest & { name?: string; notes?: string } {
  return {
    span: parsed("--freq", flags.freq, parseFrequencySpan),
    powerDbm: quantityFlag("--power", flags.power, "dB"),
    ifBandwidthHz: quantityFlag("--if-bandwidth", flags.ifBandwidth, "Hz", 1),
    averages: countFlag("--averages", flags.averages, 999),
    name: flags.name,
    notes: flags.notes,
  };
}

export async function kitOf(
  request: SendRequest,
  path: string | undefined,
): Promise<CalKit | undefined> {
  return path === undefined ? undefined : request("capture.readKit", { file: { path } });
}

/** Runs work on a workbench with the instruments connected. */
export function withBench<Result>(
  { analyzer, turntable, project, yes }: CaptureFlags,
  work: (request: SendRequest, session: Session) => Promise<Result>,
): Promise<Result> {
  // In a script there is nobody to ask, and on the virtual bench nothing to ask for.
  const unattended =
    !process.stdin.isTTY && [analyzer, turntable ?? "virtual"].every(isVirtualAddress);
  return withWorkbench(
    { project, instruments: true, yes: yes ?? unattended },
    async (request, session) => {
      await request("bench.connect", { analyzer, turntable, remember: false });
      return work(request, session);
    },
  );
}
