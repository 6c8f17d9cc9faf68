import { indexOfMax } from "../../../shared/numerics/grids.ts";
import type { TimeResponse } from "../../../shared/rf/time-domain.ts";

/** A gate is at least this many times the resolution either side of the strongest echo. */
const LEAST_HALF_WIDTH = 2;
const RINGING_DEPTH_DB = 50;

/** Round the strongest echo, and on until its ringing has died: cutting that would blunt a resonance. */
export function suggestedGate(response: TimeResponse): { startS: number; stopS: number } {
  const { timesS, levelsDb, resolutionS } = response;
  const peak = indexOfMax(levelsDb);
  let end = peak;
  while (levelsDb[end + 1]! < levelsDb[end]! && levelsDb[end]! > levelsDb[peak]! - RINGING_DEPTH_DB)
    end++;
  const reachS = LEAST_HALF_WIDTH * resolutionS;
  const rounded = (timeS: number): number => Number(timeS.toPrecision(3));
  return {
    startS: rounded(timesS[peak]! - reachS),
    stopS: rounded(Math.max(timesS[peak]! + reachS, timesS[end]!)),
  };
}
