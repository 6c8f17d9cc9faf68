import { SPEED_OF_LIGHT_M_PER_S } from "../constants.ts";
import { UserError } from "../errors.ts";
import { amplitudeToDb, powerToDb } from "../numerics/decibels.ts";
import { interpolate } from "../numerics/grids.ts";
import { describeFrequencies } from "../rf/calibration.ts";
import { sweepLevelsDb, type Sweep } from "../trace.ts";
import { formatQuantity } from "../units.ts";

/** 2D²/λ says nothing of an antenna that is small against the wavelength. */
const LEAST_RANGE_WAVELENGTHS = 3;

/** Between two isotropic antennas. */
export function pathLossDb(distanceM: number, frequencyHz: number): number {
  return amplitudeToDb((4 * Math.PI * distanceM * frequencyHz) / SPEED_OF_LIGHT_M_PER_S);
}

/** 2D²/λ, for the largest dimension of the whole antenna. */
export function farFieldDistanceM(sizeM: number, frequencyHz: number): number {
  return (2 * sizeM * sizeM * frequencyHz) / SPEED_OF_LIGHT_M_PER_S;
}

export function farFieldWarnings(
  { distanceM, sizeM }: { distanceM?: number; sizeM?: number },
  frequenciesHz: readonly number[],
): string[] {
  if (distanceM === undefined || sizeM === undefined) {
    return [
      "The far field was not checked. Give the distance, and the antenna's largest dimension with its reflector.",
    ];
  }
  const metres = (lengthM: number): string => formatQuantity(lengthM, "m", 3);
  const [lowestHz, highestHz] = [frequenciesHz[0]!, frequenciesHz.at(-1)!];
  const neededM = farFieldDistanceM(sizeM, highestHz);
  const floorM = (LEAST_RANGE_WAVELENGTHS * SPEED_OF_LIGHT_M_PER_S) / lowestHz;
  if (distanceM < neededM) {
    return [
      `The range of ${metres(distanceM)} is shorter than the far-field distance of ${metres(neededM)} for an antenna of ${metres(sizeM)} at ${formatQuantity(highestHz, "Hz")}. The gain will tend to read low; move the antennas apart.`,
    ];
  }
  return distanceM < floorM
    ? [
        `The range of ${metres(distanceM)} is under ${LEAST_RANGE_WAVELENGTHS} wavelengths at ${formatQuantity(lowestHz, "Hz")}, so it may not be in the far field. ${metres(floorM)} would be safe.`,
      ]
    : [];
}

/** A sweep's level at other frequencies, which must lie within its span. */
export function levelsAtDb(sweep: Sweep, frequenciesHz: readonly number[]): number[] {
  const known = sweep.frequenciesHz;
  const outside = frequenciesHz.find(
    (hz) => hz < known[0]! * (1 - 1e-9) || hz > known.at(-1)! * (1 + 1e-9),
  );
  if (outside !== undefined) {
    throw new UserError(
      `"${sweep.name}" covers ${describeFrequencies(known)}, but it is needed at ${formatQuantity(outside, "Hz")}. Use one that covers the whole span.`,
    );
  }
  const levelsDb = sweepLevelsDb(sweep);
  return frequenciesHz.map((hz) => interpolate(known, levelsDb, hz));
}

/** Realised gain less gain, at most 0 dB. */
export function mismatchDb(reflection: Sweep, frequenciesHz: readonly number[]): number[] {
  const accepted = sweepLevelsDb(reflection).map((levelDb) => 1 - 10 ** (levelDb / 10));
  // Throws outside the span.
  levelsAtDb(reflection, frequenciesHz);
  return frequenciesHz.map((hz) => {
    const share = interpolate(reflection.frequenciesHz, accepted, hz);
    if (share > 0) return powerToDb(share);
    throw new UserError(
      `"${reflection.name}" reflects all the power at ${formatQuantity(hz, "Hz")}, so the mismatch cannot be taken out there. Calibrate again, or narrow the span.`,
    );
  });
}

// S21 between the connectors gives realised gain, so that is what the three methods return.

export function gainBySubstitutionDbi(
  testDb: number,
  standardDb: number,
  standardDbi: number,
): number {
  return standardDbi + testDb - standardDb;
}

/** `lossDb` is the path's and the cables'. */
export function gainOfTwinsDbi(pairDb: number, lossDb: number): number {
  return (pairDb + lossDb) / 2;
}

/** The gains of A, B and C from S21 of the pairs A–B, A–C and B–C. */
export function gainsOfThreeDbi(
  [abDb, acDb, bcDb]: readonly [number, number, number],
  lossDb: number,
): [number, number, number] {
  return [
    (abDb + acDb - bcDb + lossDb) / 2,
    (abDb + bcDb - acDb + lossDb) / 2,
    (acDb + bcDb - abDb + lossDb) / 2,
  ];
}
