// Places to start from when the model as drawn lies in the wrong valley.
import { dbToAmplitude } from "../../numerics/decibels.ts";
import { clamp, interpolate } from "../../numerics/grids.ts";
import { seededRandom } from "../../numerics/random.ts";
import { sweepFigures } from "../../rf/figures.ts";
import { sweepLevelsDb, type Sweep } from "../../trace.ts";
import { sum } from "../statistics.ts";
import { seriesOf, type Samples } from "../targets.ts";
import {
  extrapolate,
  placed,
  rangeOf,
  scoreOf,
  type FitProblem,
  type Point,
  type Slopes,
} from "./problem.ts";

const TUNING_STEPS = 4;
/** The ratio of a sweep's ends. */
const NARROW_BAND = 1.2;
const SCATTER_SEED = 8722;
const scatterCount = (parameters: number): number => Math.min(8 + 4 * parameters, 40);

/**
 * Moves the model's dip onto the measured one, by the least change of its parameters. Dips that
 * do not overlap give least squares nothing to follow. Null if they do, or if either has none.
 */
export function tunedStart(problem: FitProblem, from: Point, slopes: Slopes): Point | null {
  const target = problem.targets.findIndex(
    ({ subject }) => subject.kind === "sweep" && sweepFigures(subject.sweep).resonanceHz,
  );
  const subject = problem.targets[target]?.subject;
  if (subject?.kind !== "sweep") return null;
  const dipHz = (samples: Samples): number | null =>
    sweepFigures({ ...subject.sweep, values: seriesOf(samples) }).resonanceHz;
  const wantedHz = sweepFigures(subject.sweep).resonanceHz!;
  const startHz = dipHz(from.samples[target]!);
  if (startHz === null || liesInDip(subject.sweep, startHz)) return null;

  const pulls = problem.unknowns.map((unknown, at) => {
    const moved = extrapolate(
      from,
      slopes,
      target,
      from.values.with(at, from.values[at]! + unknown.step),
    );
    return (((dipHz(moved) ?? startHz) - startHz) / unknown.step) * rangeOf(unknown);
  });
  const power = sum(pulls.map((pull) => pull * pull));
  if (!(power > 0)) return null;
  let shiftHz = wantedHz - startHz;
  for (let count = 1; ; count++) {
    const values = problem.unknowns.map((unknown, at) =>
      clamp(
        from.values[at]! + (shiftHz * pulls[at]! * rangeOf(unknown)) / power,
        unknown.min,
        unknown.max,
      ),
    );
    const samples = problem.predict(values);
    const reachedHz = samples && dipHz(samples[target]!);
    if (!samples || !reachedHz || reachedHz === startHz) return null;
    if (count === TUNING_STEPS || liesInDip(subject.sweep, reachedHz))
      return placed(problem, values, samples, from.usePhase);
    shiftHz *= (wantedHz - startHz) / (reachedHz - startHz);
  }
}

/** Whether the curve at this frequency is in the lower half of its dip. */
function liesInDip(sweep: Sweep, frequencyHz: number): boolean {
  const { minDb, maxDb } = sweepFigures(sweep);
  const hereDb = interpolate(sweep.frequenciesHz, sweepLevelsDb(sweep), frequencyHz);
  return dbToAmplitude(hereDb) < (dbToAmplitude(minDb) + dbToAmplitude(maxDb)) / 2;
}

/**
 * The same point with the delay one turn of the phase shorter, and longer. In a narrow band the
 * dimensions can make up for nearly all of such a slip.
 */
export function wrappedStarts({ targets }: FitProblem, point: Point): Point[] {
  const turnsS = targets.map(({ subject, hasPhase }, at) => {
    if (subject.kind !== "sweep" || !hasPhase || point.placements[at]!.free.length === 0) return 0;
    const [lowHz, highHz] = [subject.sweep.frequenciesHz[0]!, subject.sweep.frequenciesHz.at(-1)!];
    return highHz / lowHz < NARROW_BAND ? 1 / (lowHz + highHz) : 0;
  });
  if (turnsS.every((turnS) => turnS === 0)) return [];
  return [-1, 1].map((sense) => ({
    ...point,
    placements: point.placements.map(({ offsets, ...rest }, at) => ({
      ...rest,
      offsets: { ...offsets, delayS: offsets.delayS + sense * turnsS[at]! },
    })),
  }));
}

/**
 * A Latin hypercube, the most promising first, judged by magnitude alone. It spans `share` of the
 * way from `centre` to each bound.
 */
export function scatteredStarts(problem: FitProblem, centre: number[], share: number): Point[] {
  const random = seededRandom(SCATTER_SEED);
  const count = scatterCount(problem.unknowns.length);
  const columns = problem.unknowns.map((unknown, which) =>
    Array.from({ length: count }, (_, at) => ({
      value:
        (1 - share) * centre[which]! +
        share * (unknown.min + ((at + 0.5) / count) * rangeOf(unknown)),
      order: random.uniform(),
    }))
      .sort((a, b) => a.order - b.order)
      .map(({ value }) => value),
  );
  return Array.from({ length: count }, (_, at) => columns.map((column) => column[at]!))
    .flatMap((values) => {
      const samples = problem.predict(values);
      return samples ? placed(problem, values, samples, false) : [];
    })
    .map((point) => ({ point, score: scoreOf(problem, point) }))
    .sort((a, b) => a.score - b.score)
    .map(({ point }) => point);
}
