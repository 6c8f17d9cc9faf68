import type { Project } from "../project/project.ts";
import { logRecords, StoredLog } from "./log-store.ts";
import { scanRecords } from "./scan/scan-record.ts";
import { StoredScan } from "./scan/stored-scan.ts";

const recoveries = new WeakMap<Project, Promise<void>>();

async function recover(project: Project): Promise<void> {
  const { reportDamage } = project;
  for (const [id, { state }] of await scanRecords(project).all(reportDamage)) {
    if (state !== "running") continue;
    await StoredScan.open(project, id)
      .then((scan) => scan.settle(scan.next ? "stopped" : "finished"))
      .catch(reportDamage);
  }
  for (const [id, record] of await logRecords(project).all(reportDamage)) {
    if (record.running) await new StoredLog(project, id, record).recover().catch(reportDamage);
  }
}

/** Rebuilds from their journals the scans and logs that a crash cut off. Once for each opening. */
export function recoverCaptures(project: Project): Promise<void> {
  if (!recoveries.has(project))
    recoveries.set(project, recover(project).catch(project.reportDamage));
  return recoveries.get(project)!;
}
