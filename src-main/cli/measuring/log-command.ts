import path from "node:path";
import type { LogPlan, LogResult, LogRow } from "../../../shared/api/capture.ts";
import { formatForName } from "../../../shared/formats/write.ts";
import { ORIGIN_LABELS } from "../../../shared/trace.ts";
import { EXIT_INTERRUPTED, print, printJson, remark } from "../output.ts";
import { withWorkbench } from "../with-workbench.ts";
import { withBench, type CaptureFlags } from "./capture-options.ts";
import { saveOutput, saveTrace } from "./out-files.ts";
import {
  describeBandwidth,
  describeDip,
  describeVerdict,
  EXIT_LIMIT_FAILED,
} from "./sweep-words.ts";

function describeRow(row: LogRow): string {
  const verdict = row.verdict ? `  ${describeVerdict(row.verdict)}` : "";
  return `${row.index + 1}  ${row.at}  ${describeDip(row)}  bandwidth ${describeBandwidth(row)}${verdict}`;
}

/** A file holds one sweep or the figures alone, so a log that is to be kept needs a project. */
function projectFor(flags: CaptureFlags, [file]: readonly string[]): string | undefined {
  if (flags.project !== undefined) return flags.project;
  if (file === undefined) {
    remark(
      "The sweeps are not stored, only their figures printed. Add --project DIR to keep them.",
    );
    return undefined;
  }
  const folder = path.join(path.dirname(file), `${path.parse(file).name}-log`);
  remark(`Every sweep is kept in the project ${folder}.`);
  return folder;
}

/** On a workbench of its own, since Ctrl-C, the usual end of a log, has closed the first. */
function saveFiles(
  project: string,
  { id, traceId }: LogResult,
  files: readonly string[],
): Promise<void> {
  return withWorkbench({ project }, async (request) => {
    for (const file of files) {
      if (formatForName(file) === "csv") {
        await saveOutput(file, (await request("capture.exportLog", { id })).text, project);
      } else if (traceId !== null) {
        await saveTrace(file, (await request("trace.get", { id: traceId })).trace, project);
      }
    }
  });
}

export async function runLogCommand(
  flags: CaptureFlags,
  plan: LogPlan,
  files: string[],
): Promise<void> {
  const project = projectFor(flags, files);
  const rows: LogRow[] = [];
  const log = await withBench({ ...flags, project }, (request, { subscribe }) => {
    let shown: unknown = null;
    subscribe((event) => {
      const row = event.type === "state" ? event.patch.jobs?.[0]?.detail : undefined;
      if (!row || row === shown) return;
      shown = row;
      if (flags.json) rows.push(row as LogRow);
      else print(describeRow(row as LogRow));
    });
    return request("capture.log", plan);
  });

  if (project !== undefined && files.length > 0) await saveFiles(project, log, files);
  const passed = plan.limits.length > 0 && log.sweeps > 0 ? log.failures === 0 : null;
  if (flags.json) printJson({ kind: "log", ...log, passed, files, rows });
  else {
    const verdict =
      passed === null ? "" : passed ? ": PASS" : `, ${log.failures} outside the limits: FAIL`;
    print(`${log.name} (${ORIGIN_LABELS[log.origin]}): ${log.sweeps} sweeps${verdict}`);
  }
  if (passed === false) process.exitCode = EXIT_LIMIT_FAILED;
  else if (log.stopped && (plan.count !== undefined || log.sweeps === 0))
    process.exitCode = EXIT_INTERRUPTED;
}
