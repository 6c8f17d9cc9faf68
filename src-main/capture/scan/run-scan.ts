import type { ScanResult } from "../../../shared/api/capture.ts";
import { CancelledError, UserError } from "../../../shared/errors.ts";
import { LostZeroError } from "../../instruments/errors.ts";
import { freshSweep } from "../analyzer-steps.ts";
import { retrying } from "../retry.ts";
import { haveOperator, type CaptureSession } from "../session.ts";
import { hookupFor, legLabel, mountingInstruction } from "./legs.ts";
import { Pace } from "./pace.ts";
import { summariseScan, type NextStop, type StoredScan } from "./stored-scan.ts";

const DRIFT_WARNING_DB = 0.5;
/** Deeper in a null than this, noise and a hair of angle move the level more than drift does. */
const DRIFT_TRUSTED_WITHIN_DB = 25;

async function measureStop(
  session: CaptureSession,
  scan: StoredScan,
  stop: NextStop,
): Promise<void> {
  const { table, signal } = session;
  const { settleS } = scan.record.table;
  const angleDeg = await retrying(session, () => table.moveTo(stop.targetDeg, { settleS, signal }));
  const values = await freshSweep(session);
  await scan.add({ ...stop, at: new Date().toISOString(), angleDeg, values });
  if (
    scan.targetsDeg.length > 1 &&
    Math.abs(angleDeg - stop.targetDeg) > Math.abs(scan.record.plan.angles.stepDeg) / 2
  ) {
    session.warn(
      "The table stops more than half a step from some angles. Each is filed where the table stood; a larger step would suit it better.",
    );
  }
}

function warnOfDrift(session: CaptureSession, scan: StoredScan, leg: number): void {
  const { drift, firstBelowPeakDb } = scan.legs[leg]!;
  if (!drift || Math.abs(drift.levelDb) <= DRIFT_WARNING_DB) return;
  if (firstBelowPeakDb > DRIFT_TRUSTED_WITHIN_DB) return;
  session.warn(
    `"${scan.record.name}" (${legLabel(scan.record.plan.legs, leg)}) reads ${drift.levelDb.toFixed(2)} dB differently at its first angle than when it began. Check the cables, the mount and the noise floor before you rely on it.`,
  );
}

async function measureTheRest(
  session: CaptureSession,
  scan: StoredScan,
  sweepS: number,
): Promise<void> {
  const { plan, legs } = scan.record;
  const total = scan.anglesInAll;
  const pace = new Pace(plan, session.table.driver, sweepS);
  const report = (leg: number, doing: string): void =>
    session.report({
      id: scan.id,
      traceId: legs[leg]!.traceId,
      done: scan.anglesDone,
      total,
      message: `${legs.length > 1 ? `${legLabel(plan.legs, leg)}: ` : ""}${doing}`,
      remainingS: pace.remainingS(total - scan.anglesDone, leg),
    });

  let mounted = 0;
  session.virtual?.arrange(hookupFor(plan.legs[mounted]!));
  for (let stop = scan.next; stop; stop = scan.next) {
    if (stop.leg !== mounted) {
      await scan.settle("running");
      report(stop.leg, "waiting for the operator");
      await haveOperator(
        session,
        mountingInstruction(plan.legs, stop.leg),
        hookupFor(plan.legs[stop.leg]!),
      );
      mounted = stop.leg;
    }
    report(stop.leg, `${stop.index === "drift" ? "drift check at " : ""}${stop.targetDeg}°`);
    await session.whilePaused();
    const startMs = session.clock.nowMs();
    await measureStop(session, scan, stop);
    if (stop.index !== "drift" && stop.index > 0) pace.note(session.clock.nowMs() - startMs);
    if (stop.index === "drift") warnOfDrift(session, scan, stop.leg);
  }
}

function explained(error: unknown, scan: StoredScan): unknown {
  if (!(error instanceof UserError)) return error;
  const flags = error instanceof LostZeroError ? "--resume --zero-restored" : "--resume";
  const kept = `${scan.anglesDone} of ${scan.anglesInAll} angles are kept in the project. To finish the scan, resume it (${flags}).`;
  if (error instanceof CancelledError) return new CancelledError(`Stopped. ${kept}`);
  return new UserError(`${error.message} ${kept}`, { cause: error });
}

export function scanResult(
  session: CaptureSession,
  scan: StoredScan,
  measured: number,
): ScanResult {
  return { ...summariseScan(scan.id, scan.record), measured, warnings: [...session.warnings] };
}

/** Measures what the scan lacks, on an analyzer that is set up for it. */
export async function runScan(
  session: CaptureSession,
  scan: StoredScan,
  sweepS: number,
): Promise<ScanResult> {
  const before = scan.anglesDone;
  await scan.settle("running");
  try {
    await measureTheRest(session, scan, sweepS);
    await scan.settle("finished");
  } catch (error) {
    if (error instanceof LostZeroError) scan.record.table.zeroLost = true;
    // If the disk is what failed, the record stays marked as running and is recovered later.
    await scan.settle("stopped").catch(() => {});
    throw explained(error, scan);
  }
  return scanResult(session, scan, scan.anglesDone - before);
}
