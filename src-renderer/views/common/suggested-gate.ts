import { indexOfMax } from "../../../shared/numerics/grids.ts";
import type { TimeResponse } from "../../../shared/rf/time-domain.ts";

/** A gate is at least this many times the resolution either side of the strongest echo. */
const LEAST_HALF_WIDTH = 2;
const RINGING_DEPTH_DB = 50;
/** Of the time after which echoes wrap round. */
const LONGEST_SHARE = 0.75;

/**
 * Round the strongest echo, and on until its ringing has died: cutting that would blunt a resonance.
 * In a transmission a later rise is a wall's echo. In a reflection it is still the antenna.
 */
export function suggestedGate(
  response: TimeResponse,
  isReflection: boolean,
): { startS: number; stopS: number } {
  const { timesS, levelsDb, resolutionS, aliasFreeS } = response;
  const peak = indexOfMax(levelsDb);
  const isLoud = (levelDb: number): boolean => levelDb > levelsDb[peak]! - RINGING_DEPTH_DB;
  const resolved = Math.ceil(resolutionS / (timesS[1]! - timesS[0]!));
  const rings = (at: number): boolean =>
    isReflection
      ? levelsDb.slice(at, at + resolved).some(isLoud)
      : isLoud(levelsDb[at]!) && levelsDb[at + 1]! < levelsDb[at]!;
  let end = peak;
  while (rings(end) && timesS[end + 1]! < timesS[peak]! + aliasFreeS * LONGEST_SHARE) end++;
  const reachS = LEAST_HALF_WIDTH * resolutionS;
  const rounded = (timeS: number): number => Number(timeS.toPrecision(3));
  return {
    startS: rounded(timesS[peak]! - reachS),
    stopS: rounded(Math.max(timesS[peak]! + reachS, timesS[end]!)),
  };
}
