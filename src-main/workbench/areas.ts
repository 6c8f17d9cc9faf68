import type { RequestName } from "../../shared/api.ts";
import type { RequestTable } from "../../shared/api/define.ts";
import type { Handlers, WorkbenchContext } from "./context.ts";

export interface Area {
  table: RequestTable;
  handlers: Record<string, (params: never) => unknown>;
}

type AreaName = RequestName extends `${infer Name}.${string}` ? Name : never;
type LoadArea = (context: WorkbenchContext) => Promise<Area>;

function area<Table extends RequestTable>(
  loadTable: () => Promise<Table>,
  loadHandlers: () => Promise<{ createHandlers(context: WorkbenchContext): Handlers<Table> }>,
): LoadArea {
  return async (context) => {
    const [table, { createHandlers }] = await Promise.all([loadTable(), loadHandlers()]);
    return { table, handlers: createHandlers(context) };
  };
}

/** Each area is loaded by its first request, so that a command pays only for what it uses. */
export const AREAS: Record<AreaName, LoadArea> = {
  app: area(
    async () => (await import("../../shared/api/app.ts")).appRequests,
    () => import("./app/handlers.ts"),
  ),
  bench: area(
    async () => (await import("../../shared/api/bench.ts")).benchRequests,
    () => import("./bench/handlers.ts"),
  ),
  capture: area(
    async () => (await import("../../shared/api/capture.ts")).captureRequests,
    () => import("./capture/handlers.ts"),
  ),
  compare: area(
    async () => (await import("../../shared/api/compare.ts")).compareRequests,
    () => import("./compare/handlers.ts"),
  ),
  file: area(
    async () => (await import("../../shared/api/file.ts")).fileRequests,
    () => import("./file/handlers.ts"),
  ),
  job: area(
    async () => (await import("../../shared/api/job.ts")).jobRequests,
    () => import("./job/handlers.ts"),
  ),
  model: area(
    async () => (await import("../../shared/api/model.ts")).modelRequests,
    () => import("./model/handlers.ts"),
  ),
  probe: area(
    async () => (await import("../../shared/api/probe.ts")).probeRequests,
    () => import("./probe/handlers.ts"),
  ),
  project: area(
    async () => (await import("../../shared/api/project.ts")).projectRequests,
    () => import("./project/handlers.ts"),
  ),
  trace: area(
    async () => (await import("../../shared/api/trace.ts")).traceRequests,
    () => import("./trace/handlers.ts"),
  ),
};
