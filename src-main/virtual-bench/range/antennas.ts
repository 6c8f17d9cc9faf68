import type { Hookup, VirtualAntenna } from "../../../shared/api/probe.ts";
import { toRadians } from "../../../shared/numerics/angles.ts";
import { add, polar, scale, ZERO, type Complex } from "../../../shared/numerics/complex.ts";
import { dbToAmplitude } from "../../../shared/numerics/decibels.ts";
import { clamp } from "../../../shared/numerics/grids.ts";
import { SOLVED_BAND_HZ } from "./as-built.ts";

export interface AntennaQuery {
  /** Ascending, and within `SOLVED_BAND_HZ`. */
  frequenciesHz: number[];
  /** Null where only the reflection is wanted. */
  plane: Hookup["plane"] | null;
}

export interface SolvedPoint {
  reflection: Complex;
  /** The co-polar field is the sum of these times cos(order × angle from boresight). */
  harmonics: Complex[];
}

export type SolveAntenna = (query: AntennaQuery) => Promise<SolvedPoint[]>;

/** An antenna at one frequency. */
export interface AntennaPoint {
  reflection: Complex;
  /** Its squared magnitude is the gain. */
  field(offBoresightDeg: number): Complex;
}

/** Broadband antennas, given in closed form. The gain is that at 470 MHz. */
const REFERENCES = {
  standard: { gainDbi: 7.5, reflection: 0.18, delayS: 1.1e-9 },
  source: { gainDbi: 6, reflection: 0.12, delayS: 1.9e-9 },
  third: { gainDbi: 9, reflection: 0.25, delayS: 0.7e-9 },
};
const REFERENCE_HZ = 470e6;
const REFERENCE_GAIN_SWING_DB = 5;
const FAR_REFLECTION = 0.6;
/** Enough for a long span in pieces, on both planes. */
const REMEMBERED_QUERIES = 32;

function referencePoint(name: keyof typeof REFERENCES, hz: number): AntennaPoint {
  const { gainDbi, reflection, delayS } = REFERENCES[name];
  const peak = dbToAmplitude(
    gainDbi + REFERENCE_GAIN_SWING_DB * Math.tanh(Math.log10(hz / REFERENCE_HZ)),
  );
  const phaseRad = -2 * Math.PI * hz * delayS;
  return {
    reflection: polar(reflection, 2 * phaseRad),
    field: (offDeg) => polar(peak * (0.65 + 0.35 * Math.cos(toRadians(offDeg))) ** 2, phaseRad),
  };
}

function dipolePoint({ reflection, harmonics }: SolvedPoint, hz: number): AntennaPoint {
  // Above the solved band the match improves, so that there is a signal at any frequency.
  const fading = FAR_REFLECTION + (1 - FAR_REFLECTION) * Math.min(1, SOLVED_BAND_HZ.max / hz);
  return {
    reflection: scale(reflection, fading),
    field: (offDeg) =>
      harmonics.reduce(
        (sum, harmonic, order) => add(sum, scale(harmonic, Math.cos(order * toRadians(offDeg)))),
        ZERO,
      ),
  };
}

/** Solves each of the latest queries only once. */
export function remembering(solve: SolveAntenna): SolveAntenna {
  const known = new Map<string, Promise<SolvedPoint[]>>();
  return (query) => {
    const key = JSON.stringify(query);
    let points = known.get(key);
    if (!points) {
      known.set(key, (points = solve(query)));
      points.catch(() => known.delete(key));
      if (known.size > REMEMBERED_QUERIES) known.delete(known.keys().next().value!);
    }
    return points;
  };
}

export async function antennaPoints(
  solve: SolveAntenna,
  name: VirtualAntenna,
  frequenciesHz: readonly number[],
  plane: AntennaQuery["plane"],
): Promise<AntennaPoint[]> {
  if (name !== "test" && name !== "twin")
    return frequenciesHz.map((hz) => referencePoint(name, hz));
  const inBand = (hz: number): number => clamp(hz, SOLVED_BAND_HZ.min, SOLVED_BAND_HZ.max);
  const solvedHz = [...new Set(frequenciesHz.map(inBand))].sort((a, b) => a - b);
  const points = await solve({ frequenciesHz: solvedHz, plane });
  const byHz = new Map(solvedHz.map((hz, index) => [hz, points[index]!]));
  return frequenciesHz.map((hz) => dipolePoint(byHz.get(inBand(hz))!, hz));
}
