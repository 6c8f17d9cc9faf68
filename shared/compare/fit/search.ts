// The global search: one descent where that settles it, and more starts where it may not.
import { hasStructure } from "../noise.ts";
import { sum } from "../statistics.ts";
import { pointsOf } from "../subjects.ts";
import { descend, type Descent } from "./descent.ts";
import type { Pace } from "./pace.ts";
import {
  misfitsAt,
  placed,
  rangeOf,
  residualsAt,
  scoreOf,
  slopesAt,
  type FitProblem,
  type Point,
} from "./problem.ts";
import { scatteredStarts, tunedStart, wrappedStarts } from "./starts.ts";

/** A misfit with structure, this many times the least noise, may be a wrong turn of the phase. */
const DOUBTFUL = 4;
/** One this large may be a wrong valley altogether. */
const POOR = 20;
/** Starts near the drawing come first, as most prototypes are. Each runs while past its misfit. */
const ROUNDS = [
  { share: 0.3, misfit: 8, doneAt: 0.7 },
  { share: 1, misfit: POOR, doneAt: 0.9 },
];
const DESCENTS_A_ROUND = 3;
/** Of a parameter's range. */
const SAME_VALLEY = 0.005;
/** A gain is clear past both: in the logarithm of the misfit, and of the whole likelihood. */
const CLEAR_GAIN = { misfit: 0.02, likelihood: 3 };

export interface Search {
  /** Of equal answers, the one reached from the drawing. */
  best: Descent;
  /** The values of the other answers that fit as well. Most are the same answer again. */
  rivals: number[][];
}

export function searchFit(problem: FitProblem, drawn: Point, pace: Pace): Search {
  const points = sum(problem.targets.map(({ subject }) => pointsOf(subject)));
  const margin = Math.max(CLEAR_GAIN.misfit, CLEAR_GAIN.likelihood / points);
  let best = fromNear(problem, drawn, "Fitting");
  const others: Point[] = [];
  const lagOf = (point: Point): number => scoreOf(problem, point) - scoreOf(problem, best.point);
  const consider = (other: Descent): void => {
    if (lagOf(other.point) < -margin) best = other;
    else others.push(other.point);
  };
  const hasPhase = problem.targets.some((target) => target.hasPhase);
  if (hasPhase && isWorseThan(problem, best.point, DOUBTFUL)) {
    const stage = "Checking the cable delay";
    const { values, samples } = best.point;
    const rough = descend(problem, placed(problem, values, samples, false), {
      stage,
      slopes: best.slopes,
      rough: true,
    });
    const start = withPhase(problem, rough.point);
    if (delaysDiffer(problem, start, best.point)) consider(descend(problem, start, { stage }));
  }
  let count = 1;
  for (const { share, misfit, doneAt } of ROUNDS) {
    // Without phase, a wrong valley can leave nothing but noise, so the near round always runs.
    const isWanting = (): boolean =>
      (!hasPhase && share < 1) || isWorseThan(problem, best.point, misfit);
    if (!isWanting()) break;
    pace.begin(doneAt, DESCENTS_A_ROUND + 1);
    for (const start of scatteredStarts(problem, drawn.values, share).slice(0, DESCENTS_A_ROUND)) {
      const stage = `Trying start ${++count}`;
      const rough = withPhase(problem, fromNear(problem, start, stage, true).point);
      // Magnitude alone leaves the phase unsettled, so a start may trail a little and still win.
      if (lagOf(rough) < Math.LN2 && !isSameValley(problem, rough, best.point))
        consider(descend(problem, rough, { stage }));
      if (!isWanting()) break;
    }
  }
  const { point, slopes } = best;
  for (const start of wrappedStarts(problem, point))
    consider(descend(problem, start, { stage: "Checking the cable delay", slopes }));
  return {
    best,
    rivals: others.filter((point) => lagOf(point) < margin).map(({ values }) => values),
  };
}

function fromNear(problem: FitProblem, start: Point, stage: string, rough = false): Descent {
  const slopes = slopesAt(problem, start);
  const tuned = tunedStart(problem, start, slopes);
  if (!tuned) return descend(problem, start, { stage, slopes, rough });
  problem.onStep?.(tuned, stage);
  return descend(problem, tuned, { stage, rough });
}

const isSameValley = ({ unknowns }: FitProblem, first: Point, second: Point): boolean =>
  unknowns.every(
    (unknown, at) =>
      Math.abs(first.values[at]! - second.values[at]!) < SAME_VALLEY * rangeOf(unknown),
  );

const withPhase = (problem: FitProblem, { values, samples }: Point): Point =>
  placed(problem, values, samples, true);

function isWorseThan(problem: FitProblem, point: Point, times: number): boolean {
  const misfits = misfitsAt(problem, point);
  return residualsAt(problem, point).some((residuals, at) => {
    const { leastNoise } = problem.targets[at]!;
    return misfits[at]! > times * leastNoise && hasStructure(residuals, leastNoise);
  });
}

/** By more than a quarter turn of the reflection's phase. */
function delaysDiffer({ targets }: FitProblem, first: Point, second: Point): boolean {
  return targets.some(({ subject }, at) => {
    const apartS = Math.abs(
      first.placements[at]!.offsets.delayS - second.placements[at]!.offsets.delayS,
    );
    return subject.kind === "sweep" && 2 * apartS * subject.sweep.frequenciesHz.at(-1)! > 0.25;
  });
}
