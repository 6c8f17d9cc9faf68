import type { Step } from "../../../shared/api/step.ts";
import type { Calibration } from "../../../shared/rf/calibration.ts";
import type { Trace } from "../../../shared/trace.ts";
import { calibrationRecords } from "../../capture/calibration-store.ts";
import type { Project } from "../../project/project.ts";
import type { WorkbenchContext } from "../context.ts";

/** A trace with its recorded steps applied, or with the given ones in their place. */
export async function processedTrace(
  context: WorkbenchContext,
  project: Project,
  id: string,
  steps: Step[] = project.traces.summary(id).steps,
): Promise<Trace> {
  const raw = await project.traces.raw(id);
  if (steps.length === 0) return raw;
  const calibrations = new Map<string, Calibration>();
  for (const step of steps.filter((candidate) => candidate.kind === "calibration")) {
    const record = await calibrationRecords(project).get(step.calibrationId);
    if (record) calibrations.set(step.calibrationId, record.terms);
  }
  return context.compute.run("trace", "processed", { raw, steps, calibrations });
}
