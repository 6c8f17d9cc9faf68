import type { ScanPlan, ScanResult } from "../../../shared/api/capture.ts";
import { UserError } from "../../../shared/errors.ts";
import { LostZeroError } from "../../instruments/errors.ts";
import type { Project } from "../../project/project.ts";
import { setUpAnalyzer } from "../analyzer-steps.ts";
import { changedConditions, describeSpan, differences } from "../conditions.ts";
import { retrying } from "../retry.ts";
import type { CaptureSession } from "../session.ts";
import { legLabel } from "./legs.ts";
import { checkPlan } from "./plan-check.ts";
import { runScan, scanResult } from "./run-scan.ts";
import { scanRecords, type ScanRecord } from "./scan-record.ts";
import { scanConditions } from "./start-scan.ts";
import { describeAngles, StoredScan } from "./stored-scan.ts";

const RESTORE_ZERO =
  "Start a new scan, or bring the table back to this scan's 0° and resume with its zero restored (--zero-restored).";

const refusal = ({ name }: ScanRecord, reason: string, next: string): UserError =>
  new UserError(
    `The scan "${name}" cannot be resumed: ${reason.replace(/\.$/, "")}. ${next} Its angles are kept.`,
  );

/** What a plan asks for that the scan was not begun with. Names and notes do not count. */
function changedSettings(record: ScanRecord, wanted: ScanPlan): string[] {
  const { plan, conditions, table, calibration } = record;
  const settings = (of: ScanPlan): Record<string, string> => {
    const inForce = (key: "powerDbm" | "ifBandwidthHz"): number =>
      of[key] === undefined || of[key] === plan[key] ? conditions[key] : of[key];
    return {
      "the sweep": describeSpan(of.span),
      "the turn": describeAngles(of.angles),
      "the list of cuts": of.legs.map((_, index) => legLabel(of.legs, index)).join(" + "),
      "the power": `${inForce("powerDbm")} dBm`,
      "the IF bandwidth": `${inForce("ifBandwidthHz")} Hz`,
      "the averaging": String(of.averages ?? 1),
      "the settling time": `${of.settleS ?? table.settleS} s`,
      "the calibration": of.calibration === "auto" ? (calibration?.id ?? "none") : of.calibration,
    };
  };
  return differences(settings(plan), settings(wanted));
}

/** The id of the latest scan with this plan. Undefined only if the project has no scan at all. */
export async function findScan(project: Project, plan: ScanPlan): Promise<string | undefined> {
  const scans = [...(await scanRecords(project).all(project.reportDamage))].reverse();
  const match = scans.find(([, record]) => changedSettings(record, plan).length === 0);
  const [, nearest] = scans.find(([, { state }]) => state !== "finished") ?? scans[0] ?? [];
  if (match || !nearest) return match?.[0];
  throw refusal(
    nearest,
    `its settings differ: ${changedSettings(nearest, plan).join("; ")}`,
    "Give the same settings, or leave out --resume to start a new scan.",
  );
}

async function takeBackZero(session: CaptureSession, scan: StoredScan): Promise<void> {
  const { table } = session;
  const { record } = scan;
  const { zero, zeroLost } = record.table;
  if (zeroLost) throw refusal(record, "the table lost its zero during the scan", RESTORE_ZERO);
  if (table.zero.id !== null && table.zero.id !== zero.id) {
    throw refusal(record, "the table's zero has been set anew since it began", RESTORE_ZERO);
  }
  const lastDeg = table.ownScans.has(record.startedAt)
    ? null
    : scan.lastAngleDeg + zero.readingDeg - table.zero.readingDeg;
  try {
    await retrying(session, () => table.driver.checkZeroSince(lastDeg));
  } catch (error) {
    if (!(error instanceof LostZeroError)) throw error;
    // Once the table has been moved, nothing would show the loss any more.
    record.table.zeroLost = true;
    await scan.settle("stopped");
    throw refusal(record, `the table has lost its zero, as ${error.reason}`, RESTORE_ZERO);
  }
  await retrying(session, () => table.setZero(zero));
}

async function zeroAgain(session: CaptureSession, scan: StoredScan): Promise<void> {
  await session.ask(
    `Make sure that the table stands exactly where 0° was when "${scan.record.name}" began.`,
  );
  await retrying(session, () => session.table.setZero());
  Object.assign(scan.record.table, { zero: session.table.zero, zeroLost: false });
}

/** Finishes a scan under the very conditions that it began with, or says why it cannot. */
export async function resumeScan(
  session: CaptureSession,
  id: string,
  zeroRestored: boolean,
): Promise<ScanResult> {
  const scan = await StoredScan.open(session.project, id);
  const { record } = scan;
  if (scan.next) {
    const { driver } = session.table;
    const setUp = await setUpAnalyzer(session, "S21", record.conditions);
    record.panel = session.analyzer.panelToRestore(record.panel);
    const changes = [
      ...changedConditions(record.conditions, scanConditions(session, setUp.conditions)),
      ...differences({ "The turntable": record.table.name }, { "The turntable": driver.info.name }),
    ];
    if (changes.length > 0) {
      throw refusal(
        record,
        changes.join("; "),
        "Put the bench back as it was, or start a new scan.",
      );
    }
    await (zeroRestored ? zeroAgain : takeBackZero)(session, scan);
    checkPlan(record.plan, driver);
    record.resumedAt.push(new Date().toISOString());
    await showTraces(session.project, record);
    return runScan(session, scan, setUp.sweepS);
  }
  await scan.settle("finished");
  await showTraces(session.project, record);
  session.inform(`The scan "${record.name}" was already whole, so nothing was measured.`);
  return scanResult(session, scan, 0);
}

/** A half-made trace may have been deleted as useless. */
async function showTraces({ traces }: Project, { legs }: ScanRecord): Promise<void> {
  const listed = new Set(traces.list().map(({ id }) => id));
  for (const { traceId } of legs) {
    if (traceId === null || listed.has(traceId) || !traces.has(traceId)) continue;
    await traces.update(traceId, { deleted: false });
  }
}
