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
const UNIT_SUFFIX = /^(.*[\d.])\s?(°|º|deg(?:rees?)?|rad|db[imd]?|[kmgt]?hz|ohms?|Ω)$/i;
const MISSING =
  /^(?:|[-–—?*]+|[+-]?(?:nan|inf(?:inity)?|∞|1\.#\w+)|n\/?a|null|none|#[\w/]+[!?]?|#+)$/i;
/** What SCPI instruments send for "not a number" and for infinity. */
const SCPI_MISSING = 9.9e37;
export const THOUSANDS = {
  ",": /^[+-]?[1-9]\d{0,2}(?:,\d{3})+(?:\.\d*)?$/,
  ".": /^[+-]?[1-9]\d{0,2}(?:\.\d{3})+(?:,\d*)?$/,
};

/** Whether a cell says that it has no value. */
export const isMissing = (cell: string): boolean =>
  cell.length < LONGEST_NUMBER && (MISSING.test(cell) || Math.abs(Number(cell)) >= SCPI_MISSING);

export function splitCells(line: string, delimiter: Delimiter): string[] {
  if (delimiter === " " || delimiter === ", ") {
    const words = line.match(delimiter === " " ? /"[^"]*"|\S+/g : /"[^"]*"|[^\s,]+/g) ?? [];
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

/** The number in a cell, without any unit; NaN where there is none. */
export function cellValue(cell: string, decimal: DecimalMark): number {
  const plain = decimal === "comma" ? NaN : decimalValue(cell);
  if (Math.abs(plain) < SCPI_MISSING) return plain;
  if (cell.length > LONGEST_NUMBER || !/^[(+\-.,]{0,2}\d/.test(cell)) return NaN;
  const bare = UNIT_SUFFIX.exec(cell)?.[1] ?? cell;
  const [, bracketed, trailed] = /^\((\d.*)\)$|^(\d.*)-$/.exec(bare) ?? [];
  const negated = bracketed ?? trailed;
  const value = negated === undefined ? bareValue(bare, decimal) : -bareValue(negated, decimal);
  return Math.abs(value) < SCPI_MISSING ? value : NaN;
}
