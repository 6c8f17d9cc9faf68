// What a column of values is, where nothing names it, and how each form becomes a trace's values.
import { toDegrees } from "../numerics/angles.ts";
import { complex, toSeries } from "../numerics/complex.ts";
import { amplitudeToDb, dbToAmplitude, powerToDb } from "../numerics/decibels.ts";
import { impedanceToReflection } from "../rf/reflection.ts";
import { brief, briefRange, rangeOf, shareOf } from "./numbers.ts";
import { VALUE_FORM_LABELS, type ValueForm } from "./options.ts";
import type { Reading } from "./reading.ts";
import { DEFAULT_REFERENCE_OHM, seriesOf, type SweepPoints } from "./sweep-points.ts";

/** An uncorrected analyzer shows reflections up to about this. */
const NEARLY_ONE = 1.2;

const PAIRED: readonly ValueForm[] = ["db-phase", "magnitude-phase", "real-imaginary", "impedance"];
export const isPaired = (form: ValueForm): boolean => PAIRED.includes(form);

function settle(
  reading: Reading,
  columns: readonly number[][],
  [first, ...others]: [ValueForm, ...ValueForm[]],
): ValueForm {
  const open = `Nothing says what the values are (${columns.slice(0, 3).map(briefRange).join("; ")}).`;
  if (others.length > 0) return reading.ask("values", open, [first, ...others], VALUE_FORM_LABELS);
  reading.assume(
    `${open} By their range they were taken as ${VALUE_FORM_LABELS[first]}; --values changes that.`,
  );
  return first;
}

export function looksLikeDb(values: readonly number[]): boolean {
  const [min, max] = rangeOf(values);
  return (
    shareOf(values, (value) => value <= 0) >= 0.8 && max < 10 && min < -NEARLY_ONE && min > -150
  );
}

export function looksLikePhase(values: readonly number[]): boolean {
  const [min, max] = rangeOf(values);
  return max > 80 && max <= 360.5 && max - min > 150;
}

function oneColumnForms(values: readonly number[]): [ValueForm, ...ValueForm[]] {
  const [min, max] = rangeOf(values);
  if (min >= 1) return ["swr", "return-loss", "db"];
  if (min >= 0 && max <= NEARLY_ONE) return ["magnitude"];
  if (shareOf(values, (value) => value <= 0) >= 0.8 && max < 10) return ["db"];
  return min < -NEARLY_ONE ? ["db", "return-loss"] : ["return-loss", "db", "magnitude"];
}

function twoColumnForms(
  first: readonly number[],
  second: readonly number[],
): [ValueForm, ...ValueForm[]] {
  const [[min, max], [secondMin, secondMax]] = [rangeOf(first), rangeOf(second)];
  const secondSize = Math.max(-secondMin, secondMax);
  if (Math.max(-min, max, secondSize) <= NEARLY_ONE) {
    return min < 0 || secondMin < 0
      ? ["real-imaginary"]
      : ["real-imaginary", "magnitude", "magnitude-phase"];
  }
  const isPhase = secondSize <= 360.5 && secondMax > 20 && (secondMin < 0 || secondMax > 180);
  if (min >= 0 && max <= NEARLY_ONE)
    return isPhase ? ["magnitude-phase"] : ["magnitude-phase", "magnitude"];
  if (oneColumnForms(first)[0] === "db") return isPhase ? ["db-phase"] : ["db", "db-phase"];
  return ["impedance", "swr", "return-loss", "db-phase", "real-imaginary"];
}

/** Decides where the numbers leave one reading, and asks where they leave several. */
export function guessSweepForm(reading: Reading, columns: readonly number[][]): ValueForm {
  const [first, second] = columns as [number[], number[]?];
  if (!second) return settle(reading, columns, oneColumnForms(first));
  const forms = twoColumnForms(first, second);
  if (columns.length > 2 && forms.length === 1) forms.push(oneColumnForms(first)[0]);
  return settle(reading, columns, forms);
}

export function guessPatternForm(reading: Reading, columns: readonly number[][]): ValueForm {
  const [first, second] = columns as [number[], number[]?];
  const [min, max] = rangeOf(first);
  if (min >= 0)
    return settle(
      reading,
      columns,
      max <= NEARLY_ONE
        ? ["magnitude", "power", "db"]
        : ["db", "return-loss", "magnitude", "power"],
    );
  const [secondMin, secondMax] = rangeOf(second ?? []);
  if (
    Math.max(-min, max) <= NEARLY_ONE &&
    secondMin < 0 &&
    secondMax > 0 &&
    secondMax <= NEARLY_ONE
  ) {
    return settle(reading, columns, ["real-imaginary", "db"]);
  }
  if (secondMax > 90 && secondMax <= 360.5)
    return settle(reading, columns, columns.length % 2 === 0 ? ["db-phase"] : ["db-phase", "db"]);
  return settle(reading, columns, ["db"]);
}

function checkAtLeast(
  reading: Reading,
  form: ValueForm,
  values: readonly number[],
  lines: readonly number[],
): void {
  const least =
    form === "swr" ? 1 : ["magnitude", "magnitude-phase", "power"].includes(form) ? 0 : -Infinity;
  const low = values.findIndex((value) => value < least);
  if (low < 0) return;
  reading.fail(
    lines[low],
    `${brief(values[low]!)} is below ${least}, so it cannot be a ${VALUE_FORM_LABELS[form]}. Correct the line, or say what the values are with --values.`,
  );
}

/** `second` counts only for a paired form. Phases are in degrees. */
export function sweepValues(
  reading: Reading,
  form: ValueForm,
  first: readonly number[],
  second: readonly number[],
  lines: readonly number[],
  referenceOhm = reading.options.referenceOhm ?? DEFAULT_REFERENCE_OHM,
): Pick<SweepPoints, "values" | "hasPhase"> {
  checkAtLeast(reading, form, first, lines);
  const scalar = (
    magnitude: (value: number) => number,
  ): Pick<SweepPoints, "values" | "hasPhase"> => ({
    values: { re: first.map(magnitude), im: first.map(() => 0) },
    hasPhase: false,
  });
  switch (form) {
    case "db":
      return scalar(dbToAmplitude);
    case "return-loss":
      return scalar((lossDb) => dbToAmplitude(-lossDb));
    case "magnitude":
      return scalar((magnitude) => magnitude);
    case "power":
      return scalar(Math.sqrt);
    case "swr":
      return scalar((swr) => 1 - 2 / (swr + 1));
    case "impedance": {
      const reflections = first.map((re, index) =>
        impedanceToReflection(complex(re, second[index]), referenceOhm),
      );
      return { values: toSeries(reflections), hasPhase: true };
    }
    default:
      return { values: seriesOf(form, first, second), hasPhase: true };
  }
}

export function patternValues(
  reading: Reading,
  form: ValueForm,
  first: readonly number[],
  second: readonly number[],
  lines: readonly number[],
): { levelsDb: readonly number[]; phasesDeg?: readonly number[] } {
  checkAtLeast(reading, form, first, lines);
  switch (form) {
    case "db":
      return { levelsDb: first };
    case "db-phase":
      return { levelsDb: first, phasesDeg: second };
    case "return-loss":
      return { levelsDb: first.map((lossDb) => 0 - lossDb) };
    case "magnitude":
      return { levelsDb: first.map(amplitudeToDb) };
    case "magnitude-phase":
      return { levelsDb: first.map(amplitudeToDb), phasesDeg: second };
    case "power":
      return { levelsDb: first.map(powerToDb) };
    case "real-imaginary":
      return {
        levelsDb: first.map((re, index) => amplitudeToDb(Math.hypot(re, second[index]!))),
        phasesDeg: first.map((re, index) => toDegrees(Math.atan2(second[index]!, re))),
      };
    default:
      return reading.fail(
        undefined,
        `a pattern's values cannot be ${VALUE_FORM_LABELS[form]}. Give another --values.`,
      );
  }
}
