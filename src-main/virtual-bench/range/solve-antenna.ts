import type { Model } from "../../../shared/antenna/model.ts";
import { modelParameters, withAssignments } from "../../../shared/antenna/parameters.ts";
import { solveModel } from "../../../shared/antenna/solve.ts";
import { templateModel } from "../../../shared/antenna/template-model.ts";
import { SPEED_OF_LIGHT_M_PER_S } from "../../../shared/constants.ts";
import type { Solver } from "../../../shared/mom/solution.ts";
import { add, scale, ZERO, type Complex } from "../../../shared/numerics/complex.ts";
import type { AntennaQuery, SolvedPoint } from "./antennas.ts";
import { ANTENNA_SIZE_M, MIS_BUILD } from "./as-built.ts";

const CUTS = {
  E: { fixed: "theta", angleDeg: 90 },
  H: { fixed: "phi", angleDeg: 90 },
} as const;
/** The beam lies at this angle on both cuts, and both are symmetric about it. */
const BEAM_DEG = 90;
/** A pattern's harmonics die away quickly past the antenna's radius in radians of phase. */
const SPARE_HARMONICS = 7;

export function asBuiltModel(solver: Solver): Model {
  const drawn = templateModel(solver, "curved-dipole");
  const values = new Map(modelParameters(drawn).map(({ name, value }) => [name, value]));
  return withAssignments(
    drawn,
    Object.entries(MIS_BUILD).map(([name, factor]) => [name, values.get(name)! * factor]),
  );
}

/** The cosine series through samples that run evenly from 0 to π. */
function cosineSeries(samples: readonly Complex[]): Complex[] {
  const last = samples.length - 1;
  const weight = (index: number): number => (index === 0 || index === last ? 0.5 : 1);
  return samples.map((_, order) => {
    const terms = samples.map((sample, index) =>
      scale(sample, weight(index) * Math.cos((Math.PI * order * index) / last)),
    );
    return scale(terms.reduce(add, ZERO), (2 * weight(order)) / last);
  });
}

/** Runs in a worker. What it gives is enough for any angle of the table without another solve. */
export function solveAntenna(
  solver: Solver,
  { frequenciesHz, plane }: AntennaQuery,
): SolvedPoint[] {
  const solved = solveModel(solver, asBuiltModel(solver), frequenciesHz, { skipChecks: true });
  return frequenciesHz.map((hz, index) => {
    const reflection = solved.reflection(index);
    if (!plane) return { reflection, harmonics: [] };
    const last =
      Math.ceil((Math.PI * ANTENNA_SIZE_M * hz) / SPEED_OF_LIGHT_M_PER_S) + SPARE_HARMONICS;
    const samples = Array.from({ length: last + 1 }, (_, step) =>
      solved.radiator(index).amplitude(CUTS[plane], BEAM_DEG + (180 * step) / last, "phi"),
    );
    return { reflection, harmonics: cosineSeries(samples) };
  });
}
