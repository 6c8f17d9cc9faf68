import type { Comparison } from "../../../shared/api/compare.ts";
import type { Step } from "../../../shared/api/step.ts";

/** A trace's steps without those that aligning it anew replaces. */
export function withoutAlignment(steps: Step[]): Step[] {
  const last = steps.at(-1);
  const kept = last?.kind === "port-extension" ? steps.slice(0, -1) : steps;
  return kept.filter(({ kind }) => kind !== "alignment");
}

/** Those whose offsets apply to a trace. A cross-polar trace moves just as its co-polar one does. */
export function comparisonsMoving(comparisons: Comparison[], traceId: string): Comparison[] {
  const leaders = comparisons
    .filter((one) => one.kind === "cut" && one.crossPolar?.traceId === traceId)
    .map((one) => one.traceId);
  return comparisons.filter((one) => one.traceId === traceId || leaders.includes(one.traceId));
}

/** The step that moves a measurement onto its prediction. Null where one step cannot. */
export function alignmentStep(comparisons: Comparison[]): Step | null {
  const [first] = comparisons;
  if (first?.kind === "sweep") {
    return first.parameter === "gain"
      ? null
      : { kind: "port-extension", ...first.alignment, delayS: first.alignment.delayS ?? 0 };
  }
  if (!first || comparisons.length > 1) return null;
  const { angleDeg, levelDb, reversed } = first.alignment;
  return { kind: "alignment", angleDeg, levelDb, mirrored: reversed };
}
