import { SPEED_OF_LIGHT_M_PER_S } from "../constants.ts";
import type { Solver } from "../mom/solution.ts";
import { toRadians } from "../numerics/angles.ts";
import { absSquared, add, polar, ZERO } from "../numerics/complex.ts";
import { powerToDb, SILENCE_DB } from "../numerics/decibels.ts";
import { floorIndex } from "../numerics/grids.ts";
import { dot } from "../numerics/vector.ts";
import type { Cut } from "../trace.ts";
import { antennaValues } from "./antenna.ts";
import { computeCut } from "./cuts.ts";
import { directionOn, unitVectors, type Direction } from "./directions.ts";
import type { CutRequest } from "./prediction.ts";
import type { GainScale } from "./radiator.ts";
import { solveModel, type SolvedModel } from "./solve.ts";
import type { Design } from "./templates/template.ts";

type Row = NonNullable<Design["array"]>;

/** The gain of uncoupled elements over that of one. For two it is 2·cos²((kd·cos θ + β)/2). */
export function arrayGain(
  { elements }: Pick<Row, "elements">,
  frequencyHz: number,
  toward: Direction,
): number {
  const wavenumber = (2 * Math.PI * frequencyHz) / SPEED_OF_LIGHT_M_PER_S;
  const { r } = unitVectors(toward);
  const phasors = elements.map(({ position, phaseDeg }) =>
    polar(1, wavenumber * dot(r, position) + toRadians(phaseDeg)),
  );
  return absSquared(phasors.reduce(add, ZERO)) / elements.length;
}

/** One element's cuts times the array factor, behind the losses of the array's own feed. */
export function estimateByArrayFactor(
  solver: Solver,
  coupled: SolvedModel,
  row: Row,
  request: { patternHz: readonly number[]; cuts: readonly CutRequest[]; scale: GainScale },
): Cut[] {
  const { model } = coupled;
  const alone = { ...model, feed: [], values: { ...antennaValues(model), ...row.single } };
  const ascendingHz = [...new Set(request.patternHz)].sort((a, b) => a - b);
  const element = solveModel(solver, alone, ascendingHz, { skipChecks: true });
  return request.patternHz.flatMap((frequencyHz) => {
    const { feedEfficiency, mismatch } = coupled.radiator(
      floorIndex(coupled.frequenciesHz, frequencyHz),
    );
    const feedShare = feedEfficiency * (request.scale === "gain" ? 1 : mismatch);
    const radiator = element.radiator(floorIndex(ascendingHz, frequencyHz));
    return request.cuts.map((asked) => {
      const { phasesDeg: _, ...cut } = computeCut(radiator, coupled.beam, asked);
      const levelsDb = cut.anglesDeg.map((angleDeg, index) => {
        const factor = arrayGain(row, frequencyHz, directionOn(cut.plane, angleDeg));
        return Math.max(cut.levelsDb[index]! + powerToDb(factor * feedShare), SILENCE_DB);
      });
      return { ...cut, levelsDb };
    });
  });
}
