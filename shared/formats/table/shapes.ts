// What the run of a column's numbers says about it, where its heading does not.
import { groupBy, rangeOf, shareOf } from "../numbers.ts";
import type { Reading } from "../reading.ts";
import type { Role } from "./roles.ts";
import { distinctCount } from "./series.ts";
import type { Column, Table } from "./tables.ts";

export const FULL_TURN_DEG = 361;

export const isAngle = ({ role }: Column): boolean =>
  role === "theta" || role === "phi" || role === "angle";

/** The share of steps that go the way most of them do. */
export function steadiness({ values }: Column): number {
  const steps = values.slice(1, 2000).map((value, row) => value - values[row]!);
  return Math.max(
    shareOf(steps, (step) => step > 0),
    shareOf(steps, (step) => step < 0),
  );
}

/** Angles run one way, or go up and down in equal steps. Levels do neither. */
function runsLikeAngles(column: Column): boolean {
  const { values } = column;
  const steps = values
    .slice(1, 2000)
    .map((value, row) => Math.abs(value - values[row]!).toPrecision(3));
  const commonest = Math.max(
    0,
    ...[...groupBy(steps, (step) => step).values()].map(({ length }) => length),
  );
  return commonest >= steps.length / 2 || steadiness(column) >= 0.8;
}

/** Beside the angle, `Azimuth` or `Theta` may head the levels of that cut or polarisation. */
function withLevelsUnmasked(table: Table): Table {
  const angles = table.columns.filter(isAngle);
  if (angles.length < 2 || !runsLikeAngles(angles[0]!)) return table;
  const isLevel = (column: Column): boolean =>
    isAngle(column) && !/deg|°|rad/i.test(column.heading) && !runsLikeAngles(column);
  return {
    ...table,
    columns: table.columns.map((column) =>
      isLevel(column) ? { ...column, role: "unknown" } : column,
    ),
  };
}

/** A column that counts the rows, as pandas and R write it. */
export function isCounter({ values }: Column): boolean {
  return (
    (values[0] === 0 || values[0] === 1) && values.every((value, row) => value === values[0]! + row)
  );
}

/** A long table without headings: an angle, and a second angle or a frequency, before the levels. */
function withBareAxes(reading: Reading, table: Table): Table {
  const leading = table.columns.slice(0, 2);
  const roles = leading.map(({ values }): Role => {
    const [min, max] = rangeOf(values);
    return min > FULL_TURN_DEG
      ? "frequency"
      : min <= 0 && max - min >= 90 && max <= FULL_TURN_DEG
        ? "angle"
        : "key";
  });
  const isLong =
    table.columns.length > 2 &&
    roles.includes("angle") &&
    leading.every(runsLikeAngles) &&
    leading.some((column) => distinctCount(column) <= table.rows.length / 3);
  // A constant below 0 is a level, such as a floor.
  if (!isLong || leading.some(({ values }, at) => roles[at] === "key" && values[0]! < 0))
    return table;
  const [first, second] = roles.map((role) => (role === "key" ? "the cut's name" : `the ${role}`));
  reading.assume(
    `By their steps, column 1 was taken as ${first} and column 2 as ${second}; --columns changes that.`,
  );
  return {
    ...table,
    columns: table.columns.map((column, at) => ({ ...column, role: roles[at] ?? column.role })),
  };
}

export function withRolesByShape(reading: Reading, table: Table): Table {
  if (reading.stamp || reading.options.columns || reading.options.kind === "sweep") return table;
  return table.columns.every(({ heading }) => heading === "")
    ? withBareAxes(reading, table)
    : withLevelsUnmasked(table);
}
