import { runLog } from "../../capture/log.ts";
import { StoredLog } from "../../capture/log-store.ts";
import { recoverCaptures } from "../../capture/recovery.ts";
import { createActivities } from "../bench/activities.ts";
import type { WorkbenchContext } from "../context.ts";
import type { CaptureHandlers } from "./capture-handlers.ts";

export function logHandlers(
  context: WorkbenchContext,
): CaptureHandlers<"log" | "readLog" | "keepLogSweep" | "exportLog"> {
  const activities = context.service(createActivities);
  let latest: StoredLog | undefined;

  async function open(id: string): Promise<StoredLog> {
    const { project } = context;
    await recoverCaptures(project);
    return latest?.id === id && latest.project === project ? latest : StoredLog.open(project, id);
  }

  return {
    "capture.log": (plan) =>
      activities.run("log", async (session) => {
        await recoverCaptures(session.project);
        return runLog(session, plan, (log) => (latest = log));
      }),
    "capture.readLog": async ({ id, from, limit }) => (await open(id)).rows(from, limit),
    "capture.keepLogSweep": async ({ id, index }) => ({
      traceId: await (await open(id)).keep(index),
    }),
    async "capture.exportLog"({ id }) {
      const { logTable } = await import("../../capture/log-table.ts");
      return logTable(await open(id));
    },
  };
}
