import { createContext, use } from "react";
import type { Beam } from "../../../shared/antenna/model.ts";
import type { CutPlane } from "../../../shared/trace.ts";
import { planeName } from "../pattern/panels.ts";

export type PlaneNamer = (plane: CutPlane | null | undefined) => string;

/** Asked for once, because a deck's beam takes a solve, and each such solve cancels the last. */
export const ComparedBeam = createContext<Beam | undefined>(undefined);

/** Names planes as the Pattern view does. */
export function usePlaneName(): PlaneNamer {
  const beam = use(ComparedBeam);
  return (plane) => planeName(plane ?? undefined, beam);
}
