import { withValues } from "../../antenna/edit.ts";
import type { Model } from "../../antenna/model.ts";
import { buildStructure } from "../../antenna/structure.ts";
import type { CompareSettings, Varied } from "../../api/compare.ts";
import { UserError } from "../../errors.ts";
import type { Solver } from "../../mom/solution.ts";
import { clamp } from "../../numerics/grids.ts";
import { thinnedIndices } from "../align/placement.ts";
import { withPublished } from "../figure-rows.ts";
import { ModelSampler } from "../model-sampler.ts";
import { subjectsFor } from "../model-subjects.ts";
import type { Comparison, FitProgress, FitResult } from "../results.ts";
import { sum } from "../statistics.ts";
import { pickPoints, pointsOf, type MeasuredTrace, type Subject } from "../subjects.ts";
import { targetOf } from "../targets.ts";
import { descend } from "./descent.ts";
import { Evaluator } from "./evaluator.ts";
import { placed, type FitProblem, type Point } from "./problem.ts";
import { searchFit } from "./search.ts";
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

/** A longer curve is thinned for the search. The scores still use every point. */
const MAX_FITTED_POINTS = 2001;
const LEAST_POINTS = 8;

/** Fits a model's parameters, and each curve's alignment, to sweeps and cuts at once. */
export function fitModel(
  solver: Solver,
  { model: drawn, measured, vary, settings = {} }: FitInput,
  listen?: FitListener,
): FitResult {
  const variables = variablesOf(drawn, vary);
  const { model, subjects } = subjectsFor(solver, drawn, measured, settings);
  checkEnoughPoints(subjects, variables.length);
  const sampler = new ModelSampler(solver, subjects.map(thinned));
  // How many solves a fit takes is not known ahead, so the bar only nears its end.
  const shareAfter = (solves: number): number =>
    1 - Math.exp(-solves / (4 * (variables.length + 2)));
  const evaluator = new Evaluator(sampler, model, variables, (solves) =>
    listen?.(shareAfter(solves)),
  );
  const problem: FitProblem = {
    unknowns: variables,
    targets: sampler.subjects.map((subject) => targetOf(subject, settings, true)),
    predict: (values) => evaluator.trySamples(values),
    onStep: (point, stage) =>
      listen?.(shareAfter(evaluator.solves), () => {
        const { values, samples } = point;
        const { placements } = point.usePhase ? point : placed(problem, values, samples, true);
        const comparisons = sampler.comparisons(
          evaluator.modelAt(values),
          samples,
          placements,
          settings.floorDb,
        );
        return {
          kind: "fit",
          stage,
          solves: evaluator.solves,
          values: evaluator.named(values),
          comparisons,
        };
      }),
  };
  const pointAt = (values: number[]): Point =>
    placed(problem, values, evaluator.samples(values), true);

  /** The comparisons at a point, on every measured sample. */
  const scored = (point: Point, shown: Model): Comparison[] => {
    const isWhole = sampler.subjects.every((subject, at) => subject === subjects[at]);
    const whole = isWhole ? sampler : new ModelSampler(solver, subjects);
    const own = evaluator.modelAt(point.values);
    const solved = isWhole ? evaluator.solved(point.values) : whole.solve(own);
    const samples = isWhole ? point.samples : whole.samples(own, solved);
    return withPublished(
      whole.comparisons(shown, samples, point.placements, settings.floorDb, solved),
      settings.published,
    );
  };

  const asDrawn = pointAt(variables.map(({ start }) => start));
  sampler.checkRadiates(model, asDrawn.samples);
  const before = scored(asDrawn, drawn);
  problem.onStep?.(asDrawn, "Starting");
  const inBounds = variables.map(({ start, min, max }) => clamp(start, min, max));
  const search = searchFit(
    problem,
    inBounds.every((value, at) => value === asDrawn.values[at]) ? asDrawn : pointAt(inBounds),
  );
  let { best } = search;

  // The saved model meshes itself by its own dimensions, and must still give these curves.
  const reached = evaluator.modelAt(best.point.values);
  if (meshOf(reached) !== meshOf(reached, model)) {
    evaluator.meshLike(reached);
    best = descend(problem, pointAt(best.point.values), {
      stage: "Settling the mesh",
      slopes: best.slopes,
    });
  }
  const point = placed(problem, best.point.values, best.point.samples, true);
  const fittedModel = {
    ...withValues(drawn, evaluator.named(point.values)),
    name: `${drawn.name.replace(/ \(fitted\)$/, "").slice(0, 190)} (fitted)`,
  };
  const after = scored(point, fittedModel);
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
    warnings: [...verdict.warnings, ...modelWarnings],
    before,
    after,
    converged: best.converged,
    solves: evaluator.solves,
    publishedSource: settings.published?.source ?? null,
  };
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

function thinned(subject: Subject): Subject {
  if (pointsOf(subject) <= MAX_FITTED_POINTS) return subject;
  const kept = thinnedIndices(pointsOf(subject), MAX_FITTED_POINTS);
  if (subject.kind === "sweep") return { ...subject, sweep: pickPoints(subject.sweep, kept) };
  const { anglesDeg, levelsDb } = subject.cut;
  return {
    ...subject,
    cut: {
      ...subject.cut,
      anglesDeg: kept.map((at) => anglesDeg[at]!),
      levelsDb: kept.map((at) => levelsDb[at]!),
    },
  };
}
