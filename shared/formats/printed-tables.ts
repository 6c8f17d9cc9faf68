// The tables in the printout of a solver written in Fortran: NEC's and FEKO's.
import { SILENCE_DB } from "../numerics/decibels.ts";
import type { Cut } from "../trace.ts";
import { inHertz } from "./frequency-units.ts";
import type { Reading } from "./reading.ts";
import { sphereCuts, type Direction } from "./sphere.ts";
import { unquoted } from "./text.ts";

/** Fortran's columns may touch, as in `2.09773E-02-5.86165E-04`. */
const NUMBERS = /[+-]?(?:\d{1,20}(?:\.\d{0,20})?|\.\d{1,20})(?:E[+-]\d{1,3})?/gi;
const HEADING_LINES = 12;
const NO_FIELD_DB = -999;

export interface PrintedTable {
  frequencyHz: number | undefined;
  rows: { line: number; numbers: number[] }[];
  heading: string;
}

const numbersIn = (line: string): number[] =>
  ((line.includes(".") ? line : line.replaceAll(",", ".")).match(NUMBERS) ?? []).map(Number);

/** The rows under each title, which are the first lines after it that start with enough numbers. */
export function printedTables(reading: Reading, title: RegExp, width: number): PrintedTable[] {
  const tables: PrintedTable[] = [];
  let frequencyHz: number | undefined;
  let open: { table: PrintedTable; line: number } | undefined;
  for (const [index, written] of reading.lines.entries()) {
    const content = unquoted(written.slice(0, 400)).trim().toUpperCase();
    const numbers = open && /^-?[\d.]/.test(content) ? numbersIn(content) : [];
    if (open && numbers.length >= width) {
      open.table.rows.push({ line: index + 1, numbers });
      continue;
    }
    if (open && open.table.rows.length > 0 && numbers.length > 0) {
      reading.fail(
        index + 1,
        "the row is not complete. The output seems cut short, so run the solver again.",
      );
    }
    if (open && content !== "" && (open.table.rows.length > 0 || index > open.line + HEADING_LINES))
      open = undefined;
    if (open) open.table.heading += content;
    const [, megahertz] = /^FREQUENCY[\s,;]*[=:](.{1,40})MHZ/.exec(content) ?? [];
    if (megahertz !== undefined) frequencyHz = inHertz(numbersIn(megahertz)[0] ?? NaN, "MHz");
    const [, hertz] = /^FREQUENCY IN HZ:\s*FREQ\s*=\s*(\S+)/.exec(content) ?? [];
    if (hertz !== undefined) frequencyHz = numbersIn(hertz)[0] ?? NaN;
    if (title.test(content)) {
      open = { table: { frequencyHz, rows: [], heading: "" }, line: index };
      tables.push(open.table);
    }
  }
  return tables.filter(({ rows }) => rows.length > 0);
}

/** From rows that begin with theta and phi. */
export function gainCuts(
  reading: Reading,
  { frequencyHz, rows, heading }: PrintedTable,
  totalColumn: number,
): Cut[] {
  if (heading.includes("DIRECTIV"))
    reading.assume("The table holds directivity, which stands in for gain and leaves out losses.");
  const directions = rows.map(
    ({ line, numbers: { 0: thetaDeg, 1: phiDeg, [totalColumn]: totalDb } }): Direction => ({
      thetaDeg: thetaDeg!,
      phiDeg: phiDeg!,
      levelDb: totalDb! <= NO_FIELD_DB ? SILENCE_DB : totalDb!,
      line,
    }),
  );
  return sphereCuts(reading, { label: "", frequencyHz, polarisation: "total" }, directions);
}
