import { mapSeries, mul, polar } from "../numerics/complex.ts";
import { dbToAmplitude } from "../numerics/decibels.ts";
import { isReflection, type Sweep } from "../trace.ts";

/** A matched cable. Both figures are one way. */
export interface Cable {
  delayS: number;
  lossDb: number;
  /** The frequency at which `lossDb` holds; loss then grows as √f. Left out, it is flat. */
  lossAtHz?: number;
}

/** The sweep as seen through the cable. A reflection passes it twice. */
export function throughCable(sweep: Sweep, { delayS, lossDb, lossAtHz }: Cable): Sweep {
  const passes = isReflection(sweep) ? 2 : 1;
  const values = mapSeries(sweep.values, (value, index) => {
    const frequencyHz = sweep.frequenciesHz[index]!;
    const lossHereDb = lossAtHz ? lossDb * Math.sqrt(frequencyHz / lossAtHz) : lossDb;
    const phaseRad = sweep.hasPhase ? -2 * Math.PI * frequencyHz * delayS * passes : 0;
    return mul(value, polar(dbToAmplitude(-lossHereDb * passes), phaseRad));
  });
  return { ...sweep, values };
}

/** Port extension: the sweep as it is at the cable's far end. */
export function withoutCable(sweep: Sweep, cable: Cable): Sweep {
  return throughCable(sweep, { ...cable, delayS: -cable.delayS, lossDb: -cable.lossDb });
}
