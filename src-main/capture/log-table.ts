import type { FileOutput } from "../../shared/api/define.ts";
import { writeCsvTable } from "../../shared/formats/csv-table.ts";
import { safeFileName } from "../../shared/formats/file-name.ts";
import { describeLimitLine } from "../../shared/rf/limit-lines.ts";
import { describeStep } from "../../shared/steps.ts";
import { ORIGIN_LABELS } from "../../shared/trace.ts";
import { conditionDetails } from "./conditions.ts";
import type { StoredLog } from "./log-store.ts";
import { sweepSteps } from "./single-sweep.ts";

const HEADER = [
  "sweep",
  "time",
  "elapsed_s",
  "resonance_hz",
  "depth_db",
  "bandwidth_hz",
  "result",
  "margin_db",
];

const roundedDb = (levelDb: number): number => Number(levelDb.toFixed(4));

/** A log's figures as CSV, a row for each sweep, with its provenance on top. */
export async function logTable(log: StoredLog): Promise<FileOutput> {
  const { name, conditions, calibration, plan } = log.record;
  const provenance = {
    Name: name,
    Origin: ORIGIN_LABELS[conditions.origin],
    ...conditionDetails(conditions),
    Steps: sweepSteps(calibration, plan).map(describeStep).join("; ") || "none",
    Limits: plan.limits.map(describeLimitLine).join("; "),
    Notes: plan.notes,
  };
  const comments = Object.entries(provenance).flatMap(([label, text]) =>
    text ? `${label}: ${text}` : [],
  );
  const rows = (await log.rows(0, Infinity)).map((row) => [
    row.index + 1,
    row.at,
    row.elapsedS,
    Math.round(row.resonanceHz),
    roundedDb(row.depthDb),
    row.bandwidthHz && Math.round(row.bandwidthHz),
    row.verdict && (row.verdict.passed ? "pass" : "fail"),
    row.verdict && roundedDb(row.verdict.marginDb),
  ]);
  return { fileName: safeFileName(name, "csv"), text: writeCsvTable(HEADER, rows, comments) };
}
