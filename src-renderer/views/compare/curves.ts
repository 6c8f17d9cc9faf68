import type { Comparison, CutComparison, SweepComparison } from "../../../shared/api/compare.ts";
import { dbToAmplitude } from "../../../shared/numerics/decibels.ts";
import { traceColour } from "../../../shared/palette.ts";
import { formatCutPlane } from "../../../shared/ranges.ts";
import type { Cut, Sweep } from "../../../shared/trace.ts";
import { joined, onTurn, reachDeg } from "../../charts/plots/cut-samples.ts";
import type { CurveLook, CutCurve, SweepCurve, XyCurve } from "../../charts/props.ts";

/** A comparison with the way its two sides are drawn. */
export interface Pair<Kind extends Comparison = Comparison> {
  comparison: Kind;
  measured: CurveLook;
  predicted: CurveLook;
}

/** Alone, the prediction is in ink. Among several, each takes the colour of its measurement. */
export function pairsOf<Kind extends Comparison>(
  comparisons: readonly Kind[],
  colourOf: (traceId: string) => string | undefined,
  predictedAs?: string,
): Pair<Kind>[] {
  const several = comparisons.length > 1;
  const oneTraceEach =
    new Set(comparisons.map(({ traceId }) => traceId)).size === comparisons.length;
  return comparisons.map((comparison, index) => {
    const { traceId, title, measured, predicted } = comparison;
    const colour = (oneTraceEach ? colourOf(traceId) : undefined) ?? traceColour(index);
    const name = predictedAs ?? predicted.name;
    return {
      comparison,
      measured: {
        id: `measured-${index}`,
        label: title,
        colour,
        origin: measured.provenance.origin,
        line: "solid",
      },
      predicted: {
        id: `predicted-${index}`,
        label: several ? `${name}, aligned to ${title}` : name,
        colour: several ? colour : undefined,
        origin: predicted.provenance.origin,
        line: "dashed",
      },
    };
  });
}

/** Comparisons that can share a chart. */
export function likeGroups(comparisons: readonly Comparison[]): Comparison[][] {
  const groups = new Map<string, Comparison[]>();
  for (const comparison of comparisons) {
    const key =
      comparison.kind === "sweep"
        ? comparison.parameter
        : [comparison.plane && formatCutPlane(comparison.plane), comparison.polarisation].join();
    groups.set(key, [...(groups.get(key) ?? []), comparison]);
  }
  return [...groups.values()];
}

export function sweepCurves({ comparison, ...looks }: Pair<SweepComparison>): SweepCurve[] {
  const { parameter, frequenciesHz, referenceOhm, values } = comparison;
  return (["measured", "predicted"] as const).map((side) => {
    const levelsDb = comparison[`${side}Db`];
    const sweep: Sweep = {
      ...comparison[side],
      kind: "sweep",
      parameter,
      frequenciesHz,
      referenceOhm,
      hasPhase: values !== null,
      values: values?.[side] ?? { re: levelsDb.map(dbToAmplitude), im: levelsDb.map(() => 0) },
    };
    return { ...looks[side], sweep };
  });
}

export function cutCurves({ comparison, measured, predicted }: Pair<CutComparison>): CutCurve[] {
  const { anglesDeg, measuredDb, predictedCurve, crossPolar, scale, polarisation } = comparison;
  const curve = (
    look: CurveLook,
    data: Pick<Cut, "anglesDeg" | "levelsDb">,
    cross = false,
  ): CutCurve => ({
    ...look,
    ...(cross && {
      id: `${look.id}-cross`,
      label: `${look.label}, cross`,
      dots: false,
      line: look.line === "solid" ? "dash-dot" : "dotted",
    }),
    scale,
    // The prediction is already raised to the measurement, so the two must move together.
    group: measured.id,
    cut: {
      ...data,
      label: look.label,
      frequencyHz: comparison.frequencyHz ?? undefined,
      polarisation: cross ? "cross" : polarisation,
    },
  });
  return [
    curve(measured, { anglesDeg, levelsDb: measuredDb }),
    curve(predicted, predictedCurve),
    ...(crossPolar?.predicted ? [curve(predicted, crossPolar.predicted, true)] : []),
    ...(crossPolar ? [curve(measured, crossPolar.measured, true)] : []),
  ];
}

/** A cut's residual lies on the turn that starts at `fromDeg`. */
export function residualCurve({ comparison, measured }: Pair, fromDeg: number): XyCurve {
  const { residualDb } = comparison;
  if (comparison.kind === "sweep")
    return { ...measured, x: comparison.frequenciesHz, y: residualDb };
  const { anglesDeg, levelsDb } = onTurn({ ...comparison, levelsDb: residualDb }, fromDeg);
  const line = joined({ anglesDeg, levelsDb }, reachDeg(comparison.anglesDeg), false);
  return { ...measured, dots: anglesDeg.length <= 73, x: line.anglesDeg, y: line.levelsDb };
}
