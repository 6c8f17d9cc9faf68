import type {
  compareRequests,
  ComparisonRequest,
  ComparisonSet,
  FitProgress,
  LastResults,
} from "../../../shared/api/compare.ts";
import type { MeasuredTrace } from "../../../shared/compare/subjects.ts";
import { UserError } from "../../../shared/errors.ts";
import { safeFileName } from "../../../shared/formats/file-name.ts";
import type { Trace } from "../../../shared/trace.ts";
import type { RunOptions } from "../../compute/compute.ts";
import type { Project } from "../../project/project.ts";
import type { Handlers, WorkbenchContext } from "../context.ts";
import type { JobHandle } from "../jobs.ts";
import { processedTrace } from "../trace/processed-trace.ts";
import { alignmentStep, comparisonsMoving, withoutAlignment } from "./alignment-steps.ts";
import { keepLast, lastOf } from "./last-results.ts";

/** With more error than this left in a sweep, the fitted dip is not where the real one is. */
const ROUGH_SWEEP_DB = 1;

const watchedBy = (job: JobHandle): RunOptions => ({
  signal: job.signal,
  onProgress: (share, detail) =>
    job.progress(share, { detail, message: (detail as FitProgress | undefined)?.stage }),
});

/** Only a capture of our own is known to lack a calibration. Its details say so, in a file too. */
function isUncalibrated({ provenance: { details = {} } }: Trace): boolean {
  return details["Analyzer correction"] === "off" && !/calibration/i.test(details.Steps ?? "");
}

async function lastFit(project: Project): Promise<NonNullable<LastResults["fit"]>> {
  const fit = await lastOf(project, "fit");
  if (fit) return fit;
  throw new UserError("This project has no fit yet. Fit a model first.");
}

export function createHandlers(context: WorkbenchContext): Handlers<typeof compareRequests> {
  const { compute, jobs } = context;

  /** An earlier alignment is left out, so that the offsets found are the whole ones. */
  function load(
    project: Project,
    { measured, settings }: Pick<ComparisonRequest, "measured" | "settings">,
  ): Promise<MeasuredTrace[]> {
    return Promise.all(
      measured.map(async (input) => {
        const recorded = project.traces.summary(input.traceId).steps;
        const steps = settings.align === false ? recorded : withoutAlignment(recorded);
        const trace = await processedTrace(context, project, input.traceId, steps);
        return { ...input, trace, uncalibrated: isUncalibrated(trace) };
      }),
    );
  }

  async function compare(job: JobHandle, request: ComparisonRequest): Promise<ComparisonSet> {
    const { against, settings } = request;
    const measured = await load(job.project, request);
    const result =
      "model" in against
        ? await compute.run(
            "compare",
            "withModel",
            { measured, settings, against: against.model },
            watchedBy(job),
          )
        : await compute.run(
            "compare",
            "withTrace",
            {
              measured,
              settings,
              against: await processedTrace(context, job.project, against.traceId),
            },
            watchedBy(job),
          );
    await keepLast(job.project, "comparison", { request, result });
    return result;
  }

  async function record(
    { traces }: Project,
    traceId: string,
    result: ComparisonSet,
  ): Promise<void> {
    const own = comparisonsMoving(result.comparisons, traceId);
    const step = alignmentStep(own);
    const { name, steps } = traces.summary(traceId);
    if (step) await traces.update(traceId, { steps: [...withoutAlignment(steps), step] });
    else if (own.length > 1)
      context.notify(
        "info",
        `"${name}" holds ${own.length} cuts, each with its own offsets, so it was left as it is. The Compare view shows them aligned.`,
      );
  }

  return {
    "compare.run": (request) =>
      jobs.run({ kind: "compare.run", title: "Comparing" }, (job) => compare(job, request)),
    "compare.align": (request) =>
      jobs.run({ kind: "compare.align", title: "Aligning" }, async (job) => {
        const result = await compare(job, request);
        for (const { traceId } of request.measured) await record(job.project, traceId, result);
        return result;
      }),
    "compare.fit": (request) =>
      jobs.run({ kind: "compare.fit", title: `Fitting ${request.model.name}` }, async (job) => {
        const measured = await load(job.project, request);
        const result = await compute.run(
          "compare",
          "fit",
          { ...request, measured },
          watchedBy(job),
        );
        job.signal.throwIfAborted();
        await keepLast(job.project, "fit", { request, result, trim: null });
        return result;
      }),
    async "compare.saveFitted"({ name }) {
      const { project } = context;
      const { fittedModel } = (await lastFit(project)).result;
      const { id } = await project.models.save({ ...fittedModel, name: name ?? fittedModel.name });
      return { id };
    },
    "compare.trim": ({ model, targetHz, parameters }) =>
      jobs.run({ kind: "compare.trim", title: "Finding what to trim" }, async (job) => {
        if (model)
          return compute.run("compare", "trim", { model, targetHz, parameters }, watchedBy(job));
        const fit = await lastFit(job.project);
        const input = {
          model: fit.result.fittedModel,
          targetHz,
          rough: fit.result.after.some(
            ({ kind, scores }) => kind === "sweep" && scores.rmsDb > ROUGH_SWEEP_DB,
          ),
          parameters: parameters ?? fit.result.parameters.map(({ name }) => name),
        };
        const trim = await compute.run("compare", "trim", input, watchedBy(job));
        // A newer fit may have ended meanwhile.
        const isStillLast =
          (await lastOf(job.project, "fit"))?.result.createdAt === fit.result.createdAt;
        if (isStillLast) await keepLast(job.project, "fit", { ...fit, trim });
        return trim;
      }),
    async "compare.last"() {
      const { project } = context;
      return { comparison: await lastOf(project, "comparison"), fit: await lastOf(project, "fit") };
    },
    async "compare.report"({ of, title, notes, published }) {
      const last = await lastOf(context.project, of);
      if (!last) throw new UserError(`This project has no ${of} to report yet. Run one first.`);
      const { result } = last;
      title ??=
        "after" in result
          ? `Fit of ${result.startModel.name}`
          : `Comparison with ${result.comparisons[0]!.predicted.name}`;
      const text = await compute.run("compare", "report", {
        title,
        notes,
        published,
        result,
        trim: "trim" in last ? last.trim : null,
      });
      return { fileName: safeFileName(title, "html"), text };
    },
  };
}
