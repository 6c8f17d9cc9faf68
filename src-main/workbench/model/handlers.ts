import { withFeedElement, withoutMatch } from "../../../shared/antenna/edit.ts";
import { publishedFigures } from "../../../shared/antenna/published.ts";
import { listTemplates } from "../../../shared/antenna/templates/index.ts";
import type { modelRequests } from "../../../shared/api/model.ts";
import { safeFileName } from "../../../shared/formats/file-name.ts";
import { writeModelFile } from "../../../shared/formats/model-file.ts";
import type { RunOptions } from "../../compute/compute.ts";
import type { Handlers, WorkbenchContext } from "../context.ts";
import type { JobHandle } from "../jobs.ts";
import { openModel, readTwoPort } from "./open.ts";

const optionsOf = (job: JobHandle): RunOptions => ({
  signal: job.signal,
  onProgress: (share) => job.progress(share),
});

export function createHandlers(context: WorkbenchContext): Handlers<typeof modelRequests> {
  const { compute, jobs } = context;
  const channels = new Map<string, AbortController>();

  /** Its caller shows a failure in place, so the failure passes the job by and leaves no notice. */
  async function onChannel<Result>(
    channel: string,
    run: (options: RunOptions) => Promise<Result>,
  ): Promise<Result> {
    const controller = new AbortController();
    channels.get(channel)?.abort();
    channels.set(channel, controller);
    const plan = { kind: "model.predict", title: "Solving", signal: controller.signal };
    const [outcome] = await jobs.run(plan, (job) => Promise.allSettled([run(optionsOf(job))]));
    if (channels.get(channel) === controller) channels.delete(channel);
    if (outcome.status === "rejected") throw outcome.reason;
    return outcome.value;
  }

  return {
    "model.templates": () => listTemplates(),
    "model.default": () => compute.run("model", "open", { from: "curved-dipole" }),
    "model.open": (params) => openModel(context, params),
    "model.outline": ({ model }) => compute.run("model", "outline", model),
    "model.describe": ({ model }) => compute.run("model", "describe", model),

    "model.predict": ({ channel, ...request }) =>
      channel === undefined
        ? compute.run("model", "predict", request)
        : onChannel(channel, (options) => compute.run("model", "predict", request, options)),

    "model.match": (params) => compute.run("model", "match", params),
    "model.unmatch": ({ model }) => withoutMatch(model),
    "model.addTwoPort": async ({ model, file }) =>
      withFeedElement(model, "two-port", { data: await readTwoPort(context, file) }),

    "model.converge": (params) =>
      jobs.run({ kind: "model.converge", title: "Refining the mesh" }, (job) =>
        compute.run("model", "converge", params, optionsOf(job)),
      ),
    "model.study": (params) =>
      jobs.run({ kind: "model.study", title: "Study" }, (job) =>
        compute.run("model", "study", params, optionsOf(job)),
      ),

    async "model.studyTable"({ model, study }) {
      const { studyTable } = await import("../../../shared/antenna/study.ts");
      const varied = study.parameters.map(({ name }) => name).join(" and ");
      return {
        fileName: safeFileName(`${model.name} against ${varied}`, "csv"),
        text: studyTable(model, study),
      };
    },

    "model.published": ({ model }) => publishedFigures(model),

    async "model.export"({ model, format, sweep }) {
      const fileName = safeFileName(model.name, format === "nec" ? "nec" : "json");
      if (format === "model") return { fileName, text: writeModelFile(model), notes: [] };
      return { fileName, ...(await compute.run("model", "deck", { model, sweep })) };
    },
  };
}
