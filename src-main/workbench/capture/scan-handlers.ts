import type { ScanResult } from "../../../shared/api/capture.ts";
import { UserError } from "../../../shared/errors.ts";
import { recoverCaptures } from "../../capture/recovery.ts";
import { estimateScanS } from "../../capture/scan/pace.ts";
import { checkPlan } from "../../capture/scan/plan-check.ts";
import { findScan, resumeScan } from "../../capture/scan/resume-scan.ts";
import { scanRecords } from "../../capture/scan/scan-record.ts";
import { startScan } from "../../capture/scan/start-scan.ts";
import { StoredScan } from "../../capture/scan/stored-scan.ts";
import type { CaptureSession } from "../../capture/session.ts";
import { createActivities } from "../bench/activities.ts";
import { createBench } from "../bench/bench.ts";
import type { WorkbenchContext } from "../context.ts";
import type { CaptureHandlers } from "./capture-handlers.ts";

async function mentionUnfinished({ project, inform }: CaptureSession): Promise<void> {
  const records = [...(await scanRecords(project).all(project.reportDamage)).values()];
  const latest = records.at(-1);
  if (latest?.state !== "stopped" || latest.legs[0]!.done === 0) return;
  inform(`Starting a new scan. The unfinished "${latest.name}" stays in the project as it is.`);
}

export function scanHandlers(
  context: WorkbenchContext,
): CaptureHandlers<"estimate" | "scan" | "resume" | "dismissScan"> {
  const bench = context.service(createBench);
  const activities = context.service(createActivities);

  const scanning = (work: (session: CaptureSession) => Promise<ScanResult>): Promise<ScanResult> =>
    activities.run("scan", async (session) => {
      await recoverCaptures(session.project);
      return work(session);
    });

  return {
    "capture.estimate"(plan) {
      const { driver, angleDeg } = bench.table;
      const angles = checkPlan(plan, driver).length * plan.legs.length;
      return {
        angles,
        durationS: estimateScanS(plan, driver, angleDeg ?? 0, bench.analyzer.estimateSweepS(plan)),
      };
    },

    "capture.scan": ({ resume, zeroHere, zeroRestored, ...plan }) =>
      scanning(async (session) => {
        const id = resume ? await findScan(session.project, plan) : undefined;
        if (id !== undefined) return resumeScan(session, id, zeroRestored);
        if (resume) session.warn("The project holds no scan to resume, so a new one begins.");
        await mentionUnfinished(session);
        return startScan(session, plan, zeroHere);
      }),

    "capture.resume": ({ id, zeroRestored }) =>
      scanning((session) => resumeScan(session, id, zeroRestored)),

    async "capture.dismissScan"({ id }) {
      if (bench.state.activity?.id === id)
        throw new UserError("That scan is running. Stop it first.");
      const scan = await StoredScan.open(context.project, id);
      await scan.settle(scan.next ? "dismissed" : "finished");
      bench.revise();
      return null;
    },
  };
}
