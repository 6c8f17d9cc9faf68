import { formatQuantity } from "../../units.ts";
import { checkCutCount } from "../cut-points.ts";
import { frequencyUnitIn } from "../frequency-units.ts";
import { rangeOf } from "../numbers.ts";
import type { Reading } from "../reading.ts";
import { roleOf } from "./roles.ts";
import { frequencyColumnHz } from "./sweeps.ts";
import { completeRows, type Column, type Table } from "./tables.ts";

const FEWEST_ANGLES = 6;
const ANGLE_HEADING = /^([+-]?\d{1,3}(?:[.,]\d{1,6})?) ?(?:°|º|deg\w*)?$/i;

/** Bare numbers as headings take their meaning from a corner such as `Angle\Freq (MHz)` or `Theta/Phi`. */
export function withCornerApplied(table: Table): Table {
  const [corner, ...levels] = table.columns;
  const [, down, across] =
    /^(.+?)\s*(?:[\\/]|vs\.?)\s*((?:freq|phi|theta).*)$/i.exec(corner?.heading ?? "") ?? [];
  if (!down || !across || !levels.every(({ heading }) => /^[+-]?[\d.,]+$/.test(heading)))
    return table;
  const [angle = ""] = /^(?:phi|theta)/i.exec(across) ?? [];
  const named = ({ heading }: Column): string =>
    angle ? `${angle}=${heading}` : `${heading} ${frequencyUnitIn(across) ?? ""}`.trim();
  const columns = [
    { ...corner!, heading: down, role: roleOf(down) },
    ...levels.map((column) => ({ ...column, heading: named(column) })),
  ];
  return { ...table, columns };
}

/** A table with a row for each frequency and a column for each angle, turned the usual way round. */
export function withAnglesDown(reading: Reading, table: Table): Table {
  const [frequency, ...levels] = table.columns;
  const { kind, columns: chosen } = reading.options;
  if (
    frequency?.role !== "frequency" ||
    levels.length < FEWEST_ANGLES ||
    kind === "sweep" ||
    chosen
  )
    return table;
  const anglesDeg = levels.map(({ heading }) =>
    Number(ANGLE_HEADING.exec(heading)?.[1]!.replace(",", ".") ?? NaN),
  );
  const [min, max] = rangeOf(anglesDeg);
  if (anglesDeg.some(Number.isNaN) || max > 360 || (max - min < 90 && kind !== "pattern"))
    return table;
  checkCutCount(reading, table.rows.length);
  reading.assume(
    "The headings were taken as angles, and each row as the cut at one frequency; --as sweep reads each column as a sweep.",
  );
  const frequenciesHz = frequencyColumnHz(reading, table, frequency);
  const cuts = completeRows(reading, table, table.columns).map((row, index): Column => ({
    number: index + 2,
    heading: formatQuantity(frequenciesHz[row]!, "Hz", 12),
    role: "unknown",
    values: levels.map(({ values }) => values[row]!),
    isText: false,
  }));
  const columns: Column[] = [
    { number: 1, heading: "Angle (deg)", role: "angle", values: anglesDeg, isText: false },
    ...cuts,
  ];
  const rows = anglesDeg.map((_, index) => ({
    line: table.rows[0]!.line,
    values: columns.map(({ values }) => values[index]!),
  }));
  return { columns, rows, settings: table.settings };
}
