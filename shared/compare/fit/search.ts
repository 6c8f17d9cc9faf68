// The global search: one descent where that explains the data, and more starts where it does not.
import { hasStructure } from "../noise.ts";
import { descend, type Descent } from "./descent.ts";
import {
  misfitsAt,
  placed,
  residualsAt,
  scoreOf,
  slopesAt,
  type FitProblem,
  type Point,
  type Slopes,
} from "./problem.ts";
import { scatteredStarts, tunedStart } from "./starts.ts";

/** A misfit with structure, this many times the least noise, may be a wrong turn of the phase. */
const DOUBTFUL = 4;
/** One this large may be a wrong valley altogether. */
const POOR = 20;
const SCATTERED_DESCENTS = 3;
/** In the logarithm of the misfit. Of equal answers, the one reached from the drawing stands. */
const CLEAR_GAIN = 0.02;

export function searchFit(problem: FitProblem, drawn: Point): Descent {
  let best = fromNear(problem, drawn, "Fitting");
  const consider = (other: Descent): void => {
    if (scoreOf(problem, other.point) < scoreOf(problem, best.point) - CLEAR_GAIN) best = other;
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
  if (!isWorseThan(problem, best.point, POOR)) return best;
  for (const [at, start] of scatteredStarts(problem).slice(0, SCATTERED_DESCENTS).entries()) {
    const stage = `Trying start ${at + 2} of ${SCATTERED_DESCENTS + 1}`;
    const rough = withPhase(problem, fromNear(problem, start, stage, true).point);
    // Magnitude alone leaves the phase unsettled, so a start may trail a little and still win.
    if (scoreOf(problem, rough) < scoreOf(problem, best.point) + Math.LN2)
      consider(descend(problem, rough, { stage }));
    if (!isWorseThan(problem, best.point, POOR)) break;
  }
  return best;
}

function fromNear(problem: FitProblem, start: Point, stage: string, rough = false): Descent {
  const slopes: Slopes = slopesAt(problem, start);
  const tuned = tunedStart(problem, start, slopes);
  if (!tuned) return descend(problem, start, { stage, slopes, rough });
  problem.onStep?.(tuned, stage);
  return descend(problem, tuned, { stage, rough });
}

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
