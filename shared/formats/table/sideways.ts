import type { Reading } from "../reading.ts";
import { cellValue, splitCells, type Dialect } from "./cells.ts";
import { isComment } from "./dialect.ts";
import { isAxis, roleOf } from "./roles.ts";

const MOST_LINES = 40;
const FEWEST_POINTS = 8;
/** Without names, more rows than this are likelier a table of their own. */
const MOST_BARE_ROWS = 3;

/** A table with its angles or frequencies along the first row and a curve in each further row. */
export function withRowsAsColumns(reading: Reading, lines: string[], dialect: Dialect): string[] {
  if (lines.length > MOST_LINES) return lines;
  const isNumber = (cell: string): boolean => !Number.isNaN(cellValue(cell, dialect.decimal));
  const rows = lines
    .filter((line) => !isComment(line))
    .map((line) => splitCells(line, dialect.delimiter))
    .filter((cells) => cells.filter(isNumber).length >= FEWEST_POINTS);
  const [axis] = rows;
  if (!axis || rows.length < 2) return lines;
  const isNamed = isAxis(roleOf(axis[0]!)) && rows.every(([name]) => !isNumber(name!));
  const isBare =
    rows.length <= MOST_BARE_ROWS &&
    rows.length === lines.filter((line) => line.trim() !== "" && !isComment(line)).length &&
    rows.every(([first]) => isNumber(first!));
  const values = axis.filter(isNumber).map((cell) => cellValue(cell, dialect.decimal));
  const rises = values.every((value, index) => index === 0 || value > values[index - 1]!);
  if (!(isNamed || isBare) || !rises) return lines;
  reading.assume(
    "The table runs sideways, so its rows were read as columns, and line numbers count its points.",
  );
  const quote = (cell = ""): string => (cell.includes(dialect.delimiter[0]!) ? `"${cell}"` : cell);
  return axis.map((_, column) => rows.map((cells) => quote(cells[column])).join(dialect.delimiter));
}
