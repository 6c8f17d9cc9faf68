import type { Model, ModelDescription } from "../../../shared/antenna/model.ts";
import type { Prediction } from "../../../shared/antenna/prediction.ts";
import { traceColour } from "../../../shared/palette.ts";
import { formatCutPlane } from "../../../shared/ranges.ts";
import type { Cut, Pattern } from "../../../shared/trace.ts";
import type { CutCurve } from "../../charts/props.ts";

/** What every tab of the Model view draws from. */
export interface Solved {
  model: Model;
  description: ModelDescription | undefined;
  prediction: Prediction | undefined;
  solving: boolean;
}

export function emptyText({ solving }: Solved): string {
  return solving ? "Solving…" : "Not solved: see the message above.";
}

export function cutCurves({ prediction }: Solved): CutCurve[] {
  const planeOf = (cut: Cut): string => (cut.plane ? formatCutPlane(cut.plane) : "");
  const planes = [...new Set(prediction?.pattern?.cuts.map(planeOf))];
  const curvesOf = (pattern: Pattern | null | undefined, estimate: boolean): CutCurve[] =>
    (pattern?.cuts ?? [])
      .filter((cut) => !estimate || cut.polarisation !== "cross")
      .map((cut, index) => ({
        id: `${estimate ? "estimate" : "cut"}-${index}`,
        label: estimate ? `${cut.label}, array factor` : cut.label,
        origin: "simulated",
        colour: traceColour(planes.indexOf(planeOf(cut))),
        line: estimate ? "dash-dot" : cut.polarisation === "cross" ? "dotted" : "dashed",
        scale: pattern!.scale,
        group: "model",
        cut,
      }));
  return [...curvesOf(prediction?.arrayFactor, true), ...curvesOf(prediction?.pattern, false)];
}
