import type { ReactElement } from "react";
import type { GainSweep, WireCurrents } from "../../../shared/antenna/prediction.ts";
import { abs, fromSeries } from "../../../shared/numerics/complex.ts";
import { traceColour } from "../../../shared/palette.ts";
import { PatternChart } from "../../charts/pattern-chart.tsx";
import { show } from "../../charts/plots/numbers.ts";
import { FREQUENCY_AXIS } from "../../charts/plots/sweep-plot.ts";
import { SWEEP_FORMAT_LABELS, type PatternChartProps, type XyCurve } from "../../charts/props.ts";
import { SweepChart } from "../../charts/sweep-chart.tsx";
import { XyChart } from "../../charts/xy-chart.tsx";
import { patternDisplay } from "../pattern/pattern-display.tsx";
import { cutCurves, emptyText, type Solved } from "./curves.ts";
import { Headline } from "./headline.tsx";
import { useSweepCurves } from "./use-sweep-curves.ts";

export function ImpedanceTab(solved: Solved): ReactElement {
  const curves = useSweepCurves(solved);
  return (
    <>
      <Headline prediction={solved.prediction} />
      <div className="chart-grid">
        {(["level", "smith", "swr", "impedance"] as const).map((format) => (
          <SweepChart
            key={format}
            title={SWEEP_FORMAT_LABELS[format]}
            format={format}
            curves={curves}
            bandwidthAtDb={format === "level" ? -10 : undefined}
            empty={emptyText(solved)}
          />
        ))}
      </div>
    </>
  );
}

type CutsChartProps = { solved: Solved } & Pick<PatternChartProps, "shape" | "showBeamwidth">;

export function CutsChart({ solved, ...look }: CutsChartProps): ReactElement {
  const { rangeDb, zero, clockwise } = patternDisplay.use();
  const atHz = solved.prediction?.pattern?.cuts[0]?.frequencyHz;
  return (
    <PatternChart
      title={atHz ? `Pattern at ${show(atHz, "Hz", 6)}` : "Pattern"}
      curves={cutCurves(solved)}
      rangeDb={rangeDb}
      zero={zero}
      clockwise={clockwise}
      empty={emptyText(solved)}
      {...look}
    />
  );
}

function gainCurves(sweep: GainSweep | null | undefined): XyCurve[] {
  if (!sweep) return [];
  return [
    { label: "Directivity", y: sweep.directivityDbi, line: "dotted" as const },
    { label: "Gain", y: sweep.gainDbi },
    { label: "Realised", y: sweep.realisedGainDbi, line: "dash-dot" as const },
  ].map((curve, index) => ({
    id: curve.label,
    origin: "simulated",
    colour: traceColour(2 - index),
    x: sweep.frequenciesHz,
    ...curve,
  }));
}

function currentCurves(currents: WireCurrents | null | undefined): XyCurve[] {
  if (!currents) return [];
  const { positionsM, currentsA } = currents.driven;
  const y = fromSeries(currentsA).map((current) => 1000 * abs(current));
  const look = { id: "current", label: "Magnitude at 1 W", colour: traceColour(1) };
  return [{ ...look, origin: "simulated", x: positionsM, y }];
}

export function RadiationTab(solved: Solved): ReactElement {
  const { prediction } = solved;
  return (
    <>
      <Headline prediction={prediction} />
      <div className="chart-grid model-overview">
        <CutsChart solved={solved} shape="polar" />
        <XyChart
          title="Gain toward boresight"
          x={FREQUENCY_AXIS}
          y={{ label: "Gain", unit: "dBi", floor: -30 }}
          curves={gainCurves(prediction?.gainSweep)}
          empty={emptyText(solved)}
        />
        <XyChart
          title="Current on the fed wire"
          x={{ label: "Distance from the feed", unit: "m" }}
          y={{ label: "Current", unit: "mA", min: 0 }}
          curves={currentCurves(prediction?.currents)}
          empty={emptyText(solved)}
        />
      </div>
    </>
  );
}
