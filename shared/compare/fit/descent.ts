// The local search. A solve costs far more than any algebra, so each step is the full answer of
// the linearised fit, and between fresh derivatives the slopes learn from the steps themselves.
import { polish } from "../align/placement.ts";
import { costAt, linearise, minimise, weightedDot, type Block } from "../least-squares.ts";
import { misfitOf } from "../noise.ts";
import { sum, sumOfSquares } from "../statistics.ts";
import {
  extrapolate,
  rangeOf,
  slopesAt,
  surrogateAt,
  weightingsAt,
  type FitProblem,
  type Point,
  type Slopes,
  type Surrogate,
  type Weighting,
} from "./problem.ts";

export interface Descent {
  point: Point;
  slopes: Slopes;
  converged: boolean;
}

export interface DescentOptions {
  stage: string;
  /** Those at the start, if they are known. */
  slopes?: Slopes;
  /** Only finds the valley; another descent will finish the job. */
  rough?: boolean;
}

const MAX_STEPS = { rough: 12, fine: 50 };
/** In χ²: what is left to gain once the answer is within a quarter of a standard error. */
const SETTLED_GAIN = 0.05;
const SETTLED_SHARE = { rough: 0.03, fine: 0.001 };
const LEAST_DAMPING = 1e-6;
const MAX_DAMPING = 30;
/** Of a parameter's range. */
const MAX_STRIDE = 0.25;
/** Slopes still hold after a move of this many derivative steps. */
const FRESH_STEPS = 3;
/** A search of all offsets must beat the local answer by this ratio to replace it. */
const WORTH_A_JUMP = 0.97;

export function descend(problem: FitProblem, start: Point, options: DescentOptions): Descent {
  const care = options.rough ? "rough" : "fine";
  let point = start;
  let slopes = options.slopes ?? slopesAt(problem, point);
  let slopesFrom = point.values;
  let damping = LEAST_DAMPING;
  const fresh = (): boolean =>
    problem.unknowns.every(
      ({ step }, at) => Math.abs(point.values[at]! - slopesFrom[at]!) <= FRESH_STEPS * step,
    );
  const refresh = (): void =>
    void ([slopes, slopesFrom] = [slopesAt(problem, point), point.values]);

  for (let count = 0; count < MAX_STEPS[care]; count++) {
    const weightings = weightingsAt(problem, point);
    const surrogate = surrogateAt(problem, point, slopes, weightings);
    const cost = costAt(surrogate.blocks, surrogate.start);
    const x = dampedAnswer(problem, surrogate, damping);
    const promised = cost - costAt(surrogate.blocks, x);
    const enough = options.rough
      ? SETTLED_SHARE.rough * cost
      : Math.min(SETTLED_GAIN, SETTLED_SHARE.fine * cost);
    if (promised <= enough || cost < SETTLED_GAIN || damping > MAX_DAMPING) {
      const jumped = withBetterOffsets(problem, point, () => true);
      if (jumped !== point) [point, damping] = [jumped, LEAST_DAMPING];
      else if (fresh() || options.rough) return { point, slopes, converged: true };
      else {
        refresh();
        damping = LEAST_DAMPING;
      }
      continue;
    }
    const trial = tryStep(problem, point, surrogate, x);
    const gain = trial ? cost - trueCost(problem, trial, weightings) : -Infinity;
    const wasFresh = fresh();
    if (trial && gain > 0) {
      slopes = learnFrom(problem, point, slopes, trial);
      point = withBetterOffsets(
        problem,
        trial,
        (at) => problem.targets[at]!.hasPhase && weightings[at]!.weight < 1,
      );
      problem.onStep?.(point, options.stage);
    }
    if (gain > 0.6 * promised) damping = Math.max(damping / 10, LEAST_DAMPING);
    else if (gain < 0.25 * promised && !wasFresh) refresh();
    else if (gain < 0.25 * promised) damping = Math.max(damping * 8, 2e-3);
  }
  return {
    point,
    slopes: fresh() || options.rough ? slopes : slopesAt(problem, point),
    converged: false,
  };
}

function dampedAnswer(problem: FitProblem, surrogate: Surrogate, damping: number): number[] {
  const { start, blocks } = surrogate;
  const near = blocks.map((block) => linearise(block, surrogate.unknowns, start));
  // The second term keeps a parameter that the data cannot see from drifting off.
  const stiffness = problem.unknowns.map((unknown, at) => {
    const effect = near.map(
      ({ slopes, shares }, block) =>
        blocks[block]!.weight! * weightedDot(slopes[at]!, slopes[at]!, shares),
    );
    return Math.sqrt(damping * sum(effect) + 1 / rangeOf(unknown) ** 2);
  });
  const tether: Block = {
    columns: [...problem.unknowns.keys()],
    residuals: (values) => values.map((value, at) => (value - start[at]!) * stiffness[at]!),
    spread: 1,
    exact: true,
  };
  const unknowns = surrogate.unknowns.map((unknown, at) => {
    if (at >= problem.unknowns.length) return unknown;
    const stride = MAX_STRIDE * rangeOf(unknown);
    return {
      ...unknown,
      min: Math.max(unknown.min, start[at]! - stride),
      max: Math.min(unknown.max, start[at]! + stride),
    };
  });
  return minimise({ unknowns, blocks: [...blocks, tether] }, start);
}

function tryStep(
  problem: FitProblem,
  from: Point,
  surrogate: Surrogate,
  x: number[],
): Point | null {
  const values = x.slice(0, problem.unknowns.length);
  const samples = problem.predict(values);
  if (!samples) return null;
  const placements = surrogate.placementsAt(x).map((placement, at) => {
    const target = problem.targets[at]!;
    return polish(
      placement,
      target.residuals(samples[at]!, from.usePhase),
      target.leastNoise,
      target.beam,
    );
  });
  return { ...from, values, samples, placements };
}

function trueCost(problem: FitProblem, point: Point, weightings: Weighting[]): number {
  const { blocks, start } = surrogateAt(problem, point, [], weightings);
  return costAt(blocks, start);
}

/** Broyden's update: the least change to the slopes that explains the step just taken. */
function learnFrom(problem: FitProblem, from: Point, slopes: Slopes, to: Point): Slopes {
  const byTarget = problem.targets.map((_, target) => {
    const expected = extrapolate(from, slopes, target, to.values);
    const surprise = to.samples[target]!.map((sample, row) => sample - expected[row]!);
    const moves = to.values.map((value, at) => value - from.values[at]!);
    // The surprise is shared by how much each parameter moved the curve.
    const pulls = moves.map((move, at) => move * sumOfSquares(slopes[at]![target]!));
    const total = sum(pulls.map((pull, at) => pull * moves[at]!)) || Infinity;
    return slopes.map((slope, at) =>
      slope[target]!.map((value, row) => value + (surprise[row]! * pulls[at]!) / total),
    );
  });
  return slopes.map((_, at) => byTarget.map((list) => list[at]!));
}

/** The same point, if no search of all delays and angles finds a clearly better place. */
function withBetterOffsets(
  problem: FitProblem,
  point: Point,
  searched: (target: number) => boolean,
): Point {
  const placements = point.placements.map((held, at) => {
    if (!searched(at)) return held;
    const target = problem.targets[at]!;
    const found = target.align(point.samples[at]!, point.usePhase);
    const residuals = target.residuals(point.samples[at]!, point.usePhase);
    const [before, after] = [held, found].map(({ offsets }) =>
      misfitOf(residuals(offsets), target.leastNoise),
    );
    return after! < WORTH_A_JUMP * before! ? found : held;
  });
  return placements.every((placement, at) => placement === point.placements[at])
    ? point
    : { ...point, placements };
}
