// Chooses the blocks that hold the data, and turns their rows into columns.
import { checkCutCount } from "../cut-points.ts";
import { frequencyUnitIn, inHertz } from "../frequency-units.ts";
import type { Reading } from "../reading.ts";
import { quoted } from "../text.ts";
import { findBlocks, leadOf, unwrapped, type Block, type Row } from "./blocks.ts";
import { isMissing, pairInCell, unitOfCell, type Dialect } from "./cells.ts";
import { findDialect, isComment } from "./dialect.ts";
import { findHeadings } from "./headings.ts";
import { withRowsAsColumns } from "./sideways.ts";
import { isAxis, roleOf, type Role } from "./roles.ts";
import { settingsIn, type Settings } from "./settings.ts";

export interface Column {
  /** Counted from 1. */
  number: number;
  /** With the unit that its cells carry, if they do. */
  heading: string;
  role: Role;
  /** NaN where a cell holds no number. */
  values: number[];
  /** Most of its cells hold words. */
  isText: boolean;
}

export interface Table {
  columns: Column[];
  rows: Row[];
  settings: Settings;
}

const REMARK_LINES = 400;

export const nameOf = ({ number, heading }: Column): string =>
  `column ${number}${heading === "" ? "" : ` (${quoted(heading)})`}`;

export const cellText = (row: Row, { number }: Column): string =>
  row.cells?.[number - 1] ?? String(row.values[number - 1] ?? "");

function toColumn(rows: readonly Row[], index: number, name: string): Column {
  const values = rows.map((row) => row.values[index] ?? NaN);
  let [words, numbers] = [0, 0];
  let unit: string | undefined;
  for (const [at, row] of rows.entries()) {
    const cell = row.cells?.[index];
    if (Number.isNaN(values[at])) {
      if (cell !== undefined && !isMissing(cell)) words++;
      continue;
    }
    numbers++;
    const own = cell && unitOfCell(cell);
    if (!own) continue;
    unit ??= own;
    // Cells may change from MHz to GHz down the column.
    const [from, to] = [frequencyUnitIn(own), frequencyUnitIn(unit)];
    if (from && to && from !== to) values[at] = inHertz(values[at]!, from) / inHertz(1, to);
  }
  const heading = unit === undefined ? name : `${name.replace(/[kmgt]?hz/i, "")} (${unit})`.trim();
  return { number: index + 1, heading, role: roleOf(heading), values, isText: words > numbers };
}

/** A column of complex numbers becomes two under one number. */
function toColumns(rows: readonly Row[], index: number, name: string): Column[] {
  const first = pairInCell(rows[0]!.cells?.[index] ?? "");
  if (!first) return [toColumn(rows, index, name)];
  const pairs = rows.map(
    (row) => pairInCell(row.cells?.[index] ?? "")?.values ?? [row.values[index] ?? NaN, 0],
  );
  return first.headings.map((part, at) => {
    const heading = `${part} ${name}`.trim();
    return {
      number: index + 1,
      heading,
      role: roleOf(heading),
      values: pairs.map((pair) => pair[at]!),
      isText: false,
    };
  });
}

/** CST lists a curve's second part, its phase or imaginary part, as a table of its own. */
function withSecondPart(first: Table | undefined, second: Table): Table | undefined {
  const [[axis, level], [otherAxis, part]] = [first?.columns ?? [], second.columns];
  const joins =
    first?.columns.length === 2 &&
    second.columns.length === 2 &&
    ["phase", "imaginary", "reactance"].includes(part!.role) &&
    level!.role !== part!.role &&
    axis!.values.length === otherAxis!.values.length &&
    axis!.values.every((value, row) => value === otherAxis!.values[row]);
  return joins ? { ...first, columns: [axis!, level!, { ...part!, number: 3 }] } : undefined;
}

/** Spaces cannot show which cell is empty, and a comma too many may be a decimal mark. */
function checkShape(
  reading: Reading,
  { rows, width }: Block,
  dialect: Dialect,
  names: readonly string[],
): void {
  const usual = rows[rows.length >> 1]!.values.length;
  const hasNames = names.some((name) => name !== "");
  const isLoose = dialect.delimiter === " " || dialect.delimiter === ", ";
  const odd = rows.find((row) =>
    isLoose
      ? row.values.length !== usual && (!row.cells || row.values.length < usual)
      : dialect.delimiter === "," && !hasNames && row.values.length > usual,
  );
  if (!odd || (width === usual && !isLoose)) return;
  reading.fail(
    odd.line,
    `the row has ${odd.values.length} cells, where the others have ${usual}. ${odd === rows.at(-1) ? "The file seems cut short. Copy it again, or delete the row." : "Correct or delete it."}`,
  );
}

interface Headed extends Block {
  names: string[];
  remarks: string[];
  shortLine?: number;
}

/** Headings that differ only in their numbers belong to tables of one kind. */
const kindOf = ({ names }: Headed): string =>
  names
    .map((name) => (isAxis(roleOf(name)) ? roleOf(name) : ""))
    .join("|")
    .replace(/\|+$/, "");

function headedBlocks(reading: Reading, blocks: readonly Block[], dialect: Dialect): Headed[] {
  const headed: Headed[] = [];
  for (const block of blocks) {
    const { names, remarks, shortLine } = findHeadings(block, dialect);
    const previous = headed.at(-1);
    // In a file of our own, the other remarks are the user's words.
    const texts = remarks
      .slice(-REMARK_LINES)
      .map(({ text }) => text)
      .filter((text) => !reading.stamp || /^\W*reference_ohm/i.test(text));
    const isBare =
      kindOf({ ...block, names, remarks: [] }) === "" || names.join() === previous?.names.join();
    const lead = leadOf(block.rows[0]!);
    if (
      !previous ||
      previous.width !== block.width ||
      !isBare ||
      lead !== leadOf(previous.rows.at(-1)!)
    ) {
      headed.push({ ...block, names, remarks: texts, shortLine });
      continue;
    }
    // A remark or a repeated heading in the middle of a table does not end it.
    const [first, last, next] = [previous.rows[0]!, previous.rows.at(-1)!, block.rows[0]!].map(
      (row) => row.values[lead]!,
    );
    const goesOn =
      (next! - last!) * (last! - first! || 1) > 0 && Object.keys(settingsIn(texts)).length === 0;
    const isHeaded = previous.names.some((name) => name !== "");
    if (!goesOn || (!isHeaded && previous.rows.length < 2)) {
      headed.push({
        ...block,
        names: isHeaded && previous.rows.length > 1 ? previous.names : names,
        remarks: texts,
      });
      continue;
    }
    const stray = block.preamble.find(({ text }) => !isComment(text));
    if (stray && names.join() !== previous.names.join())
      reading.warn(`Line ${stray.line}, ${quoted(stray.text)}, is not data, and was passed over.`);
    for (const row of block.rows) previous.rows.push(row);
  }
  return headed;
}

/** The largest block of numbers, and the others of its kind. */
export function findTables(reading: Reading): Table[] {
  const written = unwrapped(reading.lines);
  const dialect = findDialect(reading, written);
  const lines = withRowsAsColumns(reading, written, dialect);
  const blocks = findBlocks(reading, lines, dialect);
  checkCutCount(reading, blocks.length);
  const headed = headedBlocks(reading, blocks, dialect);
  const weight = (block: Headed): number => block.rows.length * (kindOf(block) === "" ? 1 : 4);
  const main = headed.reduce<Headed | undefined>(
    (best, block) => (best && weight(best) >= weight(block) ? best : block),
    undefined,
  );
  if (!main || (main.rows.length < 2 && kindOf(main) === "")) {
    return reading.fail(
      undefined,
      "no sweep, pattern or model was found. A table needs rows with a frequency or an angle and at least one value; the other formats are Touchstone, CITIfile, MSI, NEC and MMANA.",
    );
  }
  const isSibling = (block: Headed): boolean =>
    kindOf(block) === kindOf(main) &&
    (block.names.join() === main.names.join()
      ? block.rows.length > 1 || block === main
      : block.rows.length >= main.rows.length / 4);
  const tables: Table[] = [];
  let inherited: Settings = {};
  for (const block of headed) {
    const settings = { ...inherited, ...settingsIn(block.remarks) };
    inherited = { ...settings, label: undefined, thetaDeg: undefined, phiDeg: undefined };
    if (!isSibling(block)) {
      const sentence = `The numbers from line ${block.rows[0]!.line} are not part of the main table, and were passed over.`;
      if (block.rows.length > Math.max(main.rows.length / 4, 5)) reading.warn(sentence);
      else if (block.rows[0]!.line > main.rows[0]!.line) reading.assume(sentence);
      continue;
    }
    if (block.shortLine !== undefined && !reading.options.columns) {
      const wide = block.rows.find((row) => row.values.length === block.width)!;
      reading.fail(
        wide.line,
        `the row has ${block.width} cells, more than the headings on line ${block.shortLine}. ${dialect.delimiter === "," ? "If commas are also its decimal marks, save it with semicolons. Otherwise name" : "Name"} the columns with --columns.`,
      );
    }
    checkShape(reading, block, dialect, block.names);
    const columns = block.names.flatMap((name, index) => toColumns(block.rows, index, name));
    const empty = columns.find(
      ({ heading, values, isText }) => heading !== "" && !isText && values.every(Number.isNaN),
    );
    if (empty && !reading.stamp)
      reading.assume(`There are no numbers in ${nameOf(empty)}, so it is left out.`);
    const table = {
      columns: columns.filter(
        ({ values, isText }) => isText || values.some((value) => !Number.isNaN(value)),
      ),
      rows: block.rows,
      settings,
    };
    const joined = withSecondPart(tables.at(-1), table);
    if (joined) tables[tables.length - 1] = joined;
    else tables.push(table);
  }
  return tables;
}

/** The rows in which every one of these columns has a number. Words in their place are an error. */
export function completeRows(
  reading: Reading,
  { rows }: Table,
  columns: readonly Column[],
): number[] {
  const complete: number[] = [];
  let gap: { row: Row; column: Column; count: number } | undefined;
  for (const [index, row] of rows.entries()) {
    const column = columns.find(({ values }) => Number.isNaN(values[index]));
    if (!column) {
      complete.push(index);
      continue;
    }
    const cell = cellText(row, column);
    if (!isMissing(cell))
      reading.fail(
        row.line,
        `${quoted(cell)} in ${nameOf(column)} is not a number. Correct or delete the row.`,
      );
    gap ??= { row, column, count: 0 };
    gap.count++;
  }
  if (gap) {
    reading.warn(
      `Rows without a number in ${nameOf(gap.column)} were left out: ${gap.count} of ${rows.length}, the first on line ${gap.row.line}.`,
    );
  }
  return complete;
}
