import type { Step } from "../../../shared/api/step.ts";
import { UserError } from "../../../shared/errors.ts";
import { gainScaleStep } from "../../../shared/pattern/absolute-scale.ts";
import { loadSweep, type LoadTrace } from "../../capture/gain-inputs.ts";
import { storeGain } from "../../capture/gain-traces.ts";
import { measureGain } from "../../capture/measure-gain.ts";
import type { Project } from "../../project/project.ts";
import { createActivities } from "../bench/activities.ts";
import type { WorkbenchContext } from "../context.ts";
import { processedTrace } from "../trace/processed-trace.ts";
import type { CaptureHandlers } from "./capture-handlers.ts";

/** The scale is set on these alone, so that it holds whatever becomes of an alignment. */
const corrections = (steps: readonly Step[]): Step[] =>
  steps.filter(({ kind }) => kind === "calibration" || kind === "gate");

/** A level in dBi is not to be shifted, but the angles may be. */
const turns = (steps: readonly Step[]): Step[] =>
  steps.flatMap((step) => (step.kind === "alignment" ? { ...step, levelDb: 0 } : []));

export function gainHandlers(
  context: WorkbenchContext,
): CaptureHandlers<"gain" | "computeGain" | "scalePattern"> {
  const activities = context.service(createActivities);

  const loaderFor =
    (project: Project): LoadTrace =>
    async (id) => ({
      trace: await processedTrace(context, project, id),
      calibrationId: project.traces.summary(id).steps.find((step) => step.kind === "calibration")
        ?.calibrationId,
    });

  return {
    "capture.gain": (plan) =>
      activities.run("gain", (session) => measureGain(session, loaderFor(session.project), plan)),

    "capture.computeGain": ({ transmissionIds, ...setup }) =>
      context.projects.holding(async (project) => {
        const result = await storeGain(project, loaderFor(project), setup, transmissionIds);
        for (const warning of result.warnings) context.notify("warning", warning);
        return result;
      }),

    async "capture.scalePattern"({ traceId, gain, atDeg, referenceId = traceId }) {
      const { project } = context;
      const { steps } = project.traces.summary(traceId);
      const referenceSteps = corrections(project.traces.summary(referenceId).steps);
      if (JSON.stringify(corrections(steps)) !== JSON.stringify(referenceSteps)) {
        throw new UserError(
          "The pattern and its reference have different steps, so their levels cannot be compared. Give both the same calibration and gate.",
        );
      }
      const reference = await processedTrace(context, project, referenceId, referenceSteps);
      if (reference.kind !== "pattern")
        throw new UserError(`"${reference.name}" is a sweep. Choose a pattern.`);
      const known =
        "gainDbi" in gain
          ? gain.gainDbi
          : await loadSweep(loaderFor(project), gain.traceId, "gain");
      const isVirtual = typeof known !== "number" && known.provenance.origin === "virtual-bench";
      if (isVirtual && reference.provenance.origin !== "virtual-bench") {
        throw new UserError(
          `"${known.name}" comes from the virtual bench, so it cannot scale "${reference.name}". Measure the real antenna's gain.`,
        );
      }
      await context.request("trace.update", {
        id: traceId,
        steps: [...referenceSteps, gainScaleStep(reference, known, atDeg), ...turns(steps)],
      });
      return { traceId };
    },
  };
}
