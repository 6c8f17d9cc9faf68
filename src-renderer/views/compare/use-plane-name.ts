import type { CutPlane } from "../../../shared/trace.ts";
import { useActiveModel, useBeam } from "../../state/model.ts";
import { planeName } from "../pattern/panels.ts";
import { compareChoices } from "./choices.ts";

export type PlaneNamer = (plane: CutPlane | null | undefined) => string;

/** Names planes as the Pattern view does. Against a trace, the model's E and H do not apply. */
export function usePlaneName(): PlaneNamer {
  const model = useActiveModel()?.model;
  const beam = useBeam(compareChoices.use().referenceTraceId ? undefined : model);
  return (plane) => planeName(plane ?? undefined, beam);
}
