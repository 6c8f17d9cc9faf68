import { UserError } from "../../../shared/errors.ts";
import { calibrate } from "../../capture/calibrate.ts";
import { setUpMisfit } from "../../capture/calibration-choice.ts";
import {
  calibrationRecords,
  calibrationSteps,
  kitRecords,
  referenceTo,
  storedCalibration,
  summariseCalibration,
} from "../../capture/calibration-store.ts";
import { createActivities } from "../bench/activities.ts";
import { createBench } from "../bench/bench.ts";
import type { WorkbenchContext } from "../context.ts";
import type { CaptureHandlers } from "./capture-handlers.ts";

export function calibrationHandlers(
  context: WorkbenchContext,
): CaptureHandlers<"calibrate" | "applyCalibration" | "deleteCalibration" | "saveKit" | "readKit"> {
  const bench = context.service(createBench);
  const activities = context.service(createActivities);
  return {
    "capture.calibrate": (plan) =>
      activities.run("calibrate", async (session) => {
        const calibration = await calibrate(session, plan);
        return { ...summariseCalibration(calibration), warnings: [...session.warnings] };
      }),

    async "capture.applyCalibration"({ id, traceId }) {
      const calibration = await storedCalibration(context.project, id);
      const { name, provenance, steps } = context.project.traces.summary(traceId);
      const misfit = setUpMisfit(calibration, provenance);
      if (misfit) {
        throw new UserError(
          `"${name}" cannot take the calibration "${calibration.terms.name}": ${misfit}. Calibrate with the settings of that trace.`,
        );
      }
      const others = steps.filter(({ kind }) => kind !== "calibration");
      return context.request("trace.update", {
        id: traceId,
        steps: [...calibrationSteps(referenceTo(calibration)), ...others],
      });
    },

    async "capture.deleteCalibration"({ id }) {
      const { project } = context;
      const { id: _, ...record } = await storedCalibration(project, id);
      await calibrationRecords(project).put(id, { ...record, withdrawn: true });
      bench.revise();
      return null;
    },

    async "capture.saveKit"({ kit }) {
      const { project } = context;
      const kits = kitRecords(project);
      const [id] =
        [...(await kits.all(project.reportDamage))].find(([, { name }]) => name === kit.name) ?? [];
      await kits.put(id ?? (await kits.newId(kit.name)), kit);
      bench.revise();
      return null;
    },

    "capture.readKit": async ({ file }) => (await import("./read-kit.ts")).readKit(file),
  };
}
