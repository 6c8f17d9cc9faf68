import { UserError } from "../errors.ts";
import type { CutPlane, SweepParameter } from "../trace.ts";

export const FREQUENCY_UNITS = ["Hz", "kHz", "MHz", "GHz", "THz"] as const;
export type FrequencyUnit = (typeof FREQUENCY_UNITS)[number];

/** What a table's value columns can hold. */
export const VALUE_FORM_LABELS = {
  db: "level in dB",
  "return-loss": "loss in dB, positive downward",
  magnitude: "linear magnitude (voltage or field)",
  power: "linear power",
  swr: "standing-wave ratio",
  "db-phase": "dB and phase",
  "magnitude-phase": "linear magnitude and phase",
  "real-imaginary": "real and imaginary parts",
  impedance: "resistance and reactance",
} as const;
export type ValueForm = keyof typeof VALUE_FORM_LABELS;
export const VALUE_FORMS = Object.keys(VALUE_FORM_LABELS) as [ValueForm, ...ValueForm[]];

/** What a user can tell the reader. Each one overrules the file. */
export interface ReadOptions {
  /** Whether a table runs along frequency or along angle. */
  kind?: "sweep" | "pattern";
  /** The one parameter to take from a file that holds several, or what an unnamed column is. */
  parameter?: SweepParameter;
  /** Counted from 1: the frequency or angle, then the values. */
  columns?: number[];
  values?: ValueForm;
  frequencyUnit?: FrequencyUnit;
  /** Of a pattern's angles and of phases. */
  angleUnit?: "deg" | "rad";
  decimal?: "point" | "comma";
  /** A WHATWG label, such as `shift_jis`. */
  encoding?: string;
  /** The impedance that the file's reflections are measured against. */
  referenceOhm?: number;
  /** The frequency of cuts that state none. */
  frequencyHz?: number;
  /** The cut to take from a file that covers the sphere. */
  plane?: CutPlane;
  /** The file's angles run the other way round. */
  mirror?: boolean;
}

/** The command line's name for each option, so that a message can point to it. */
export const READ_FLAGS = {
  kind: "--as",
  parameter: "--parameter",
  columns: "--columns",
  values: "--values",
  frequencyUnit: "--freq-unit",
  angleUnit: "--angle-unit",
  decimal: "--decimal",
  encoding: "--encoding",
  referenceOhm: "--file-reference",
  frequencyHz: "--file-freq",
  plane: "--file-cut",
  mirror: "--mirror-angles",
} as const satisfies Record<keyof ReadOptions, string>;

/** Something that the file leaves open. Setting `option` to one of the choices settles it. */
export interface Question {
  option: "kind" | "values" | "frequencyUnit" | "angleUnit" | "decimal";
  flag: string;
  text: string;
  /** The best guess comes first. */
  choices: { value: string; label: string }[];
}

/** How a file was read, in sentences for the user. */
export interface ReadNotes {
  /** What the file did not say, or said in a way that needed a decision. */
  assumptions: string[];
  /** What looks wrong, or was left out. */
  warnings: string[];
}

export const WRITE_FORMATS = ["touchstone", "csv", "msi", "nec"] as const;
export type WriteFormat = (typeof WRITE_FORMATS)[number];

/** A table's columns as people list them, counted from 1. */
export function parseColumns(text: string): number[] {
  const columns = text.trim().split(/[\s,;]+/);
  if (columns.length >= 2 && columns.every((column) => /^[1-9]\d*$/.test(column)))
    return columns.map(Number);
  throw new UserError(
    `"${text}" is not a list of columns. Number the frequency or angle column, then those of the values, as in 1,4.`,
  );
}
