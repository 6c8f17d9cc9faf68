import Papa from "papaparse";
import { decimalValue } from "../numbers.ts";

/** A space stands for any run of white space, and `, ` for a comma or white space. */
export const DELIMITERS = ["\t", ";", "|", ",", " ", ", "] as const;
export type Delimiter = (typeof DELIMITERS)[number];

/** `either` is for a file whose columns disagree, and that groups no thousands. */
export type DecimalMark = "point" | "comma" | "either";

export interface Dialect {
  delimiter: Delimiter;
  decimal: DecimalMark;
}

const LONGEST_NUMBER = 60;
const UNIT_SUFFIX = /^(.*[\d.])\s?(°|º|deg(?:rees?)?|rad|db[imd]?|[kmgt]?hz|ohms?|Ω|:1)$/i;
const MISSING =
  /^(?:|[-–—?*]+|[+-]?(?:nan|inf(?:inity)?|∞|1\.#\w+)|n\/?a|null|none|#[\w/]+[!?]?|#+)$/i;
/** What SCPI instruments send for "not a number" and for infinity. */
const SCPI_MISSING = 9.9e37;
const UNSIGNED = "\\d+(?:\\.\\d*)?(?:[eE][+-]?\\d{1,3})?";
/** As NumPy, MATLAB and HFSS write a complex number, and as ADS and LTspice do. */
const PAIRS: [pattern: RegExp, headings: string[]][] = [
  [new RegExp(`^\\(?([+-]?${UNSIGNED}) ?([+-] ?${UNSIGNED})[ij]\\)?$`), ["Real", "Imaginary"]],
  [new RegExp(`^(-?${UNSIGNED}) / (-?${UNSIGNED})$`), ["Magnitude", "Phase (deg)"]],
  [new RegExp(`^\\((-?${UNSIGNED})dB,(-?${UNSIGNED})°\\)$`), ["dB", "Phase (deg)"]],
];
export const THOUSANDS = {
  ",": /^[+-]?[1-9]\d{0,2}(?:,\d{3})+(?:\.\d*)?$/,
  ".": /^[+-]?[1-9]\d{0,2}(?:\.\d{3})+(?:,\d*)?$/,
};

/** Whether a cell says that it has no value. */
export const isMissing = (cell: string): boolean =>
  cell.length < LONGEST_NUMBER && (MISSING.test(cell) || Math.abs(Number(cell)) >= SCPI_MISSING);

/** Keeps `2.4 GHz` in one cell. */
function withUnitsJoined(words: readonly string[]): string[] {
  const cells: string[] = [];
  for (const word of words) {
    if (/^[kmgt]?hz$/i.test(word) && /^[\d.,]+$/.test(cells.at(-1) ?? ""))
      cells[cells.length - 1] += ` ${word}`;
    else cells.push(word);
  }
  return cells;
}

export function splitCells(line: string, delimiter: Delimiter): string[] {
  if (delimiter === " " || delimiter === ", ") {
    const found = line.match(delimiter === " " ? /"[^"]*"|\S+/g : /"[^"]*"|[^\s,]+/g) ?? [];
    const words = /\d [kmgt]?hz/i.test(line) ? withUnitsJoined(found) : found;
    return line.includes('"') ? words.map((word) => word.replaceAll('"', "").trim()) : [...words];
  }
  if (!line.includes('"')) return line.split(delimiter).map((cell) => cell.trim());
  // A parser takes a quote for text once a space stands before it.
  const snug = line.trim().startsWith('"') ? line.trimStart() : line;
  const { data } = Papa.parse<string[]>(snug.replaceAll(`${delimiter} "`, `${delimiter}"`), {
    delimiter,
    newline: "\n",
  });
  return (data[0] ?? []).map((cell) => cell.trim());
}

function bareValue(cell: string, decimal: DecimalMark): number {
  const joined = /^[+-]?\d{1,3}(?:[ '’]\d{3})+(?:[.,]\d*)?$/.test(cell)
    ? cell.replace(/[ '’]/g, "")
    : cell;
  if (decimal === "point")
    return decimalValue(THOUSANDS[","].test(joined) ? joined.replaceAll(",", "") : joined);
  const ungrouped =
    decimal === "comma" && THOUSANDS["."].test(joined) ? joined.replaceAll(".", "") : joined;
  return decimalValue(ungrouped.replace(",", "."));
}

/** The unit that a cell such as `470 MHz` carries. */
export function unitOfCell(cell: string): string | undefined {
  return cell.length > LONGEST_NUMBER ? undefined : UNIT_SUFFIX.exec(cell)?.[2];
}

/** The two numbers of a cell such as `0.1-0.2j` or `0.5 / 120`, and a heading for each. */
export function pairInCell(
  cell: string,
): { values: [number, number]; headings: string[] } | undefined {
  if (cell.length > 2 * LONGEST_NUMBER) return undefined;
  for (const [pattern, headings] of PAIRS) {
    const [, first, second] = pattern.exec(cell) ?? [];
    if (first !== undefined)
      return { values: [Number(first), Number(second!.replace(" ", ""))], headings };
  }
  return undefined;
}

/** The (first) number in a cell, without any unit; NaN where there is none. */
export function cellValue(cell: string, decimal: DecimalMark): number {
  const plain = decimal === "comma" ? NaN : decimalValue(cell);
  if (Math.abs(plain) < SCPI_MISSING) return plain;
  if (!/^[(+\-.,]{0,2}\d/.test(cell)) return NaN;
  const pair = /[ij/°]/.test(cell) ? pairInCell(cell) : undefined;
  if (pair) return pair.values[0];
  if (cell.length > LONGEST_NUMBER) return NaN;
  const bare = UNIT_SUFFIX.exec(cell)?.[1] ?? cell;
  const [, bracketed, trailed] = /^\((\d.*)\)$|^(\d.*)-$/.exec(bare) ?? [];
  const negated = bracketed ?? trailed;
  const value = negated === undefined ? bareValue(bare, decimal) : -bareValue(negated, decimal);
  return Math.abs(value) < SCPI_MISSING ? value : NaN;
}
