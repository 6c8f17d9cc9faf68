import { useMemo } from "react";
import type { Beam } from "../../../shared/antenna/model.ts";
import { withNamedPlanes } from "../../../shared/compare/named-plane.ts";
import type { SceneCut } from "../../scene/content.ts";
import { useApp } from "../../state/store.ts";
import { useTraceData } from "../../state/trace-data.ts";
import { compareChoices } from "../compare/choices.ts";

/** A cut further than this share from the surface's frequency says nothing about it. */
const SAME_FREQUENCY = 0.02;
const MAX_CUTS = 8;

/** The visible cuts whose plane is known. */
export function useMeasuredCuts(frequencyHz: number | undefined, beam: Beam | null): SceneCut[] {
  const all = useApp((app) => app.traces);
  const { options } = compareChoices.use();
  const summaries = useMemo(
    () => all.filter(({ kind, visible }) => kind === "pattern" && visible && frequencyHz),
    [all, frequencyHz],
  );
  const { traces } = useTraceData(summaries, frequencyHz);
  if (!frequencyHz) return [];
  const cuts = traces.flatMap(({ trace: stored, summary }) => {
    const trace = withNamedPlanes(stored, beam);
    if (trace.kind !== "pattern") return [];
    const { id, name, colour, provenance } = summary;
    return trace.cuts.flatMap((cut, index): SceneCut[] => {
      const chosen = options[id]?.planes;
      const plane = chosen?.[index] ?? cut.plane ?? chosen?.[0];
      const off = Math.abs((cut.frequencyHz ?? frequencyHz) / frequencyHz - 1) > SAME_FREQUENCY;
      if (!plane || off || cut.polarisation === "cross" || cut.anglesDeg.length < 2) return [];
      return [
        {
          id: `${id}/${index}`,
          label: trace.cuts.length > 1 ? `${name}: ${cut.label}` : name,
          colour,
          origin: provenance.origin,
          plane,
          anglesDeg: cut.anglesDeg,
          levelsDb: cut.levelsDb,
          absolute: trace.scale !== "relative",
        },
      ];
    });
  });
  return cuts.slice(-MAX_CUTS);
}
