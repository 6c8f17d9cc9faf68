import type { ReactElement } from "react";
import type { Comparison, CutComparison, SweepComparison } from "../../../shared/api/compare.ts";
import { fixed } from "../../../shared/compare/wording.ts";
import { PatternChart } from "../../charts/pattern-chart.tsx";
import { show } from "../../charts/plots/numbers.ts";
import { turnStartDeg } from "../../charts/plots/pattern-plot.ts";
import { FREQUENCY_AXIS } from "../../charts/plots/sweep-plot.ts";
import { SweepChart } from "../../charts/sweep-chart.tsx";
import { XyChart } from "../../charts/xy-chart.tsx";
import { useApp } from "../../state/store.ts";
import { patternDisplay } from "../pattern/pattern-display.tsx";
import { cutCurves, pairsOf, residualCurve, sweepCurves, type Pair } from "./curves.ts";
import { usePlaneName, type PlaneNamer } from "./plane-names.ts";

interface ChartOf {
  /** All of one kind. */
  comparisons: readonly Comparison[];
}

function usePairs(comparisons: readonly Comparison[], predictedAs?: string): Pair[] {
  const traces = useApp((app) => app.traces);
  return pairsOf(
    comparisons,
    (traceId) => traces.find(({ id }) => id === traceId)?.colour,
    predictedAs,
  );
}

const isCut = (pair: Pair): pair is Pair<CutComparison> => pair.comparison.kind === "cut";
const isSweep = (pair: Pair): pair is Pair<SweepComparison> => pair.comparison.kind === "sweep";

function titleOf(
  comparisons: readonly Comparison[],
  round: boolean,
  planeName: PlaneNamer,
): string {
  const first = comparisons[0]!;
  if (first.kind === "sweep") {
    if (round) return "Smith chart";
    return { S11: "Return loss", S22: "Return loss", gain: "Gain", S21: "S21", S12: "S12" }[
      first.parameter
    ];
  }
  if (!round) return "Level against angle";
  const shared = comparisons.every(
    (other) => other.kind === "cut" && other.frequencyHz === first.frequencyHz,
  );
  const at = shared && first.frequencyHz ? ` at ${show(first.frequencyHz, "Hz", 6)}` : "";
  return planeName(first.plane) + at;
}

interface OverlayChartProps extends ChartOf {
  /** A Smith chart or a polar one. */
  round: boolean;
  title?: string;
  predictedAs?: string;
}

export function OverlayChart(props: OverlayChartProps): ReactElement {
  const planeName = usePlaneName();
  const { comparisons, round, title = titleOf(comparisons, round, planeName) } = props;
  const pairs = usePairs(comparisons, props.predictedAs);
  const { rangeDb, zero, clockwise, levels } = patternDisplay.use();
  const alone = pairs.length === 1;
  if (comparisons[0]!.kind === "sweep") {
    return (
      <SweepChart
        title={title}
        format={round ? "smith" : "level"}
        curves={pairs.filter(isSweep).flatMap(sweepCurves)}
        bandwidthAtDb={alone ? -10 : undefined}
      />
    );
  }
  return (
    <PatternChart
      title={title}
      shape={round ? "polar" : "rectangular"}
      curves={pairs.filter(isCut).flatMap(cutCurves)}
      showBeamwidth={alone && round}
      normalised={levels === "normalised"}
      {...{ rangeDb, zero, clockwise }}
    />
  );
}

export function ResidualChart({ comparisons }: ChartOf): ReactElement {
  const pairs = usePairs(comparisons);
  const first = comparisons[0]!;
  const fromDeg = first.kind === "cut" ? turnStartDeg(first.predictedCurve) : 0;
  const angleAxis = { label: "Angle", unit: "deg", min: fromDeg, max: fromDeg + 360 };
  const floor = pairs.length === 1 ? `, above ${fixed(first.scores.floorDb, 1)} dB` : "";
  return (
    <XyChart
      title={`Residual${floor}`}
      x={first.kind === "cut" ? angleAxis : FREQUENCY_AXIS}
      y={{ label: "Difference", unit: "dB", include: [-0.5, 0.5] }}
      curves={pairs.map((pair) => ({
        ...residualCurve(pair, fromDeg),
        label: `${pair.measured.label} − ${pair.comparison.predicted.name}`,
      }))}
      limits={[{ y: 0 }]}
    />
  );
}
