import type { FileInput } from "../../../shared/api/define.ts";
import type { FileOptions, fileRequests } from "../../../shared/api/file.ts";
import { UserError } from "../../../shared/errors.ts";
import { safeFileName } from "../../../shared/formats/file-name.ts";
import type { Handlers, WorkbenchContext } from "../context.ts";
import { processedTrace } from "../trace/processed-trace.ts";
import { convertFile } from "./convert.ts";
import { readFileInput, type LoadedFile } from "./file-input.ts";
import { modelReport, openModel, withFreeName } from "./models.ts";

async function load(
  file: FileInput,
  options: FileOptions,
): Promise<LoadedFile & { options: FileOptions }> {
  return { ...(await readFileInput(file)), options };
}

export function createHandlers(context: WorkbenchContext): Handlers<typeof fileRequests> {
  const { compute } = context;
  return {
    async "file.inspect"({ file, options }) {
      const loaded = await load(file, options);
      const found = await compute.run("file", "inspect", loaded);
      return found.isModel
        ? modelReport(context, loaded, found)
        : { ...found.data, ...found.notes };
    },

    async "file.preview"({ file, options }) {
      const loaded = await load(file, options);
      const found = await compute.run("file", "preview", loaded);
      const { notes, questions, excerpt } = found;
      if (found.isModel)
        return {
          report: await modelReport(context, loaded, found),
          traces: [],
          questions,
          excerpt,
        };
      return {
        report: { ...found.data.summary, ...notes },
        traces: found.data.traces,
        questions,
        excerpt,
      };
    },

    "file.import": ({ file, options, traceIndexes }) =>
      context.jobs.run({ kind: "file.import", title: "Importing" }, async ({ project, signal }) => {
        const loaded = await load(file, options);
        const found = await compute.run("file", "read", loaded, { signal });
        if (found.isModel) {
          const opened = await openModel(context, loaded, found.ground);
          const model = withFreeName(
            opened,
            project.models.list().map((stored) => stored.model),
          );
          await project.models.save(model);
          return { ...found.notes, traceIds: [], model };
        }
        const chosen = traceIndexes?.map((index) => found.data[index]) ?? found.data;
        if (chosen.includes(undefined)) {
          throw new UserError(
            `${loaded.name} holds ${found.data.length} traces, counted from 0. Choose among those.`,
          );
        }
        const traceIds: string[] = [];
        for (const trace of chosen) {
          signal.throwIfAborted();
          traceIds.push(await project.traces.add(trace!));
        }
        return { ...found.notes, traceIds, model: null };
      }),

    async "file.export"({ traceId, format, raw }) {
      const trace = await processedTrace(context, context.project, traceId, raw ? [] : undefined);
      const { text, extension, warnings } = await compute.run("file", "write", { trace, format });
      for (const warning of warnings) context.notify("warning", warning);
      return { fileName: safeFileName(trace.name, extension), text };
    },

    "file.convert": (params) => convertFile(context, params),
  };
}
