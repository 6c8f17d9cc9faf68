import type { ScanPlan, ScanResult } from "../../../shared/api/capture.ts";
import { formatDuration } from "../../../shared/units.ts";
import { setUpAnalyzer } from "../analyzer-steps.ts";
import { chooseCalibration } from "../calibration-choice.ts";
import { referenceTo } from "../calibration-store.ts";
import type { Conditions } from "../conditions.ts";
import { retrying } from "../retry.ts";
import type { CaptureSession } from "../session.ts";
import { estimateScanS } from "./pace.ts";
import { checkPlan } from "./plan-check.ts";
import { runScan } from "./run-scan.ts";
import { scanRecords } from "./scan-record.ts";
import { StoredScan } from "./stored-scan.ts";

/** An emulated table turns no real antenna, whatever the analyzer is. */
export function scanConditions(session: CaptureSession, conditions: Conditions): Conditions {
  if (!session.table.driver.info.virtual || conditions.origin === "virtual-bench")
    return conditions;
  session.warn("The turntable is virtual, so the real antenna does not turn. This is no pattern.");
  return { ...conditions, origin: "virtual-bench" };
}

/** Always a new scan: earlier ones, finished or not, stay as they are. */
export async function startScan(
  session: CaptureSession,
  plan: ScanPlan,
  zeroHere: boolean,
): Promise<ScanResult> {
  const { project, table } = session;
  if (zeroHere) await retrying(session, () => table.setZero());
  const anglesDeg = checkPlan(plan, table.driver);
  const { conditions, sweepS } = await setUpAnalyzer(session, "S21", plan);
  const calibration = await chooseCalibration(session, plan.calibration, conditions);
  const startDeg = await retrying(session, () => table.readAngle());
  const id = await scanRecords(project).newId(plan.name ?? "scan");
  const { info } = table.driver;
  const scan = new StoredScan(project, id, {
    name: plan.name ?? `Scan ${parseInt(id)}`,
    startedAt: new Date().toISOString(),
    resumedAt: [],
    state: "running",
    plan,
    conditions: scanConditions(session, conditions),
    panel: session.analyzer.panelToRestore(),
    calibration: referenceTo(calibration),
    table: {
      name: info.name,
      address: table.address,
      settleS: plan.settleS ?? info.settleS,
      startDeg,
      zero: table.zero,
      zeroLost: false,
    },
    legs: plan.legs.map(() => ({ traceId: null, done: 0, drift: null })),
  });
  table.ownScans.add(scan.record.startedAt);
  const remainingS = estimateScanS(plan, table.driver, startDeg, sweepS);
  const total = anglesDeg.length * plan.legs.length;
  session.report({
    id: scan.id,
    done: 0,
    total,
    message: `about ${formatDuration(remainingS)}`,
    remainingS,
  });
  return runScan(session, scan, sweepS);
}
