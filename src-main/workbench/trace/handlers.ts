import type { traceRequests } from "../../../shared/api/trace.ts";
import { trustedBandAfter } from "../../../shared/steps.ts";
import { cutsNear, type Trace } from "../../../shared/trace.ts";
import type { Handlers, WorkbenchContext } from "../context.ts";
import { processedTrace } from "./processed-trace.ts";

export function createHandlers(context: WorkbenchContext): Handlers<typeof traceRequests> {
  // Stepping through a scan's frequencies asks for the same processed trace again and again.
  let latest: { key: string; trace: Trace } | undefined;

  async function shownTrace(id: string): Promise<Trace> {
    const key = `${id} ${context.project.traces.summary(id).revision}`;
    if (latest?.key === key) return latest.trace;
    const trace = await processedTrace(context, context.project, id);
    latest = { key, trace };
    return trace;
  }

  return {
    async "trace.get"({ id, nearHz, raw }) {
      const steps = raw ? [] : context.project.traces.summary(id).steps;
      const trace = raw ? await context.project.traces.raw(id) : await shownTrace(id);
      const trustedBandHz = trustedBandAfter(trace, steps);
      if (trace.kind === "sweep" || nearHz === undefined) return { trace, trustedBandHz };
      return { trace: { ...trace, cuts: cutsNear(trace, nearHz) }, trustedBandHz };
    },
    async "trace.timeResponse"({ id }) {
      const { project } = context;
      const { steps } = project.traces.summary(id);
      const gateIndex = steps.findIndex((step) => step.kind === "gate");
      const trace = await processedTrace(
        context,
        project,
        id,
        gateIndex < 0 ? steps : steps.slice(0, gateIndex),
      );
      return context.compute.run("trace", "responseInTime", trace);
    },
    async "trace.update"({ id, ...changes }) {
      const { project } = context;
      if (changes.steps) await processedTrace(context, project, id, changes.steps);
      await project.traces.update(id, changes);
      return null;
    },
    async "trace.delete"({ id }) {
      await context.project.traces.update(id, { deleted: true });
      return null;
    },
    async "trace.restore"({ id }) {
      await context.project.traces.update(id, { deleted: false });
      return null;
    },
  };
}
