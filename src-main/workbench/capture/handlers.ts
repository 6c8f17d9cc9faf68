import type { captureRequests } from "../../../shared/api/capture.ts";
import { BUILT_IN_KITS } from "../../../shared/rf/cal-kit.ts";
import {
  calibrationsInUse,
  kitRecords,
  summariseCalibration,
} from "../../capture/calibration-store.ts";
import { logRecords, StoredLog } from "../../capture/log-store.ts";
import { recoverCaptures } from "../../capture/recovery.ts";
import { scanRecords } from "../../capture/scan/scan-record.ts";
import { summariseScan } from "../../capture/scan/stored-scan.ts";
import { singleSweep } from "../../capture/single-sweep.ts";
import type { Handlers, WorkbenchContext } from "../context.ts";
import { createActivities } from "../bench/activities.ts";
import { createBench } from "../bench/bench.ts";
import { calibrationHandlers } from "./calibration-handlers.ts";
import { gainHandlers } from "./gain-handlers.ts";
import { logHandlers } from "./log-handlers.ts";
import { scanHandlers } from "./scan-handlers.ts";

export function createHandlers(context: WorkbenchContext): Handlers<typeof captureRequests> {
  const bench = context.service(createBench);
  const activities = context.service(createActivities);
  return {
    ...calibrationHandlers(context),
    ...logHandlers(context),
    ...scanHandlers(context),
    ...gainHandlers(context),

    "capture.sweep": (plan) => activities.run("sweep", (session) => singleSweep(session, plan)),
    "capture.pause": () => (activities.setPaused(true), null),
    "capture.continue": () => (activities.setPaused(false), null),

    async "capture.overview"() {
      const { project } = context;
      await recoverCaptures(project);
      const [calibrations, kits, logs, scans] = await Promise.all([
        calibrationsInUse(project),
        kitRecords(project).all(project.reportDamage),
        logRecords(project).all(project.reportDamage),
        scanRecords(project).all(project.reportDamage),
      ]);
      const runningId = bench.state.activity?.id;
      return {
        calibrations: calibrations.map(summariseCalibration),
        kits: [
          ...[...kits.values()].reverse(),
          ...(bench.virtual ? [bench.virtual.kit] : []),
          ...BUILT_IN_KITS,
        ],
        logs: [...logs].reverse().map(([id, record]) => new StoredLog(project, id, record).summary),
        unfinishedScans: [...scans]
          .reverse()
          .filter(
            ([id, { state }]) => state === "stopped" || (state === "running" && id !== runningId),
          )
          .map(([id, record]) => summariseScan(id, record)),
      };
    },
  };
}
