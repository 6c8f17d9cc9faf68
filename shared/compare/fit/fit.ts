import { withValues } from "../../antenna/edit.ts";
import type { Model } from "../../antenna/model.ts";
import { buildStructure } from "../../antenna/structure.ts";
import type { CompareSettings, Varied } from "../../api/compare.ts";
import { UserError } from "../../errors.ts";
import type { Solver } from "../../mom/solution.ts";
import { clamp } from "../../numerics/grids.ts";
import { ModelSampler } from "../model-sampler.ts";
import { subjectsFor } from "../model-subjects.ts";
import { publishedWarnings, withPublished } from "../published.ts";
import type { Comparison, FitProgress, FitResult } from "../results.ts";
import { sum } from "../statistics.ts";
import { pointsOf, type MeasuredTrace, type Subject } from "../subjects.ts";
import { targetOf } from "../targets.ts";
import { descend } from "./descent.ts";
import { Evaluator } from "./evaluator.ts";
import { Pace } from "./pace.ts";
import { placed, type FitProblem, type Point } from "./problem.ts";
import { searchFit } from "./search.ts";
import { thinnedToFit, thinnedToSearch } from "./thinning.ts";
import { uncertaintyOf } from "./uncertainty.ts";
import { variablesOf } from "./varied.ts";
import { verdictOf } from "./verdict.ts";

export interface FitInput {
  model: Model;
  measured: MeasuredTrace[];
  vary: Varied[];
  settings?: CompareSettings;
}

/** It may throw to cancel. `live` is called only if wanted, as the curves take time to make. */
export type FitListener = (share: number, live?: () => FitProgress) => void;

const LEAST_POINTS = 8;
const NOTABLE_RISE_DB = 0.01;

/** The fit on one choice of the measured points. */
interface Pass {
  sampler: ModelSampler;
  evaluator: Evaluator;
  problem: FitProblem;
  pointAt(values: number[]): Point;
}

const sameItems = <Item>(a: Item[], b: Item[]): boolean => a.every((item, at) => item === b[at]);

/** Fits a model's parameters, and each curve's alignment, to sweeps and cuts at once. */
export function fitModel(
  solver: Solver,
  { model: drawn, measured, vary, settings = {} }: FitInput,
  listen?: FitListener,
): FitResult {
  const variables = variablesOf(drawn, vary);
  const { model, subjects } = subjectsFor(solver, drawn, measured, settings);
  checkEnoughPoints(subjects, variables.length);
  const pace = new Pace(3 * (variables.length + 2));
  pace.begin(0.4, 1);

  function passOn(chosen: Subject[]): Pass {
    const sampler = new ModelSampler(solver, chosen);
    const evaluator = new Evaluator(sampler, model, variables, {
      onProgress: (running) => listen?.(pace.share(running)),
      onSolved: () => pace.solves++,
    });
    const live = (point: Point, stage: string): FitProgress => {
      const { values, samples } = point;
      const { placements } = point.usePhase ? point : placed(problem, values, samples, true);
      const shown = evaluator.modelAt(values);
      const comparisons = sampler.comparisons(shown, samples, placements, settings.floorDb);
      return {
        kind: "fit",
        stage,
        solves: pace.solves,
        values: evaluator.named(values),
        comparisons,
      };
    };
    const problem: FitProblem = {
      unknowns: variables,
      targets: chosen.map((subject) => targetOf(subject, settings, true)),
      predict: (values) => evaluator.trySamples(values),
      onStep: (point, stage) => listen?.(pace.share(), () => live(point, stage)),
    };
    const pointAt = (values: number[]): Point =>
      placed(problem, values, evaluator.samples(values), true);
    return { sampler, evaluator, problem, pointAt };
  }

  const fine = passOn(subjects.map(thinnedToFit));
  const { sampler, evaluator, problem } = fine;
  const searched = sampler.subjects.map(thinnedToSearch);
  const coarse = sameItems(searched, sampler.subjects) ? fine : passOn(searched);

  /** The comparisons at a point, on every measured sample. */
  const scored = (point: Point, shown: Model): Comparison[] => {
    const isWhole = sameItems(sampler.subjects, subjects);
    const whole = isWhole ? sampler : new ModelSampler(solver, subjects);
    const own = evaluator.modelAt(point.values);
    const solved = isWhole ? evaluator.solved(point.values) : whole.solve(own);
    const samples = isWhole ? point.samples : whole.samples(own, solved);
    return withPublished(
      whole.comparisons(shown, samples, point.placements, settings.floorDb, solved),
      settings.published,
    );
  };

  const asDrawn = fine.pointAt(variables.map(({ start }) => start));
  sampler.checkRadiates(model, asDrawn.samples);
  const before = scored(asDrawn, drawn);
  problem.onStep?.(asDrawn, "Starting");
  const inBounds = variables.map(({ start, min, max }) => clamp(start, min, max));
  const isKnown = coarse === fine && sameItems(inBounds, asDrawn.values);
  const search = searchFit(coarse.problem, isKnown ? asDrawn : coarse.pointAt(inBounds), pace);
  let { best } = search;

  // The saved model meshes itself by its own dimensions, and must still give these curves.
  pace.begin(1, 1);
  const reached = evaluator.modelAt(best.point.values);
  const meshMoved = meshOf(reached) !== meshOf(reached, model);
  if (meshMoved) evaluator.meshLike(reached);
  if (meshMoved || coarse !== fine) {
    const slopes = coarse === fine ? best.slopes : undefined;
    best = descend(problem, fine.pointAt(best.point.values), { stage: "Settling", slopes });
  }
  const point = placed(problem, best.point.values, best.point.samples, true);
  const fittedModel = {
    ...withValues(drawn, evaluator.named(point.values)),
    name: `${drawn.name.replace(/ \(fitted\)$/, "").slice(0, 190)} (fitted)`,
  };
  const after = scored(point, fittedModel).map((one, at) => withRiseNoted(one, before[at]!));
  const modelWarnings = evaluator.solved(point.values).warnings;
  const varied = variables.map(({ step: _step, inFeed: _inFeed, ...shown }) => shown);
  const verdict = verdictOf(
    problem,
    point,
    varied,
    uncertaintyOf(problem, point, best.slopes),
    search.rivals,
  );
  if (!best.converged)
    verdict.warnings.unshift(
      "The fit stopped before it settled. Fit again from the fitted model, or vary fewer parameters.",
    );
  return {
    createdAt: new Date().toISOString(),
    startModel: drawn,
    fittedModel,
    ...verdict,
    warnings: [
      ...verdict.warnings,
      ...modelWarnings,
      ...publishedWarnings(after, settings.published),
    ],
    before,
    after,
    converged: best.converged,
    solves: pace.solves,
    publishedSource: settings.published?.source ?? null,
  };
}

function withRiseNoted(after: Comparison, before: Comparison): Comparison {
  if (after.scores.rmsDb < before.scores.rmsDb + NOTABLE_RISE_DB) return after;
  const note =
    "The RMS error in dB rose in the fit, which keeps to its bounds, weighs all curves together, and counts dips and nulls less than that score does.";
  return { ...after, notes: [...after.notes, note] };
}

const meshOf = (model: Model, meshLike?: Model): string =>
  buildStructure(model, { meshLike })
    .segments.map(({ wire }) => wire)
    .join();

function checkEnoughPoints(subjects: Subject[], parameters: number): void {
  const short = subjects.find((subject) => pointsOf(subject) < LEAST_POINTS);
  if (short) {
    throw new UserError(
      `"${short.title}" has only ${pointsOf(short)} of the ${LEAST_POINTS} points that a fit needs of each curve. Measure more, or leave it out.`,
    );
  }
  const points = sum(subjects.map(pointsOf));
  if (points < 2 * parameters + 3 * subjects.length) {
    throw new UserError(
      `${points} points are too few to fit ${parameters} parameters and the alignment. Add data, or vary fewer.`,
    );
  }
}
