// Parts the rows of a long table into the curves that it lists one after another.
import { checkCutCount } from "../cut-points.ts";
import { groupBy } from "../numbers.ts";
import type { Reading } from "../reading.ts";
import { cellText, type Column, type Table } from "./tables.ts";

export function distinctCount({ values }: Column): number {
  const rises = values.every((value, index) => index === 0 || value > values[index - 1]!);
  return rises ? values.length : new Set(values).size;
}

/** Columns without a role of their own that tell curves apart, where the axis repeats itself. */
export function keyColumns(table: Table, axis: Column, others: readonly Column[]): Column[] {
  const { rows } = table;
  const named = others.filter(({ role }) => role === "key");
  if (distinctCount(axis) > 0.75 * rows.length) return named.filter(({ isText }) => isText);
  const hasLevels = others.some(({ role }) => !["unknown", "other", "key"].includes(role));
  const repeats = (column: Column): boolean => {
    const count = new Set(rows.map((row) => cellText(row, column))).size;
    return count > 1 && count <= rows.length / 3;
  };
  const unnamed = others.filter(
    (column) =>
      column.role === "unknown" &&
      (column.isText || hasLevels || column.number < axis.number) &&
      repeats(column),
  );
  return [...named, ...unnamed];
}

/** Starts a new run wherever the axis goes back to where it began. */
function splitAtRestarts(rows: readonly number[], axis: readonly number[]): number[][] {
  const runs: number[][] = [];
  for (const [at, row] of rows.entries()) {
    const run = runs.at(-1);
    const isBack =
      run && run.length > 1 && axis[row] === axis[run[0]!] && axis[row] !== axis[run.at(-1)!];
    // A turn that ends where it began is still one turn.
    if (!run || (isBack && at < rows.length - 1 && axis[rows[at + 1]!] !== axis[row]))
      runs.push([row]);
    else run.push(row);
  }
  return runs;
}

export function groupRows(
  table: Table,
  rows: readonly number[],
  keys: readonly Column[],
): number[][] {
  if (keys.length === 0) return [[...rows]];
  return [
    ...groupBy(rows, (row) =>
      keys.map((key) => cellText(table.rows[row]!, key)).join("\n"),
    ).values(),
  ];
}

/** The row indexes of each curve, in the file's order. */
export function splitSeries(
  reading: Reading,
  table: Table,
  rows: readonly number[],
  axis: Column,
  keys: readonly Column[],
): number[][] {
  const groups = groupRows(table, rows, keys);
  const series = groups.flatMap((group) => splitAtRestarts(group, axis.values));
  checkCutCount(reading, series.length);
  if (series.length > groups.length && !reading.stamp) {
    reading.assume(
      `The rows start over from time to time, so they were read as ${series.length} curves.`,
    );
  }
  return series;
}

/** The nearest axis to the left of a column, for tables that set curves side by side. */
export function axisFor(axes: readonly Column[], column: Column): Column {
  return axes.findLast(({ number }) => number < column.number) ?? axes[0]!;
}
