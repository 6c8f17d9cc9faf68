import { DIPOLE_GAIN_DBI } from "../../constants.ts";
import { isReflection, type SweepParameter } from "../../trace.ts";
import { unguardedCell } from "../csv-table.ts";
import { frequencyUnitIn, toHertz } from "../frequency-units.ts";
import { shareOf } from "../numbers.ts";
import { VALUE_FORM_LABELS } from "../options.ts";
import type { Reading } from "../reading.ts";
import { DEFAULT_REFERENCE_OHM, type SweepPoints } from "../sweep-points.ts";
import { sweepValues } from "../value-forms.ts";
import { findCurves, noteColumns, type Curve } from "./curves.ts";
import { areOutsized, namesTransmission, referenceColumnOhm } from "./reflection-columns.ts";
import { isAxis, parameterNamed, splitHeading } from "./roles.ts";
import { axisFor, distinctCount, keyColumns, splitSeries } from "./series.ts";
import { cellText, completeRows, nameOf, type Column, type Table } from "./tables.ts";

function parameterOf(
  reading: Reading,
  { form, first, second }: Curve,
  listed: SweepParameter | undefined,
): SweepParameter | "other" {
  const named =
    parameterNamed(splitHeading(first.heading).name) ?? parameterNamed(second?.heading ?? "");
  if (named === "other") {
    reading.assume(
      `Only ports 1 and 2 are read by name, so ${nameOf(first)} needs --columns and --parameter.`,
    );
    return (reading.options.columns && reading.options.parameter) ?? "other";
  }
  if (named) return named;
  if (reading.options.parameter) return reading.options.parameter;
  if (/gain|db[id]/i.test(first.heading)) return "gain";
  if (namesTransmission(first.heading)) return "S21";
  if (listed) return listed;
  if (form !== "swr" && form !== "impedance" && !/return|refl|rl/i.test(first.heading)) {
    reading.assume(
      "The file names no parameter, so it was taken as S11; --parameter changes that.",
    );
  }
  return "S11";
}

/** A reflection that is above 0 dB throughout is nearly always a return loss under another name. */
function withSignSettled(reading: Reading, curve: Curve, parameter: SweepParameter): Curve {
  const { form, first } = curve;
  const isOpen =
    form.startsWith("db") &&
    isReflection({ parameter }) &&
    !reading.options.values &&
    !parameterNamed(first.heading) &&
    shareOf(first.values, (levelDb) => levelDb > 0) > 0.9;
  if (!isOpen) return curve;
  reading.ask(
    "values",
    `The levels in ${nameOf(first)} are above 0 dB, which no antenna reflects.`,
    ["return-loss", "db"],
    VALUE_FORM_LABELS,
  );
  return { ...curve, first: { ...first, values: first.values.map((lossDb) => 0 - lossDb) } };
}

/** A Smith chart saved as it is shown holds ohms, under headings that say only "real" and "imag". */
function withPartsSettled(reading: Reading, curve: Curve, parameter: SweepParameter): Curve {
  const { form, first, second } = curve;
  const isOpen =
    form === "real-imaginary" &&
    isReflection({ parameter }) &&
    !reading.options.values &&
    !reading.stamp &&
    areOutsized(first, second!);
  if (!isOpen) return curve;
  const text = `The parts in ${nameOf(first)} and ${nameOf(second!)} are too large for a reflection.`;
  return {
    ...curve,
    form: reading.ask("values", text, ["impedance", "real-imaginary"], VALUE_FORM_LABELS),
  };
}

export function frequencyColumnHz(reading: Reading, table: Table, column: Column): number[] {
  return toHertz(
    reading,
    column.values,
    frequencyUnitIn(column.heading) ?? table.settings.frequencyUnit,
  );
}

/** Every sweep of a table that runs along one or more columns of frequencies. */
export function tableSweeps(
  reading: Reading,
  table: Table,
  axes: readonly Column[],
  rest: readonly Column[],
): SweepPoints[] {
  // Beside a level over frequency, an angle is its phase.
  const repeats = distinctCount(axes[0]!) <= 0.75 * table.rows.length;
  const others = rest.map((column): Column => {
    if (!isAxis(column.role)) return column;
    if (repeats && distinctCount(column) <= table.rows.length / 3)
      return { ...column, role: "unknown" };
    const isPhase = column.role === "angle" && !/az|el/i.test(column.heading.replace(/angle/i, ""));
    return isPhase ? { ...column, role: "phase" } : column;
  });
  const keys = keyColumns(table, axes[0]!, others);
  const curves = findCurves(
    reading,
    "sweep",
    table,
    others.filter((column) => !keys.includes(column)),
  );
  reading.checkRoom(curves.length * table.rows.length);
  noteColumns(reading, table, [...axes, ...keys], curves);
  const hertz = new Map(axes.map((axis) => [axis, frequencyColumnHz(reading, table, axis)]));
  const referenceOhm =
    reading.options.referenceOhm ??
    referenceColumnOhm(reading, table) ??
    table.settings.referenceOhm;
  const { parameters = [] } = table.settings;
  return curves.flatMap((curve, index) => {
    const listed =
      parameters.length === curves.length
        ? parameters[index]
        : new Set(parameters).size === 1
          ? parameters[0]
          : undefined;
    const parameter = parameterOf(reading, curve, listed);
    if (parameter === "other") return [];
    const signed = withSignSettled(reading, curve, parameter);
    const { form, first, second = first } = withPartsSettled(reading, signed, parameter);
    const axis = axisFor(axes, first);
    const series = splitSeries(
      reading,
      table,
      completeRows(reading, table, [axis, first, second]),
      axis,
      keys,
    );
    return series.map((rows): SweepPoints => {
      const pick = (values: readonly number[]): number[] => rows.map((row) => values[row]!);
      const lines = rows.map((row) => table.rows[row]!.line);
      const { name, settings: written } = splitHeading(first.heading);
      const settings = unguardedCell(written.replace(/^trace=/, ""));
      const keyed = keys.map((key) =>
        `${key.heading} ${cellText(table.rows[rows[0]!]!, key)}`.trim(),
      );
      const ownName =
        curves.length === 1
          ? settings
          : settings ||
            (parameterNamed(name) || listed ? parameter : name || `column ${first.number}`);
      const isDbd = form.startsWith("db") && /dbd/i.test(name);
      if (isDbd) reading.assume(`Gain in dBd was raised by ${DIPOLE_GAIN_DBI} dB to dBi.`);
      const levels = isDbd
        ? pick(first.values).map((gain) => gain + DIPOLE_GAIN_DBI)
        : pick(first.values);
      const values = sweepValues(
        reading,
        form,
        levels,
        pick(second.values),
        lines,
        referenceOhm ?? DEFAULT_REFERENCE_OHM,
      );
      return {
        part: [table.settings.label ?? "", ownName, ...keyed]
          .filter((part) => part !== "")
          .join(", "),
        parameter,
        frequenciesHz: pick(hertz.get(axis)!),
        referenceOhm,
        realised:
          parameter === "gain" &&
          (/reali[sz]ed/i.test(name) || reading.stamp?.fields.get("realised") === "yes"),
        lines,
        ...values,
      };
    });
  });
}
