import { UserError } from "../errors.ts";
import {
  abs,
  add,
  div,
  mapSeries,
  mul,
  sub,
  toSeries,
  valueAt,
  type Complex,
  type ComplexSeries,
} from "../numerics/complex.ts";
import { nearestIndex } from "../numerics/grids.ts";
import type { Sweep, Trace } from "../trace.ts";
import { formatQuantity } from "../units.ts";
import {
  IDEAL_KIT,
  REFLECTION_STANDARDS,
  standardReflection,
  thruTransmission,
  type CalKit,
  type ReflectionStandard,
} from "./cal-kit.ts";

interface CalibrationBase {
  /** For people: it names the step and appears in provenance. */
  name: string;
  frequenciesHz: number[];
  referenceOhm: number;
}

/** measured = directivity + tracking·Γ / (1 − sourceMatch·Γ) */
export interface OnePortCalibration extends CalibrationBase {
  kind: "one-port";
  directivity: ComplexSeries;
  sourceMatch: ComplexSeries;
  tracking: ComplexSeries;
}

/** measured = tracking·S21 */
export interface ThruCalibration extends CalibrationBase {
  kind: "thru";
  tracking: ComplexSeries;
}

export type Calibration = OnePortCalibration | ThruCalibration;

export type StandardSweep = Pick<Sweep, "frequenciesHz" | "values"> &
  Partial<Pick<Sweep, "hasPhase">>;

/** Files round their frequencies, so two grids count as one within this share. */
const FREQUENCY_TOLERANCE = 1e-6;
/** Two standards that differ by less than this share of the largest difference are the same one. */
const LEAST_CONTRAST = 0.02;

const sameHz = (a: number, b: number): boolean => Math.abs(a - b) <= FREQUENCY_TOLERANCE * a;

export function sameFrequencies(a: readonly number[], b: readonly number[]): boolean {
  return a.length === b.length && a.every((hz, index) => sameHz(hz, b[index]!));
}

export function describeFrequencies(frequenciesHz: readonly number[]): string {
  const [first, last] = [frequenciesHz[0]!, frequenciesHz.at(-1)!].map((hz) =>
    formatQuantity(hz, "Hz", 9),
  );
  return frequenciesHz.length === 1
    ? first!
    : `${first} to ${last}, ${frequenciesHz.length} points`;
}

function refuseTwins(measured: readonly Complex[], hz: number): void {
  const gaps = measured.map((value, index) => abs(sub(value, measured[(index + 1) % 3]!)));
  const twin = gaps.findIndex((gap) => gap <= LEAST_CONTRAST * Math.max(...gaps));
  if (twin < 0) return;
  throw new UserError(
    `The ${REFLECTION_STANDARDS[twin]} and the ${REFLECTION_STANDARDS[(twin + 1) % 3]} read alike at ${formatQuantity(hz, "Hz")}. Check that each standard was connected in its turn, and measure them again.`,
  );
}

/** Solves measured = a + b·Γ·measured + c·Γ for three standards, by elimination of a. */
function errorTerms(measured: Complex[], actual: Complex[]): [Complex, Complex, Complex] {
  const products = measured.map((value, index) => mul(value, actual[index]!));
  const differences = (row: Complex[]): [Complex, Complex] => [
    sub(row[0]!, row[2]!),
    sub(row[1]!, row[2]!),
  ];
  const cross = (x: [Complex, Complex], y: [Complex, Complex]): Complex =>
    sub(mul(x[0], y[1]), mul(x[1], y[0]));
  const [m, p, g] = [differences(measured), differences(products), differences(actual)];
  const b = div(cross(m, g), cross(p, g));
  const c = div(cross(p, m), cross(p, g));
  const a = sub(measured[2]!, add(mul(b, products[2]!), mul(c, actual[2]!)));
  return [a, b, add(c, mul(a, b))];
}

/**
 * The three error terms, from a raw sweep of each standard. `known` holds a standard's true S11 at
 * the same frequencies, in place of the kit's.
 */
export function solveOnePort(
  standards: Record<ReflectionStandard, StandardSweep>,
  kit: CalKit = IDEAL_KIT,
  name = "Open, short, load",
  known: Partial<Record<ReflectionStandard, ComplexSeries>> = {},
): OnePortCalibration {
  const { frequenciesHz } = standards.open;
  for (const standard of REFLECTION_STANDARDS) {
    const sweep = standards[standard];
    if (sweep.hasPhase === false) {
      throw new UserError(`The ${standard} has no phase. A calibration needs complex S11.`);
    }
    if (!sameFrequencies(frequenciesHz, sweep.frequenciesHz)) {
      throw new UserError(
        `The open covers ${describeFrequencies(frequenciesHz)}, but the ${standard} ${describeFrequencies(sweep.frequenciesHz)}. Measure all three standards at the same frequencies.`,
      );
    }
  }
  const terms = frequenciesHz.map((hz, index) => {
    const measured = REFLECTION_STANDARDS.map((each) => valueAt(standards[each].values, index));
    refuseTwins(measured, hz);
    const actual = REFLECTION_STANDARDS.map((each) =>
      known[each] ? valueAt(known[each], index) : standardReflection(kit, each, hz),
    );
    const solved = errorTerms(measured, actual);
    if (solved.every((term) => Number.isFinite(abs(term)))) return solved;
    throw new UserError(
      `The kit "${kit.name}" defines two equal standards at ${formatQuantity(hz, "Hz")}. Check its delays.`,
    );
  });
  const [directivity, sourceMatch, tracking] = [0, 1, 2].map((term) =>
    toSeries(terms.map((point) => point[term]!)),
  ) as [ComplexSeries, ComplexSeries, ComplexSeries];
  const { referenceOhm } = kit;
  return {
    kind: "one-port",
    name,
    frequenciesHz,
    referenceOhm,
    directivity,
    sourceMatch,
    tracking,
  };
}

/** The transmission response, from a raw sweep with the two cables joined. */
export function solveThru(
  thru: StandardSweep,
  kit: CalKit = IDEAL_KIT,
  name = "Thru",
): ThruCalibration {
  const { frequenciesHz } = thru;
  const tracking = mapSeries(thru.values, (value, index) => {
    const hz = frequenciesHz[index]!;
    if (abs(value) > 0) return div(value, thruTransmission(kit, hz));
    throw new UserError(
      `The thru passes nothing at ${formatQuantity(hz, "Hz")}. Join the two cables and measure it again.`,
    );
  });
  return { kind: "thru", name, frequenciesHz, referenceOhm: kit.referenceOhm, tracking };
}

/** Whether each of these frequencies is one that was calibrated. */
export function coversFrequencies(
  { frequenciesHz }: Pick<Calibration, "frequenciesHz">,
  wantedHz: readonly number[],
): boolean {
  return wantedHz.every((hz) => sameHz(frequenciesHz[nearestIndex(frequenciesHz, hz)]!, hz));
}

function pointOf({ name, frequenciesHz }: Calibration, hz: number): number {
  const index = nearestIndex(frequenciesHz, hz);
  if (sameHz(frequenciesHz[index]!, hz)) return index;
  const outside = hz < frequenciesHz[0]! || hz > frequenciesHz.at(-1)!;
  throw new UserError(
    `The calibration "${name}" covers ${describeFrequencies(frequenciesHz)}, and ${formatQuantity(hz, "Hz", 9)} lies ${outside ? "outside that span" : "between its points"}. Calibrate at the frequencies of the measurement.`,
  );
}

/**
 * Corrects raw values. Each frequency must be one that was calibrated: behind a long cable the
 * terms turn too fast to be interpolated safely. A frequency may be given more than once.
 */
export function applyCalibration(
  calibration: Calibration,
  frequenciesHz: readonly number[],
  values: ComplexSeries,
): ComplexSeries {
  return mapSeries(values, (measured, index) => {
    const point = pointOf(calibration, frequenciesHz[index]!);
    const tracking = valueAt(calibration.tracking, point);
    if (calibration.kind === "thru") return div(measured, tracking);
    const echo = sub(measured, valueAt(calibration.directivity, point));
    return div(echo, add(tracking, mul(valueAt(calibration.sourceMatch, point), echo)));
  });
}

/** Throws unless this kind of calibration may be laid on this trace. */
export function checkCalibrationSuits(calibration: Calibration, trace: Trace): void {
  const refusal = (reason: string): UserError =>
    new UserError(`"${trace.name}" cannot take the calibration "${calibration.name}": ${reason}`);
  if (trace.correctedByAnalyzer) {
    throw refusal("the analyzer had already corrected it, and it must not be corrected twice.");
  }
  if (trace.provenance.origin === "simulated") throw refusal("it is simulated, not measured.");
  const suited = calibration.kind === "thru" ? ["S21", "S12"] : ["S11", "S22"];
  const held =
    trace.kind === "sweep" ? trace.parameter : trace.scale === "relative" ? "S21" : "gain";
  if (!suited.includes(held)) {
    throw refusal(`it holds ${held}, and a ${calibration.kind} calibration corrects ${suited[0]}.`);
  }
  if (calibration.kind === "one-port" && trace.kind === "sweep" && !trace.hasPhase) {
    throw refusal("it has no phase.");
  }
}
