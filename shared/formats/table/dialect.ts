import type { Reading } from "../reading.ts";
import { quoted } from "../text.ts";
import {
  cellValue,
  DELIMITERS,
  splitCells,
  THOUSANDS,
  type DecimalMark,
  type Delimiter,
  type Dialect,
} from "./cells.ts";

const SAMPLE_LINES = 300;
const SAMPLE_CHARACTERS = 2000;

export const isComment = (line: string): boolean =>
  /^\s{0,200}"?(?:#(?![a-z]+[/!?]|n\/a)|[!%*]|\/\/|;\s*[a-z]|```)/i.test(line);

/** Lines with digits from all over the file, as a long preamble may fill its start. */
function sampleOf(lines: readonly string[]): string[] {
  const step = Math.ceil(lines.length / SAMPLE_LINES);
  const sample: string[] = [];
  for (let start = 0; start < lines.length; start += step) {
    const line = lines
      .slice(start, start + step)
      .find((each) => /\d/.test(each) && !isComment(each));
    if (line !== undefined) sample.push(line.slice(0, SAMPLE_CHARACTERS));
  }
  return sample;
}

const isNumber = (cell: string): boolean =>
  !Number.isNaN(cellValue(cell, "point")) || !Number.isNaN(cellValue(cell, "comma"));

/** Rows of two numbers or more count, and count more the less else they hold. */
function score(sample: readonly string[], delimiter: Delimiter): number {
  return sample.reduce((sum, line) => {
    const cells = splitCells(line, delimiter).filter((cell) => cell !== "");
    const numbers = cells.filter(isNumber).length;
    // A cell that starts like a number and is none betrays the wrong delimiter; a word does not.
    const wrecks = cells.filter((cell) => /^[+\-.,]?\d|^,$/.test(cell) && !isNumber(cell)).length;
    // Split at its commas, `1,5 -2,5` leaves `5 -2`.
    const isTorn = cells.some(
      (cell) => /^\d+(?:e[+-]?\d+)?\s+[+-]?\d+$/i.test(cell) && !isNumber(cell),
    );
    // Split at its tabs, `1,⇥2.5` leaves what looks like a decimal comma with no digits after it.
    const keepsCommas =
      line.includes(".") && cells.slice(0, -1).every((cell) => cell.endsWith(","));
    return sum + (numbers < 2 || isTorn || keepsCommas ? 0 : 1 + numbers / (numbers + wrecks));
  }, 0);
}

function findDecimalMark(
  reading: Reading,
  rows: readonly string[][],
  delimiter: Delimiter,
): DecimalMark {
  const numbers = rows
    .filter((cells) => cells.filter(isNumber).length >= 2)
    .flat()
    .filter(isNumber);
  const cells = numbers.map((cell) => cell.replace(/^\(|[^\d]+$/g, ""));
  const says = (mark: "." | ",", other: "." | ","): number =>
    cells.filter((cell) =>
      THOUSANDS[other].test(cell) && cell.split(/[.,]/).length > 2
        ? true
        : cell.includes(mark) && !cell.includes(other) && !THOUSANDS[mark].test(cell),
    ).length;
  const [points, commas] = [says(".", ","), says(",", ".")];
  const unsure = (mark: "." | ","): string | undefined =>
    cells.find((cell) => THOUSANDS[mark].test(cell) && cell.split(/[.,]/).length === 2);
  const either = (cell: string, guess: "point" | "comma"): DecimalMark =>
    reading.ask(
      "decimal",
      `In ${quoted(cell)} the mark may part decimals or thousands.`,
      [guess, guess === "point" ? "comma" : "point"],
      {
        point: "1,234.5",
        comma: "1.234,5",
      },
    );
  if (points > 0 && commas > 0) {
    reading.assume("Both points and commas were read as decimal marks.");
    return "either";
  }
  const doubtful = unsure(commas > 0 ? "." : ",");
  if (commas === 0 && points === 0 && doubtful !== undefined)
    return either(doubtful, delimiter === "," ? "point" : "comma");
  if (doubtful !== undefined) {
    reading.warn(
      `In numbers like ${quoted(doubtful)} the mark was read as parting thousands, since others use a decimal ${commas > 0 ? "comma" : "point"}. --decimal changes that.`,
    );
  }
  if (commas > 0) reading.assume("Commas inside numbers were read as decimal marks.");
  return commas > 0 ? "comma" : "point";
}

export function findDialect(reading: Reading, lines: readonly string[]): Dialect {
  const sample = sampleOf(lines);
  const scores = DELIMITERS.map((delimiter) => score(sample, delimiter));
  // The looser delimiters also split titles and dates, so they must win by a margin.
  const best = Math.max(...scores);
  const delimiter = DELIMITERS[scores.findIndex((each) => each >= 0.8 * best)]!;
  const rows = sample.map((line) => splitCells(line, delimiter));
  return {
    delimiter,
    decimal: reading.options.decimal ?? findDecimalMark(reading, rows, delimiter),
  };
}
