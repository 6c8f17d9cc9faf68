import { checkCutCount, makePattern } from "../cut-points.ts";
import { briefRange, rangeOf } from "../numbers.ts";
import type { Contents, Reading } from "../reading.ts";
import { makeSweep, type SweepPoints } from "../sweep-points.ts";
import { fillsRadians } from "./angles.ts";
import type { Kind } from "./curves.ts";
import { tableCuts } from "./patterns.ts";
import { namesLength } from "./roles.ts";
import { distinctCount } from "./series.ts";
import { FULL_TURN_DEG, isAngle, isCounter, steadiness, withRolesByShape } from "./shapes.ts";
import { tableSweeps } from "./sweeps.ts";
import { findTables, nameOf, type Column, type Table } from "./tables.ts";
import { withAnglesDown, withCornerApplied } from "./transpose.ts";

const SIMULATORS: [name: string, signature: RegExp][] = [
  ["EZNEC", /^\s{0,80}"?EZNEC/im],
  ["FEKO", /^##File\WType:\WFar\Wfield|exported by FEKO/im],
  ["CST", /Abs\((?:Dir\.|Gain|Grlz|Theta)|S\d,\d\/abs|^#Parameters = \{/im],
  [
    "HFSS",
    /(?:dB|mag|re|im)\w*\((?:St?\(|\w{0,20}(?:Gain|Dir)\w).{0,60}\[\w*\]|(?:Gain|Dir)Total/i,
  ],
];
const MOST_STEPS = 3;

interface Plan {
  kind: Kind;
  axes: Column[];
  rest: Column[];
}

/** What a column of bare numbers runs along. */
function kindByRange(reading: Reading, column: Column): Kind {
  const [min, max] = rangeOf(column.values);
  const open = `Nothing says whether ${nameOf(column)}, ${briefRange(column.values)}, is a frequency or an angle.`;
  const isTurn = max - min >= 300 && min <= 15 && max <= FULL_TURN_DEG;
  const isPattern =
    min < 0 ||
    isTurn ||
    (min === 0 && ((max >= 45 && max <= FULL_TURN_DEG) || fillsRadians(column)));
  const isSweep = max > 2 * FULL_TURN_DEG || (min > 0 && (max > FULL_TURN_DEG || max - min < 25));
  if (!isPattern && !isSweep) {
    return reading.ask<Kind>("kind", open, min > 0 ? ["sweep", "pattern"] : ["pattern", "sweep"], {
      sweep: "a sweep over frequency",
      pattern: "a pattern over angle",
    });
  }
  reading.assume(
    `${open} By its range it was taken as ${isPattern ? "an angle" : "a frequency"}; --as changes that.`,
  );
  return isPattern ? "pattern" : "sweep";
}

function unnamedAxis(reading: Reading, table: Table, numeric: Column[]): Column {
  const open = numeric.filter(
    ({ role, heading }) => ["unknown", "reactance"].includes(role) && !namesLength(heading),
  );
  const candidates =
    open.length > 2 && isCounter(open[0]!) && steadiness(open[1]!) === 1 ? open.slice(1) : open;
  const [first] = candidates;
  const axis =
    first && steadiness(first) >= 0.8
      ? first
      : candidates.length === 2
        ? candidates.find((column) => steadiness(column) === 1)
        : undefined;
  if (axis && axis.number <= (first === numeric[0] ? Infinity : 2)) return axis;
  return reading.fail(
    table.rows[0]!.line,
    "no column is named as a frequency or an angle, and none plainly runs like one. Add a row of headings, or give --columns.",
  );
}

function chosenColumns(reading: Reading, table: Table, numbers: readonly number[]): Column[] {
  return numbers.flatMap((number) => {
    const columns = table.columns.filter((column) => column.number === number && !column.isText);
    if (columns.length > 0) return columns;
    return reading.fail(
      table.rows[0]!.line,
      `there are no numbers in column ${number}. Check --columns.`,
    );
  });
}

function planOf(reading: Reading, table: Table): Plan {
  const { columns: numbers, kind: given } = reading.options;
  const numeric = table.columns.filter(({ isText }) => !isText);
  const frequencies = numeric.filter(({ role }) => role === "frequency");
  const angles = numeric.filter(isAngle);
  const along = (kind: Kind, axes: Column[], rest = table.columns): Plan => ({
    kind,
    axes,
    rest: rest.filter((column) => !axes.includes(column)),
  });
  if (numbers) {
    const [axis, ...values] = chosenColumns(reading, table, numbers) as [Column, ...Column[]];
    const kind =
      given ??
      (frequencies.includes(axis)
        ? "sweep"
        : angles.includes(axis)
          ? "pattern"
          : kindByRange(reading, axis));
    if (kind === "sweep") return along(kind, [axis], values);
    const context = table.columns.filter(
      (column) =>
        !values.includes(column) && (column.role === "frequency" || column.role === "key"),
    );
    const otherAngles = angles.includes(axis)
      ? angles.filter(
          (angle) =>
            angle !== axis &&
            !values.includes(angle) &&
            distinctCount(angle) <= table.rows.length / 2,
        )
      : [];
    return along(kind, [axis, ...otherAngles], [...values, ...context]);
  }
  // Two or three angles beside many frequencies are a parameter's steps, not a cut.
  const fewest = distinctCount(frequencies[0] ?? numeric[0]!) > MOST_STEPS ? MOST_STEPS : 1;
  const turns = angles.some((angle) => distinctCount(angle) > fewest);
  const sweeps =
    frequencies.length > 0 &&
    (table.rows.length === 1
      ? !/^angle_deg$/.test(angles[0]?.heading ?? "")
      : (!turns && distinctCount(frequencies[0]!) > 1) ||
        distinctCount(frequencies[0]!) > 0.75 * table.rows.length);
  const kind =
    given ??
    (reading.stamp?.fields.has("scale")
      ? "pattern"
      : sweeps || angles.length === 0
        ? "sweep"
        : "pattern");
  const axes = kind === "sweep" ? frequencies : angles;
  if (
    axes.length > 0 &&
    (kind === "pattern" || given || distinctCount(axes[0]!) > 1 || table.rows.length === 1)
  )
    return along(kind, axes);
  const axis = unnamedAxis(reading, table, numeric);
  const counters = numeric.filter((column) => column.number < axis.number && isCounter(column));
  return along(
    given ?? kindByRange(reading, axis),
    [axis],
    table.columns.filter((column) => !counters.includes(column)),
  );
}

/** Numbers the sweeps whose names would be alike. */
function withDistinctParts(sweeps: readonly SweepPoints[]): SweepPoints[] {
  if (sweeps.length === 1) return [{ ...sweeps[0]!, part: "" }];
  const parts = sweeps.map(({ part, parameter }) => part || parameter);
  const areDistinct = new Set(parts).size === parts.length;
  return sweeps.map((sweep, index) => ({
    ...sweep,
    part: areDistinct ? parts[index] : `${parts[index]} (${index + 1})`,
  }));
}

/** Any table of numbers from an analyzer, a simulator or a spreadsheet. */
export function readTable(reading: Reading): Contents {
  reading.simulator = reading.stamp
    ? undefined
    : SIMULATORS.find(([, signature]) => signature.test(reading.head))?.[0];
  const format = reading.simulator ? `${reading.simulator} table` : "Table";
  const found = findTables(reading).map((table) =>
    withAnglesDown(reading, withCornerApplied(table)),
  );
  // FEKO's gain and directivity are in dB, although their headings do not say so.
  const tables =
    reading.simulator === "FEKO"
      ? found.map((table): Table => ({ ...table, settings: { ...table.settings, role: "db" } }))
      : found;
  const plans = tables
    .map((table) => withRolesByShape(reading, table))
    .map((table) => ({ table, ...planOf(reading, table) }));
  const sweeps = plans.flatMap(({ kind, table, axes, rest }) =>
    kind === "sweep" ? tableSweeps(reading, table, axes, rest) : [],
  );
  const patterns = plans.flatMap(({ kind, table, axes, rest }) =>
    kind === "pattern" ? [tableCuts(reading, table, axes, rest)] : [],
  );
  if (sweeps.length + patterns.length === 0) {
    reading.fail(
      undefined,
      "only ports 1 and 2 are read by name, and the table has neither. Name the columns with --columns, and what they are with --parameter.",
    );
  }
  checkCutCount(reading, sweeps.length);
  const scales = new Set(patterns.flatMap((pattern) => pattern.scales));
  const cuts = patterns.flatMap((pattern) => pattern.cuts);
  if (reading.simulator === "EZNEC" && cuts.some(({ label }) => label.startsWith("Elevation"))) {
    reading.assume(
      "The angles of an elevation pattern count up from the horizon, so theta is 90° less the angle.",
    );
  }
  return {
    format,
    traces: [
      ...(patterns.length > 0
        ? [makePattern(reading, cuts, scales.size === 1 ? [...scales][0]! : "relative")]
        : []),
      ...withDistinctParts(sweeps).map((sweep) => makeSweep(reading, sweep)),
    ],
  };
}
