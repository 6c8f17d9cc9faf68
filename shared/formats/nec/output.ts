import { SILENCE_DB } from "../../numerics/decibels.ts";
import type { Cut, Trace } from "../../trace.ts";
import { checkCutCount, makePattern } from "../cut-points.ts";
import { inHertz } from "../frequency-units.ts";
import type { Contents, Reading } from "../reading.ts";
import { sphereCuts, type Direction } from "../sphere.ts";
import { DEFAULT_REFERENCE_OHM, makeSweep } from "../sweep-points.ts";
import { unquoted } from "../text.ts";
import { sweepValues } from "../value-forms.ts";

/** Fortran's columns may touch, as in `2.09773E-02-5.86165E-04`. */
const NUMBERS = /[+-]?(?:\d{1,20}(?:\.\d{0,20})?|\.\d{1,20})(?:E[+-]\d{1,3})?/gi;
const HEADING_LINES = 12;
const NO_FIELD_DB = -999;

interface Table {
  frequencyHz: number | undefined;
  rows: { line: number; numbers: number[] }[];
  heading: string;
}

export function looksLikeNecOutput({ lines }: Reading): boolean {
  return lines
    .slice(0, 100_000)
    .some(
      (line) =>
        line.length < 200 &&
        /-\s?-\s*(?:RADIATION\sPATTERNS|ANTENNA\sINPUT\sPARAMETERS)\s*-/i.test(line),
    );
}

const numbersIn = (line: string): number[] =>
  ((line.includes(".") ? line : line.replaceAll(",", ".")).match(NUMBERS) ?? []).map(Number);

/** The rows under each title, which are the first lines after it that start with enough numbers. */
function tablesOf(reading: Reading, title: string, width: number): Table[] {
  const tables: Table[] = [];
  let frequencyHz: number | undefined;
  let open: { table: Table; line: number } | undefined;
  for (const [index, written] of reading.lines.entries()) {
    const content = unquoted(written.slice(0, 400)).trim().toUpperCase().replaceAll("\t", " ");
    const numbers = open && /^-?[\d.]/.test(content) ? numbersIn(content) : [];
    if (open && numbers.length >= width) {
      open.table.rows.push({ line: index + 1, numbers });
      continue;
    }
    if (open && open.table.rows.length > 0 && numbers.length > 0) {
      reading.fail(
        index + 1,
        "the row is not complete. The output seems cut short, so run NEC again.",
      );
    }
    if (open && content !== "" && (open.table.rows.length > 0 || index > open.line + HEADING_LINES))
      open = undefined;
    if (open) open.table.heading += content;
    const [, megahertz] = /^FREQUENCY\s*[=:]\s*(\S+)\s*MHZ/i.exec(content) ?? [];
    if (megahertz !== undefined) frequencyHz = inHertz(numbersIn(megahertz)[0] ?? NaN, "MHz");
    if (content.startsWith("-") && content.includes(title)) {
      open = { table: { frequencyHz, rows: [], heading: "" }, line: index };
      tables.push(open.table);
    }
  }
  return tables.filter(({ rows }) => rows.length > 0);
}

function cutsOf(reading: Reading, { frequencyHz, rows, heading }: Table): Cut[] {
  if (heading.includes("DIRECTIVE"))
    reading.assume("The table holds directivity, which stands in for gain and leaves out losses.");
  const directions = rows.map(({ line, numbers: [thetaDeg, phiDeg, , , totalDb] }): Direction => ({
    thetaDeg: thetaDeg!,
    phiDeg: phiDeg!,
    levelDb: totalDb! <= NO_FIELD_DB ? SILENCE_DB : totalDb!,
    line,
  }));
  return sphereCuts(reading, { label: "", frequencyHz, polarisation: "total" }, directions);
}

/** S11 at the first source, from the first run at each frequency. */
function impedanceSweep(reading: Reading, isMain: boolean): Trace[] {
  const firstRuns = new Map<number, Table["rows"][number]>();
  for (const { frequencyHz, rows } of tablesOf(reading, "ANTENNA INPUT PARAMETERS", 8)) {
    if (frequencyHz !== undefined && !firstRuns.has(frequencyHz))
      firstRuns.set(frequencyHz, rows[0]!);
  }
  if (firstRuns.size === 0) return [];
  const rows = [...firstRuns.values()];
  const lines = rows.map(({ line }) => line);
  const [resistances, reactances] = [6, 7].map((column) =>
    rows.map(({ numbers }) => numbers[column]!),
  );
  const referenceOhm = reading.options.referenceOhm ?? DEFAULT_REFERENCE_OHM;
  reading.assume(
    `The first source's impedance gives an S11 against ${referenceOhm} Ω${isMain ? "" : ", which --as sweep picks"}.`,
  );
  const values = sweepValues(reading, "impedance", resistances!, reactances!, lines);
  return [
    makeSweep(reading, {
      part: "S11",
      parameter: "S11",
      frequenciesHz: [...firstRuns.keys()],
      referenceOhm,
      lines,
      ...values,
    }),
  ];
}

/** The printout of a NEC-2 or NEC-4 engine: total gain, and the input impedance. */
export function readNecOutput(reading: Reading): Contents {
  reading.simulator = "NEC";
  const wantsSweep = reading.options.kind === "sweep" || reading.options.parameter !== undefined;
  const tables = wantsSweep ? [] : tablesOf(reading, "RADIATION PATTERNS", 5);
  checkCutCount(reading, tables.length);
  // A card that asks for a single direction gives a figure, not a cut.
  const curves = tables.some(({ rows }) => rows.length > 1)
    ? tables.filter(({ rows }) => rows.length > 1)
    : tables;
  const cuts = curves.flatMap((table) => cutsOf(reading, table));
  const traces = [
    ...(cuts.length > 0 ? [makePattern(reading, cuts, "gain")] : []),
    ...impedanceSweep(reading, cuts.length === 0),
  ];
  if (traces.length === 0)
    reading.fail(
      undefined,
      "the output has no pattern and no input impedance. Add an RP or XQ card and run NEC again.",
    );
  return { format: "NEC output", traces };
}
