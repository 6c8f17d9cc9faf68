import { freeValues, withFreeValues, type Placement } from "../align/placement.ts";
import type { Block, Problem, Unknown } from "../least-squares.ts";
import { misfitOf, redundancyOf, spreadWithBeam } from "../noise.ts";
import { sum } from "../statistics.ts";
import { pointsOf } from "../subjects.ts";
import type { Samples, Target } from "../targets.ts";

export interface FitProblem {
  /** The model's parameters, each with finite bounds. */
  unknowns: Unknown[];
  targets: Target[];
  /** The samples for each target, or null where these values make no antenna. Costly. */
  predict(values: number[]): Samples[] | null;
  /** Called with each answer that is better than the one it came from. */
  onStep?(point: Point, stage: string): void;
}

/** The model at one set of values, laid on every target. */
export interface Point {
  values: number[];
  samples: Samples[];
  placements: Placement[];
  usePhase: boolean;
}

/** How the samples change with each parameter, as `[parameter][target]`. */
export type Slopes = Samples[][];

export const rangeOf = ({ min, max }: Unknown): number => max - min;

export function placed(
  problem: FitProblem,
  values: number[],
  samples: Samples[],
  usePhase: boolean,
): Point {
  const placements = problem.targets.map((target, at) => target.align(samples[at]!, usePhase));
  return { values, samples, placements, usePhase };
}

export function residualsAt({ targets }: FitProblem, point: Point): number[][] {
  return targets.map((target, at) =>
    target.residuals(point.samples[at]!, point.usePhase)(point.placements[at]!.offsets),
  );
}

export const misfitsAt = (problem: FitProblem, point: Point): number[] =>
  residualsAt(problem, point).map((residuals, at) =>
    misfitOf(residuals, problem.targets[at]!.leastNoise),
  );

/** The mean logarithm of the misfits, point by point: the likelihood when no noise level is known. */
export function scoreOf(problem: FitProblem, point: Point): number {
  const counts = problem.targets.map(({ subject }) => pointsOf(subject));
  return (
    sum(misfitsAt(problem, point).map((misfit, at) => counts[at]! * Math.log(misfit))) / sum(counts)
  );
}

/** One solve for each parameter. `sense` picks the side, where the bounds leave a choice. */
export function slopesAt(
  problem: FitProblem,
  { values, samples }: Pick<Point, "values" | "samples">,
  sense: 1 | -1 = 1,
): Slopes {
  return problem.unknowns.map(({ step, min, max }, which) => {
    for (const change of [sense * step, -sense * step]) {
      const value = values[which]! + change;
      const moved =
        value >= min && value <= max ? problem.predict(values.with(which, value)) : null;
      if (moved)
        return moved.map((list, at) =>
          list.map((sample, row) => (sample - samples[at]![row]!) / change),
        );
    }
    return samples.map((list) => list.map(() => 0));
  });
}

/** One target's samples at other values, by the slopes alone. */
export function extrapolate(
  point: Pick<Point, "values" | "samples">,
  slopes: Slopes,
  target: number,
  values: readonly number[],
): Samples {
  const samples = [...point.samples[target]!];
  slopes.forEach((byTarget, which) => {
    const change = values[which]! - point.values[which]!;
    const slope = byTarget[target]!;
    if (change !== 0)
      for (let row = 0; row < samples.length; row++) samples[row]! += change * slope[row]!;
  });
  return samples;
}

export type Weighting = Required<Pick<Block, "spread" | "weight">>;

/** Each target counts by its own noise, and a smooth misfit by the few things that it says. */
export function weightingsAt(problem: FitProblem, point: Point): Weighting[] {
  return residualsAt(problem, point).map((residuals, at) => {
    const { leastNoise, beam } = problem.targets[at]!;
    return {
      spread: spreadWithBeam(residuals, leastNoise, beam),
      weight: 1 / redundancyOf(residuals, leastNoise),
    };
  });
}

/** The fit with the model made linear about a point. The offsets stay exact, as they cost nothing. */
export interface Surrogate extends Problem {
  /** The parameters, then each target's free offsets. */
  start: number[];
  placementsAt(x: number[]): Placement[];
}

export function surrogateAt(
  problem: FitProblem,
  point: Point,
  slopes: Slopes,
  weightings: Weighting[],
): Surrogate {
  const count = problem.unknowns.length;
  const unknowns = [...problem.unknowns];
  const blocks = problem.targets.map((target, at): Block => {
    const placement = point.placements[at]!;
    const own = placement.free.map((unknown) => unknowns.push(unknown) - 1);
    return {
      ...weightings[at]!,
      columns: [...problem.unknowns.keys(), ...own],
      residuals: (values) =>
        target.residuals(
          extrapolate(point, slopes, at, values),
          point.usePhase,
        )(withFreeValues(placement, values.slice(count)).offsets),
    };
  });
  return {
    unknowns,
    blocks,
    start: [...point.values, ...point.placements.flatMap(freeValues)],
    placementsAt: (x) =>
      point.placements.map((placement, at) =>
        withFreeValues(
          placement,
          blocks[at]!.columns.slice(count).map((column) => x[column]!),
        ),
      ),
  };
}
