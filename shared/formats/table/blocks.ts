// Finds the stretches of numbers in a file, each with the text that stands above it.
import { grouped, MAX_COLUMNS } from "../limits.ts";
import { plainNumbers } from "../plain-numbers.ts";
import type { Reading } from "../reading.ts";
import { quoted } from "../text.ts";
import { cellValue, isMissing, splitCells, type Dialect } from "./cells.ts";
import { isComment } from "./dialect.ts";

export interface Row {
  line: number;
  /** NaN where a cell holds no number. */
  values: number[];
  /** Kept only where the numbers do not tell everything. */
  cells?: string[];
}

export interface TextLine {
  line: number;
  text: string;
}

export interface Block {
  /** The lines of text since the block before. */
  preamble: TextLine[];
  rows: Row[];
  width: number;
}

/** A preamble may hold this many rows of numbers right above the table. */
const MOST_NUMERIC_PREAMBLE = 12;

/** Joins a quoted heading that holds a line break. */
export function unwrapped(lines: readonly string[]): string[] {
  const plain = [...lines];
  const isOpen = (line: string): boolean => line.split('"').length % 2 === 0;
  for (let index = 0; index < Math.min(plain.length - 1, 100); index++) {
    const [line, next] = [plain[index]!, plain[index + 1]!];
    if (!isOpen(line) || !next.includes('"') || !/(?:^|[,;\t])"[^"]*$/.test(line.slice(-400)))
      continue;
    [plain[index], plain[index + 1]] = ["", `${line} ${next}`];
  }
  return plain;
}

const hasNumber = (row: Row, column: number): boolean => !Number.isNaN(row.values[column] ?? NaN);
/** The first column with a number. */
export const leadOf = ({ values }: Row): number =>
  values.findIndex((value) => !Number.isNaN(value));
const lastFilled = (row: Row): number =>
  row.cells ? row.cells.findLastIndex((cell) => cell !== "") : row.values.length - 1;
const widthOf = (rows: readonly Row[]): number =>
  rows.reduce((most, row) => Math.max(most, lastFilled(row) + 1), 0);

function toRow(reading: Reading, line: number, text: string, { delimiter, decimal }: Dialect): Row {
  const plain = plainNumbers(text, delimiter, decimal === "comma" ? "," : ".");
  if (plain && plain.length <= MAX_COLUMNS) return { line, values: plain };
  const cells = splitCells(text, delimiter);
  if (cells.length > MAX_COLUMNS)
    reading.fail(line, `the row has more than the limit of ${grouped(MAX_COLUMNS)} columns.`);
  while (cells.at(-1) === "") cells.pop();
  const values = cells.map((cell) => cellValue(cell, decimal));
  const isPlain = values.every(
    (value, column) =>
      !Number.isNaN(value) && /\d$/.test(cells[column]!) && !cells[column]!.includes("/"),
  );
  return isPlain ? { line, values } : { line, values, cells };
}

function numberCount({ values }: Row): number {
  let count = 0;
  for (const value of values) if (!Number.isNaN(value)) count++;
  return count;
}

const hasWords = (row: Row): boolean =>
  row.cells?.some((cell, column) => !hasNumber(row, column) && !isMissing(cell)) ?? false;

/** Whether a row with a flaw still belongs to the table that `model` is a sound row of. */
function isFlawedRow(row: Row, model: Row): boolean {
  const lead = leadOf(model);
  if (hasNumber(row, lead)) return true;
  const cell = row.cells?.[lead] ?? "";
  const isWreck = isMissing(cell) || (/\d/.test(cell) && cell.length < 40);
  return (
    isWreck &&
    row.values.length === model.values.length &&
    numberCount(row) === numberCount(model) - 1
  );
}

/** Splits a run of rows into the numeric preamble or headings, the table, and its footer. */
function trimmed(
  run: readonly Row[],
  hasHeadingsAbove: (width: number) => boolean,
): [start: number, end: number] {
  const sound = run.filter((row) => numberCount(row) >= 2);
  const middle = sound.slice(Math.max((sound.length >> 1) - 2, 0), (sound.length >> 1) + 3);
  const model = middle.reduce(
    (best, row) => (!hasNumber(best, 0) && hasNumber(row, 0) ? row : best),
    sound[sound.length >> 1]!,
  );
  const lead = leadOf(model);
  // Frequencies over columns of levels, with a number in the corner as a matrix needs it.
  const isFrequencies = ({ values }: Row): boolean =>
    values.length > 2 &&
    values.every((value, column) => column <= lead || (value > 400 && model.values[column]! < 100));
  const isHeading = (row: Row): boolean =>
    (row === run[0] && isFrequencies(row)) ||
    (!hasNumber(row, lead) && !(isFlawedRow(row, model) && hasHeadingsAbove(model.values.length)));
  const isCount = (row: Row, index: number): boolean =>
    index < run.length - 1 && row.values.length === 1 && !hasHeadingsAbove(model.values.length);
  const start = run
    .slice(0, Math.min(MOST_NUMERIC_PREAMBLE, run.indexOf(model)))
    .findIndex((row, index) => !isHeading(row) && !isCount(row, index));
  const end =
    run.findLastIndex(
      (row) => hasNumber(row, lead) || (isFlawedRow(row, model) && !hasWords(row)),
    ) + 1;
  return [start < 0 ? Math.min(MOST_NUMERIC_PREAMBLE, run.indexOf(model)) : start, end];
}

const isEmpty = (text: string): boolean => !/[^\s,;"|]/.test(text);

/** A file of our own is one table under its headings, whichever of its cells are empty. */
function ownBlock(reading: Reading, lines: readonly string[], dialect: Dialect): Block | undefined {
  const headingAt = reading.stamp
    ? lines.findIndex((text) => /^[\s"]*frequency_hz/i.test(text.slice(0, 80)))
    : -1;
  if (headingAt < 0) return undefined;
  const rows: Row[] = [];
  for (let line = headingAt + 2; line <= lines.length; line++) {
    const text = lines[line - 1]!;
    if (isEmpty(text) || isComment(text)) continue;
    const row = toRow(reading, line, text, dialect);
    if (hasNumber(row, 0) || numberCount(row) >= 2) rows.push(row);
    else reading.warn(`Line ${line}, ${quoted(text)}, is not data, and was passed over.`);
  }
  const preamble = lines.slice(0, headingAt + 1).map((text, index) => ({ line: index + 1, text }));
  return rows.length > 0 ? { preamble, rows, width: widthOf(rows) } : undefined;
}

export function findBlocks(reading: Reading, lines: readonly string[], dialect: Dialect): Block[] {
  const own = ownBlock(reading, lines, dialect);
  if (own) return [own];
  const blocks: Block[] = [];
  let preamble: TextLine[] = [];
  let run: Row[] = [];
  let model: Row | undefined;
  const asText = ({ line }: Row): TextLine => ({ line, text: lines[line - 1]! });

  function closeRun(): void {
    if (run.length === 0) return;
    const above = preamble.at(-1);
    const headings = above
      ? splitCells(above.text, dialect.delimiter).filter((cell) => /\p{L}/u.test(cell))
      : [];
    const [start, end] = model
      ? trimmed(run, (width) => headings.length >= width)
      : [run.length, run.length];
    preamble = preamble.concat(run.slice(0, start).map(asText));
    if (start < end) {
      const rows = run.slice(start, end);
      blocks.push({
        preamble,
        rows,
        width: widthOf(rows),
      });
      preamble = run.slice(end).map(asText);
    }
    [run, model] = [[], undefined];
  }

  for (const [index, text] of lines.entries()) {
    if (isEmpty(text)) continue;
    const row = isComment(text) ? undefined : toRow(reading, index + 1, text, dialect);
    const numbers = row ? numberCount(row) : 0;
    const previous = run.at(-1);
    // Numbers of another shape after a gap, or after words, begin another table.
    const isOtherTable =
      row &&
      previous &&
      model &&
      numbers >= 2 &&
      row.values.length !== model.values.length &&
      (row.line > previous.line + 1 || (hasWords(model) && !hasWords(row)));
    if (isOtherTable) closeRun();
    const belongs =
      row &&
      (model
        ? isFlawedRow(row, model) ||
          (numbers >= 2 && !hasWords(row)) ||
          (numbers > 0 && !hasWords(row))
        : numbers >= 2 ||
          (numbers === 1 && (hasNumber(row, 0) || !hasWords(row) || /\d/.test(row.cells![0]!))));
    if (!belongs) closeRun();
    if (row && (belongs || numbers >= 2)) {
      run.push(row);
      if (numbers >= 2 && (!model || (!hasNumber(model, 0) && hasNumber(row, 0)))) model = row;
    } else preamble.push({ line: index + 1, text });
  }
  closeRun();
  return blocks;
}
