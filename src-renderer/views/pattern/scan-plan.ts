import { z } from "zod";
import type { Beam } from "../../../shared/antenna/model.ts";
import type { ScanLeg, StimulusRequest } from "../../../shared/api/capture.ts";
import { remembered } from "../../state/remembered.ts";

const planSchema = z.object({
  startDeg: z.number().default(0),
  stopDeg: z.number().default(355),
  stepDeg: z.number().default(5),
  planes: z.enum(["E", "H", "both"]).default("E"),
  polarisations: z.enum(["co", "both"]).default("co"),
  /** One frequency in place of the whole sweep at each angle. */
  singleHz: z.number().optional(),
  settleS: z.number().optional(),
  driftCheck: z.boolean().default(true),
});
export type PlanChoices = z.infer<typeof planSchema>;

export const scanPlan = remembered("scan", planSchema, "project");

export function legsOf(choices: PlanChoices, beam: Beam | undefined): ScanLeg[] {
  const planes = choices.planes === "both" ? (["E", "H"] as const) : [choices.planes];
  const polarisations = (["co", "cross"] as const).slice(0, choices.polarisations === "co" ? 1 : 2);
  return planes.flatMap((plane) =>
    polarisations.map((polarisation) => ({
      plane,
      polarisation,
      cut: plane === "E" ? beam?.ePlane : beam?.hPlane,
    })),
  );
}

export function scanStimulus(
  stimulus: StimulusRequest,
  { singleHz }: PlanChoices,
): StimulusRequest {
  if (singleHz === undefined) return stimulus;
  return { ...stimulus, span: { startHz: singleHz, stopHz: singleHz, points: 1 } };
}

/** A plan that goes once round the table still does so with another step. */
export function withStep(choices: PlanChoices, stepDeg: number): Partial<PlanChoices> {
  const { startDeg, stopDeg } = choices;
  if (Math.abs(stopDeg + choices.stepDeg - startDeg - 360) > 1e-6) return { stepDeg };
  const steps = Math.ceil(360 / stepDeg - 1e-9) - 1;
  return { stepDeg, stopDeg: Number((startDeg + steps * stepDeg).toFixed(6)) };
}
