import type { Model } from "../../shared/antenna/model.ts";
import { solveModel } from "../../shared/antenna/solve.ts";
import { createSolver } from "../../shared/mom/solver.ts";
import { seededRandom } from "../../shared/numerics/random.ts";
import type { CutPlane } from "../../shared/trace.ts";
import { behindCable, cutOf, noisy, patternOf, sweepOf, turn } from "./fixtures.ts";

export const solver = createSolver();
const AZIMUTH: CutPlane = { fixed: "theta", angleDeg: 90 };
export const SET_UP = { delayS: 6.2e-9, lossDb: 0.4, angleDeg: 4, levelDb: -38 };

/** Solves a model once, and gives noisy measurements of it by seed. */
export function prototypeOf(model: Model, frequenciesHz: number[], stepDeg = 10) {
  const swept = solveModel(solver, model, frequenciesHz);
  const radiator = solveModel(solver, model, [145e6]).radiator(0);
  const clean = turn(stepDeg).map((angle) => radiator.levelDb(AZIMUTH, angle - SET_UP.angleDeg));
  return (seed: number, noise = 1) => {
    const random = seededRandom(seed);
    const sweep = sweepOf(frequenciesHz, (hz, at) =>
      noisy(
        behindCable(swept.reflection(at), hz, SET_UP.delayS, SET_UP.lossDb),
        0.005 * noise,
        random,
      ),
    );
    const cut = cutOf(
      turn(stepDeg),
      (_, at) => clean[at]! + SET_UP.levelDb + 0.2 * noise * random.normal(),
      { plane: AZIMUTH, frequencyHz: 145e6 },
    );
    return { sweep, cut, pattern: patternOf(cut) };
  };
}
