import type { LogPlan, LogResult } from "../../shared/api/capture.ts";
import { CancelledError, UserError } from "../../shared/errors.ts";
import { checkLimitsCovered } from "../../shared/rf/limit-lines.ts";
import { formatDuration } from "../../shared/units.ts";
import { sleep } from "../instruments/clock.ts";
import { freshSweep, setUpAnalyzer } from "./analyzer-steps.ts";
import { chooseCalibration } from "./calibration-choice.ts";
import { referenceTo } from "./calibration-store.ts";
import { logRecords, StoredLog, type LoggedSweep } from "./log-store.ts";
import type { CaptureSession } from "./session.ts";
import { sweepRow } from "./single-sweep.ts";

/** Sweeps on a fixed beat until the count is reached or the job is cancelled. */
export async function runLog(
  session: CaptureSession,
  plan: LogPlan,
  onBegin: (log: StoredLog) => void,
): Promise<LogResult> {
  const { project, clock, signal } = session;
  checkLimitsCovered(plan.limits, plan.span.startHz, plan.span.stopHz);
  const { conditions, sweepS } = await setUpAnalyzer(session, plan.parameter, plan);
  const calibration = await chooseCalibration(session, plan.calibration, conditions);
  if (plan.everyS > 0 && sweepS > plan.everyS) {
    session.warn(
      `A sweep takes about ${formatDuration(Math.ceil(sweepS))}, so the log may not keep to its interval. Take fewer points, or a wider IF bandwidth.`,
    );
  }
  const id = await logRecords(project).newId(plan.name ?? "log");
  const log = new StoredLog(project, id, {
    name: plan.name ?? `Log ${parseInt(id)}`,
    startedAt: new Date().toISOString(),
    running: true,
    plan,
    conditions,
    calibration: referenceTo(calibration),
    traceId: null,
    sweeps: 0,
    failures: 0,
  });
  await log.save();
  onBegin(log);

  const total = plan.count ?? null;
  const startMs = clock.nowMs();
  let dueMs = startMs;
  let latest: LoggedSweep | undefined;
  let stopped = false;
  session.report({ id: log.id, done: 0, total, message: "First sweep" });
  try {
    for (let index = 0; index !== total; index++) {
      await sleep(clock, dueMs - clock.nowMs(), signal);
      await session.whilePaused();
      const elapsedS = Math.round(clock.nowMs() - startMs) / 1000;
      // Beats that a pause or a fault has cost are not made up for in a burst.
      const onBeat = clock.nowMs() - dueMs < plan.everyS * 500;
      dueMs = (onBeat ? dueMs : clock.nowMs()) + plan.everyS * 1000;
      const sweep = { index, at: new Date().toISOString(), values: await freshSweep(session) };
      const row = {
        index,
        at: sweep.at,
        elapsedS,
        ...sweepRow(log.traceOf(sweep), calibration, plan),
      };
      await log.add(sweep, row);
      latest = sweep;
      const { sweeps, failures, traceId } = log.record;
      const message = `${sweeps} swept${plan.limits.length > 0 ? `, ${failures} failed` : ""}`;
      session.report({ traceId, done: sweeps, total, message, detail: row });
    }
  } catch (error) {
    stopped = error instanceof CancelledError;
    if (!stopped) {
      // If the disk is what failed, the record stays marked as running and is recovered later.
      await log.end(latest).catch(() => {});
      if (!(error instanceof UserError) || project.info.folder === null) throw error;
      throw new UserError(
        `${error.message} The log has ended, and its ${log.record.sweeps} sweeps are kept in the project.`,
      );
    }
  }
  await log.end(latest);
  return { ...log.summary, stopped, warnings: [...session.warnings] };
}
