import { UserError } from "../errors.ts";
import { abs, mapSeries, scale, valueAt } from "../numerics/complex.ts";
import { amplitudeToDb } from "../numerics/decibels.ts";
import { inverseDft, nextPowerOfTwo } from "../numerics/dft.ts";
import type { Sweep } from "../trace.ts";

const MIN_TIME_DOMAIN_POINTS = 11;
/** Files round their frequencies, so a point may lie this share of a step off the even grid. */
const GRID_TOLERANCE = 0.02;
/** The analyzer's "normal" window, whose impulse is 1.95 / span wide at half height. */
const KAISER_BETA = 6;
export const IMPULSE_WIDTH_TIMES_SPAN = 1.95;

export interface TimeResponse {
  /** The trace's own delays: there and back for a reflection. */
  timesS: number[];
  /** A lone reflection shows at its own level. */
  levelsDb: number[];
  /** Echoes closer together than this merge. */
  resolutionS: number;
  /** Later echoes wrap round to the start. */
  aliasFreeS: number;
}

/** The frequency step of a sweep that can be transformed to time. */
export function evenStepHz({
  name,
  frequenciesHz,
  hasPhase,
}: Pick<Sweep, "name" | "frequenciesHz" | "hasPhase">): number {
  const refuse = (cause: string): never => {
    throw new UserError(`"${name}" cannot be taken to the time domain: ${cause}`);
  };
  if (!hasPhase) refuse("it has no phase. Measure or export it as complex data.");
  if (frequenciesHz.length < MIN_TIME_DOMAIN_POINTS) {
    refuse(`that needs a sweep of at least ${MIN_TIME_DOMAIN_POINTS} frequencies.`);
  }
  const startHz = frequenciesHz[0]!;
  const stepHz = (frequenciesHz.at(-1)! - startHz) / (frequenciesHz.length - 1);
  if (
    frequenciesHz.some((hz, n) => Math.abs(hz - startHz - n * stepHz) > GRID_TOLERANCE * stepHz)
  ) {
    refuse("its frequencies are not evenly spaced. Use a linear sweep.");
  }
  return stepHz;
}

function besselI0(x: number): number {
  let sum = 1;
  for (let k = 1, term = 1; term > 1e-16 * sum; k++) {
    term *= (x / (2 * k)) ** 2;
    sum += term;
  }
  return sum;
}

export function kaiserWindow(count: number): number[] {
  return Array.from({ length: count }, (_, n) =>
    besselI0(KAISER_BETA * Math.sqrt(1 - ((2 * n) / (count - 1) - 1) ** 2)),
  );
}

/** The band-pass impulse response, starting a little before zero so that the port itself shows. */
export function timeResponse(sweep: Sweep): TimeResponse {
  const aliasFreeS = 1 / evenStepHz(sweep);
  const count = sweep.frequenciesHz.length;
  const size = nextPowerOfTwo(4 * count);
  const window = kaiserWindow(count);
  const gain = size / window.reduce((sum, weight) => sum + weight);
  const response = inverseDft(
    mapSeries(sweep.values, (value, n) => scale(value, window[n]! * gain)),
    size,
  );
  const resolutionS = (IMPULSE_WIDTH_TIMES_SPAN * aliasFreeS) / (count - 1);
  const lead = Math.ceil(((1.5 * resolutionS) / aliasFreeS) * size);
  const samples = Array.from({ length: size }, (_, index) => index - lead);
  return {
    timesS: samples.map((sample) => (sample * aliasFreeS) / size),
    levelsDb: samples.map((sample) =>
      amplitudeToDb(abs(valueAt(response, (sample + size) % size))),
    ),
    resolutionS,
    aliasFreeS,
  };
}
