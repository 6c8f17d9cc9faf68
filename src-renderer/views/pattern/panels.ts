import type { Beam } from "../../../shared/antenna/model.ts";
import type { TraceSummary } from "../../../shared/api/trace.ts";
import { sum } from "../../../shared/compare/statistics.ts";
import { powerToDb } from "../../../shared/numerics/decibels.ts";
import { indexOfMin } from "../../../shared/numerics/grids.ts";
import { levelAt, toRing } from "../../../shared/pattern/ring.ts";
import { formatCutPlane } from "../../../shared/ranges.ts";
import type { Cut, CutPlane, Pattern } from "../../../shared/trace.ts";
import { fingerprint } from "../../state/fingerprint.ts";
import type { LoadedTrace } from "../../state/trace-data.ts";

export interface ShownCut {
  id: string;
  label: string;
  summary: TraceSummary;
  cut: Cut;
  /** Its place among its trace's cuts. */
  place: number;
  scale: Pattern["scale"];
  /** The trace whose peak it is normalised to: its own, or a co-polar one with the same steps. */
  peakOf: string;
}

/** The cuts of one plane, which share a chart and a prediction. */
export interface Panel {
  plane: CutPlane | undefined;
  cuts: ShownCut[];
}

export const planeKey = (plane: CutPlane | null | undefined): string =>
  plane ? formatCutPlane(plane) : "";

export function planeName(plane: CutPlane | undefined, beam: Beam | undefined): string {
  if (!plane) return "Pattern";
  if (planeKey(plane) === planeKey(beam?.ePlane)) return "E-plane";
  if (planeKey(plane) === planeKey(beam?.hPlane)) return "H-plane";
  return `Cut ${plane.fixed === "theta" ? "θ" : "φ"} = ${plane.angleDeg}°`;
}

/** A cross-polar trace belongs with the co-polar one of its plane that was taken last before it. */
export function coPolarOf(
  trace: TraceSummary,
  all: readonly TraceSummary[],
): TraceSummary | undefined {
  if (trace.kind !== "pattern" || trace.polarisation !== "cross") return undefined;
  const place = all.findIndex(({ id }) => id === trace.id);
  return all.findLast(
    (other, index) =>
      index < place &&
      other.kind === "pattern" &&
      other.polarisation === "co" &&
      other.provenance.origin === trace.provenance.origin &&
      planeKey(other.plane) === planeKey(trace.plane),
  );
}

export function toPanels(
  loaded: readonly LoadedTrace[],
  all: readonly TraceSummary[],
  assumed: CutPlane | undefined,
): Panel[] {
  const panels = new Map<string, Panel>();
  for (const { summary, trace } of loaded) {
    if (trace.kind !== "pattern") continue;
    const partner = coPolarOf(summary, all);
    const comparable = partner && fingerprint(partner.steps) === fingerprint(summary.steps);
    const peakOf = comparable ? partner.id : summary.id;
    trace.cuts.forEach((cut, place) => {
      const plane = cut.plane ?? assumed;
      const panel = panels.get(planeKey(plane)) ?? { plane, cuts: [] };
      const label = trace.cuts.length > 1 ? `${summary.name}, ${cut.label}` : summary.name;
      const id = `${summary.id} ${place}`;
      panel.cuts.push({ id, label, summary, cut, place, scale: trace.scale, peakOf });
      panels.set(planeKey(plane), panel);
    });
  }
  return [...panels.values()];
}

/** The cuts' frequency nearest the one asked for, so that a cut of another band cannot move the prediction. */
export function chartFrequencyHz(cuts: readonly Pick<ShownCut, "cut">[], askedHz: number): number {
  const frequenciesHz = cuts.map(({ cut }) => cut.frequencyHz ?? askedHz);
  return frequenciesHz[indexOfMin(frequenciesHz.map((hz) => Math.abs(hz - askedHz)))] ?? askedHz;
}

/** What to add to a cut for it to carry the prediction's power over the angles that it has so far. */
export function matchingOffsetDb(cut: Cut, predicted: Cut): number {
  const ring = toRing(predicted);
  const power = (levelsDb: number[]): number => sum(levelsDb.map((level) => 10 ** (level / 10)));
  const wantedDb = cut.anglesDeg.map((angleDeg) => levelAt(ring, angleDeg) ?? -Infinity);
  return powerToDb(power(wantedDb) / power(cut.levelsDb));
}
