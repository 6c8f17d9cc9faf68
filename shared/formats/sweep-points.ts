import { toRadians } from "../numerics/angles.ts";
import type { ComplexSeries } from "../numerics/complex.ts";
import { amplitudeToDb, dbToAmplitude } from "../numerics/decibels.ts";
import { isReflection, type Sweep, type SweepParameter } from "../trace.ts";
import { formatQuantity } from "../units.ts";
import { brief } from "./numbers.ts";
import type { Reading } from "./reading.ts";

export const DEFAULT_REFERENCE_OHM = 50;
/** Rounding in a file lifts a perfect reflection this far above 1. */
const PASSIVE_LIMIT = 1.001;
const LARGEST_MAGNITUDE = 1e15;

export type PairForm = "real-imaginary" | "magnitude-phase" | "db-phase";

/** Phases are in degrees. */
export function seriesOf(
  form: PairForm,
  first: readonly number[],
  second: readonly number[],
): ComplexSeries {
  if (form === "real-imaginary") return { re: [...first], im: [...second] };
  const sizes = form === "db-phase" ? first.map(dbToAmplitude) : first;
  return {
    re: sizes.map((size, index) => size * Math.cos(toRadians(second[index]!))),
    im: sizes.map((size, index) => size * Math.sin(toRadians(second[index]!))),
  };
}

/** A sweep as the file lists it. */
export interface SweepPoints {
  /** Tells it from the file's other sweeps. */
  part?: string;
  parameter: SweepParameter;
  frequenciesHz: number[];
  values: ComplexSeries;
  hasPhase: boolean;
  referenceOhm?: number;
  realised?: boolean;
  /** The line of each point, where the format has one. */
  lines?: readonly number[];
}

/** The points' indexes by rising frequency, with a repeated frequency kept once. */
function ascendingOrder(reading: Reading, { frequenciesHz: hz, lines }: SweepPoints): number[] {
  const sorted = hz.map((_, index) => index).sort((a, b) => hz[a]! - hz[b]!);
  const order = sorted.filter((index, at) => at === 0 || hz[index] !== hz[sorted[at - 1]!]);
  const repeat = sorted.find((index, at) => index !== order[at]);
  if (repeat !== undefined) {
    const where = `${formatQuantity(hz[repeat]!, "Hz", 9)}${lines ? ` on line ${lines[repeat]}` : ""}`;
    if (order.length <= hz.length * 0.75 && hz.length - order.length > 1) {
      reading.fail(
        lines?.[repeat],
        `${formatQuantity(hz[repeat]!, "Hz", 9)} occurs again, as do many other frequencies. The file holds several sweeps or a trace over time, or its frequencies were saved with too few digits. Export one sweep in full precision.`,
      );
    }
    reading.warn(
      `Points that repeat a frequency were left out: ${hz.length - order.length}, the first at ${where}.`,
    );
  }
  const stray = hz.findIndex((each, index) => index > 0 && each < hz[index - 1]!);
  if (stray >= 0 && hz.every((each, index) => index === 0 || each <= hz[index - 1]!)) {
    reading.assume("The frequencies fall, so the points were put in rising order.");
  } else if (stray >= 0) {
    reading.warn(
      `The frequencies are out of order${lines ? `, first on line ${lines[stray]}` : ""}. The points were sorted.`,
    );
  }
  return order;
}

function checkValues(
  reading: Reading,
  { frequenciesHz, values, lines, parameter }: SweepPoints,
): void {
  let [active, largest] = [0, 0];
  for (const [index, hz] of frequenciesHz.entries()) {
    if (!(hz >= 0 && hz < Infinity))
      reading.fail(lines?.[index], `${brief(hz)} Hz is not a possible frequency.`);
    const size = Math.sqrt(values.re[index]! ** 2 + values.im[index]! ** 2);
    if (!(size < LARGEST_MAGNITUDE)) {
      reading.fail(
        lines?.[index],
        `the value at ${formatQuantity(hz, "Hz")} is too large to be ${parameter}. Check the line, and that the right columns are read.`,
      );
    }
    if (size > PASSIVE_LIMIT) active++;
    largest = Math.max(largest, size);
  }
  if (active > 0 && isReflection({ parameter })) {
    reading.warn(
      `|${parameter}| is above 1 at ${active} of ${frequenciesHz.length} points, up to +${amplitudeToDb(largest).toFixed(2)} dB, which no passive antenna gives. Check the calibration${active > frequenciesHz.length / 2 ? ", or whether the values are a loss (--values return-loss)" : ""}.`,
    );
  }
}

/** Checks the points and puts them in order. */
export function makeSweep(reading: Reading, points: SweepPoints): Sweep {
  const { frequenciesHz, values, parameter, hasPhase } = points;
  if (frequenciesHz.length === 0) reading.fail(undefined, "the file has no data points.");
  reading.countPoints(frequenciesHz.length);
  checkValues(reading, points);
  const ascends = frequenciesHz.every((hz, index) => index === 0 || hz > frequenciesHz[index - 1]!);
  const order = ascends ? undefined : ascendingOrder(reading, points);
  const ordered = (list: number[]): number[] => order?.map((index) => list[index]!) ?? list;
  const referenceOhm = reading.options.referenceOhm ?? points.referenceOhm;
  if (referenceOhm === undefined && isReflection(points)) {
    reading.assume(
      `The file states no reference impedance, so ${DEFAULT_REFERENCE_OHM} Ω was taken; --file-reference changes that.`,
    );
  }
  return {
    kind: "sweep",
    ...reading.identity(points.part),
    parameter,
    frequenciesHz: ordered(frequenciesHz),
    values: { re: ordered(values.re), im: ordered(values.im) },
    hasPhase,
    referenceOhm: referenceOhm ?? DEFAULT_REFERENCE_OHM,
    ...(points.realised && { realised: true }),
  };
}
