import type { jobRequests } from "../../../shared/api/job.ts";
import type { Handlers, WorkbenchContext } from "../context.ts";

export function createHandlers(context: WorkbenchContext): Handlers<typeof jobRequests> {
  return {
    "job.cancel"({ id }) {
      context.jobs.cancel(id);
      return null;
    },
    "job.answer"({ id, proceed }) {
      context.prompts.answer(id, proceed);
      return null;
    },
  };
}
