import { abs } from "../numerics/complex.ts";
import { amplitudeToDb } from "../numerics/decibels.ts";
import { floorIndex } from "../numerics/grids.ts";
import { sweepFigures } from "../rf/figures.ts";
import { S11_FLOOR_DB, type ModelFigures } from "./figures.ts";
import type { Prediction } from "./prediction.ts";
import type { SolvedModel } from "./solve.ts";

/** Of a prediction that was asked for `radiation`. Without a sweep, its figures are null. */
export function modelFigures(solved: SolvedModel, { radiation, sweep }: Prediction): ModelFigures {
  const { frequencyHz, crossPolarDb: _, ...radiated } = radiation!;
  const index = floorIndex(solved.frequenciesHz, frequencyHz);
  const terminalOhm = solved.terminalImpedanceOhm(index);
  const swept = sweep && sweep.frequenciesHz.length > 1 ? sweepFigures(sweep) : null;
  return {
    resistanceOhm: terminalOhm.re,
    reactanceOhm: terminalOhm.im,
    s11Db: Math.max(amplitudeToDb(abs(solved.reflection(index))), S11_FLOOR_DB),
    resonanceHz: swept?.resonanceHz ?? null,
    minS11Db: swept && Math.max(swept.minDb, S11_FLOOR_DB),
    bandwidthHz: swept?.band10Db?.widthHz ?? null,
    ...radiated,
  };
}
