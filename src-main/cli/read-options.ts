import { Option, type Command } from "commander";
import type { FileOptions } from "../../shared/api/file.ts";
import { UserError } from "../../shared/errors.ts";
import {
  FREQUENCY_UNITS,
  parseColumns,
  READ_FLAGS,
  VALUE_FORMS,
} from "../../shared/formats/options.ts";
import { parseCutPlane } from "../../shared/ranges.ts";
import { SWEEP_PARAMETERS } from "../../shared/trace.ts";
import { parseQuantity } from "../../shared/units.ts";

/** The flags of `addReadOptions`, as commander hands them over. */
export interface ReadFlags {
  as?: string;
  parameter?: string;
  columns?: string;
  values?: string;
  freqUnit?: string;
  angleUnit?: string;
  decimal?: string;
  encoding?: string;
  fileReference?: string;
  fileFreq?: string;
  fileCut?: string;
  mirrorAngles?: boolean;
  ground?: string;
}

const HELP: Record<keyof typeof READ_FLAGS, [value: string, help: string]> = {
  kind: ["<kind>", "what the file holds: sweep or pattern"],
  parameter: [
    "<name>",
    `the parameter to take, or what an unnamed one is: ${SWEEP_PARAMETERS.join(", ")}`,
  ],
  columns: [
    "<list>",
    "a table's columns, counted from 1: the frequency or angle, then the values, as in 1,4,5",
  ],
  values: ["<form>", `what a table's values are: ${VALUE_FORMS.join(", ")}`],
  frequencyUnit: ["<unit>", `the unit of the file's frequencies: ${FREQUENCY_UNITS.join(", ")}`],
  angleUnit: ["<unit>", "the unit of a table's angles and phases: deg or rad"],
  decimal: ["<mark>", "a table's decimal mark: point or comma"],
  encoding: ["<name>", "the text's code page, such as windows-1251 or shift_jis"],
  referenceOhm: ["<ohms>", "the impedance that the file's reflections were measured against"],
  frequencyHz: ["<frequency>", "the frequency of a pattern that states none"],
  plane: [
    "<plane>",
    "the cut to take from a file that covers the sphere, or that the file's one cut lies in: theta=90",
  ],
  mirror: ["", "the file's angles run the other way round"],
};

/** Adds the flags that settle how a sweep or pattern file is read. */
export function addReadOptions(command: Command): Command {
  for (const [option, [value, help]] of Object.entries(HELP)) {
    const flag = READ_FLAGS[option as keyof typeof READ_FLAGS];
    command.addOption(new Option(`${flag} ${value}`.trim(), help).helpGroup("Reading files:"));
  }
  return command;
}

/** For commands that take a model only as one more kind of file. */
export function addGroundOption(command: Command): Command {
  return command.option(
    "--ground <kind>",
    "in place of a deck's own ground: free-space or perfect",
  );
}

export function oneOf<Choice extends string>(
  flag: string,
  typed: string | undefined,
  choices: readonly Choice[],
): Choice | undefined {
  const choice = choices.find((each) => each.toLowerCase() === typed?.trim().toLowerCase());
  if (typed === undefined || choice) return choice;
  throw new UserError(`${flag} takes one of ${choices.join(", ")}, not "${typed}".`);
}

function positive(flag: string, typed: string, unit: "Hz" | "ohm"): number {
  const value = parseQuantity(typed, unit);
  if (value > 0) return value;
  throw new UserError(`${flag} must be above 0.`);
}

/** The `options` of a `file.*` request. */
export function readOptionsOf(flags: ReadFlags): FileOptions {
  const given = <Value>(
    typed: string | undefined,
    parse: (text: string) => Value,
  ): Value | undefined => (typed === undefined ? undefined : parse(typed));
  return {
    kind: oneOf(READ_FLAGS.kind, flags.as, ["sweep", "pattern"]),
    parameter: oneOf(READ_FLAGS.parameter, flags.parameter, SWEEP_PARAMETERS),
    columns: given(flags.columns, parseColumns),
    values: oneOf(READ_FLAGS.values, flags.values, VALUE_FORMS),
    frequencyUnit: oneOf(READ_FLAGS.frequencyUnit, flags.freqUnit, FREQUENCY_UNITS),
    angleUnit: oneOf(READ_FLAGS.angleUnit, flags.angleUnit, ["deg", "rad"]),
    decimal: oneOf(READ_FLAGS.decimal, flags.decimal, ["point", "comma"]),
    encoding: flags.encoding,
    referenceOhm: given(flags.fileReference, (typed) =>
      positive(READ_FLAGS.referenceOhm, typed, "ohm"),
    ),
    frequencyHz: given(flags.fileFreq, (typed) => positive(READ_FLAGS.frequencyHz, typed, "Hz")),
    plane: given(flags.fileCut, parseCutPlane),
    mirror: flags.mirrorAngles,
    ground: oneOf("--ground", flags.ground, ["free-space", "perfect"]),
  };
}
