import type { Beam } from "../antenna/model.ts";
import type { CutPlane, Trace } from "../trace.ts";
import { planeOfLabel } from "./subjects.ts";

const NAMED_PLANE = /(?:^|[^a-z])([eh])[-_ ]?plane/i;

/** The plane of a model that a cut's label, or else its trace's name, speaks of. */
export function planeByName(
  label: string,
  traceName: string,
  beam: Beam,
): { plane: CutPlane; called: string } | undefined {
  const plane = planeOfLabel(label, beam.phiDeg);
  if (plane)
    return { plane, called: `${plane.fixed === "theta" ? "horizontal" : "vertical"} plane` };
  const letter = (NAMED_PLANE.exec(label) ?? NAMED_PLANE.exec(traceName))?.[1]!.toUpperCase();
  return letter
    ? { plane: letter === "H" ? beam.hPlane : beam.ePlane, called: `${letter}-plane` }
    : undefined;
}

/** Gives each cut that states no plane the one that it is named after, if any. */
export function withNamedPlanes(trace: Trace, beam: Beam | null | undefined): Trace {
  if (!beam || trace.kind !== "pattern" || trace.cuts.every(({ plane }) => plane)) return trace;
  const cuts = trace.cuts.map((cut) => ({
    ...cut,
    plane: cut.plane ?? planeByName(cut.label, trace.name, beam)?.plane,
  }));
  return { ...trace, cuts };
}
