import { withFeedElement, withoutMatch } from "../../../shared/antenna/edit.ts";
import { publishedFigures } from "../../../shared/antenna/published.ts";
import { listTemplates } from "../../../shared/antenna/templates/index.ts";
import type { modelRequests } from "../../../shared/api/model.ts";
import { CancelledError } from "../../../shared/errors.ts";
import { safeFileName } from "../../../shared/formats/file-name.ts";
import { writeModelFile } from "../../../shared/formats/model-file.ts";
import type { RunOptions } from "../../compute/compute.ts";
import type { Handlers, WorkbenchContext } from "../context.ts";
import { openModel, readTwoPort } from "./open.ts";

export function createHandlers(context: WorkbenchContext): Handlers<typeof modelRequests> {
  const { compute, jobs } = context;
  const channels = new Map<string, AbortController>();

  function asJob<Result>(
    kind: string,
    title: string,
    run: (options: RunOptions) => Promise<Result>,
  ): Promise<Result> {
    return jobs.run({ kind, title }, (job) =>
      run({ signal: job.signal, onProgress: (share) => job.progress(share) }),
    );
  }

  async function onChannel<Result>(
    channel: string,
    run: (options: RunOptions) => Promise<Result>,
  ): Promise<Result> {
    const controller = new AbortController();
    channels.get(channel)?.abort(new CancelledError());
    channels.set(channel, controller);
    try {
      return await run({ signal: controller.signal });
    } finally {
      if (channels.get(channel) === controller) channels.delete(channel);
    }
  }

  return {
    "model.templates": () => listTemplates(),
    "model.default": () => compute.run("model", "open", { from: "curved-dipole" }),
    "model.open": (params) => openModel(context, params),
    "model.outline": ({ model }) => compute.run("model", "outline", model),
    "model.describe": ({ model }) => compute.run("model", "describe", model),

    "model.predict"({ channel, asJob: showsProgress, ...request }) {
      const run = (options: RunOptions) => compute.run("model", "predict", request, options);
      if (showsProgress) return asJob("model.predict", "Solving", run);
      return channel === undefined ? run({}) : onChannel(channel, run);
    },

    "model.match": (params) => compute.run("model", "match", params),
    "model.unmatch": ({ model }) => withoutMatch(model),
    "model.addTwoPort": async ({ model, file }) =>
      withFeedElement(model, "two-port", { data: await readTwoPort(context, file) }),

    "model.converge": (params) =>
      asJob("model.converge", "Refining the mesh", (options) =>
        compute.run("model", "converge", params, options),
      ),
    "model.study": (params) =>
      asJob("model.study", "Study", (options) => compute.run("model", "study", params, options)),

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
