import type { RequestName } from "../../shared/api.ts";
import type { Job } from "../../shared/api/job.ts";
import { useApp } from "./store.ts";

/** The running job that this request started, also after a reload of the window. */
export function useJob(kind: RequestName): Job | undefined {
  return useApp((app) => app.jobs.find((job) => job.kind === kind));
}
