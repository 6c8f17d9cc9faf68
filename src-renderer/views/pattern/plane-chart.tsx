import { useMemo, type ReactElement } from "react";
import type { Polarisation } from "../../../shared/trace.ts";
import { hertz } from "../../../shared/words.ts";
import { PatternChart } from "../../charts/pattern-chart.tsx";
import { Working } from "../../components/badge.tsx";
import { Messages } from "../../components/messages.tsx";
import { useActivity } from "../../state/capture.ts";
import { overlay, useActiveModel, usePrediction } from "../../state/model.ts";
import { useApp } from "../../state/store.ts";
import { CutFiguresTable } from "./cut-figures-table.tsx";
import { panelCurves } from "./panel-curves.ts";
import { chartFrequencyHz, type Panel } from "./panels.ts";
import { patternDisplay } from "./pattern-display.tsx";

interface PlaneChartProps {
  name: string;
  panel: Panel;
  shape: "polar" | "rectangular";
  /** The frequency asked for. It also serves for a cut that states none. */
  usualHz: number;
  /** Where two charts share the width. */
  side?: "left" | "right";
}

/** One plane's cuts over their prediction, with their figures. */
export function PlaneChart({ name, panel, shape, usualHz, side }: PlaneChartProps): ReactElement {
  const { cuts, plane } = panel;
  const { levels, rangeDb, zero, clockwise, showBeamwidth } = patternDisplay.use();
  const model = useActiveModel()?.model;
  const growingId = useActivity("scan")?.traceId;
  const growing = cuts.some(({ summary }) => summary.id === growingId);
  const liveAngleDeg = useApp(({ bench }) => (growing ? bench.turntable?.angleDeg : null));

  const frequencyHz = chartFrequencyHz(cuts, usualHz);
  const polarisations = new Set<Polarisation>(cuts.map(({ cut }) => cut.polarisation ?? "total"));
  if (polarisations.size === 0 || polarisations.has("cross")) polarisations.add("co");
  const realised = cuts.some(({ scale }) => scale === "realised-gain");
  const prediction = usePrediction(
    model,
    overlay.use().visible && plane
      ? {
          patternHz: [frequencyHz],
          cuts: [...polarisations].sort().map((polarisation) => ({ plane, polarisation })),
          scale: realised ? "realised-gain" : "gain",
        }
      : null,
    side === "right" ? side : undefined,
  );
  const predicted = prediction.data?.pattern ?? undefined;
  const modelName = model?.name ?? "";
  const normalised =
    levels === "auto" ? cuts.some(({ scale }) => scale === "relative") : levels === "normalised";
  const curves = useMemo(
    () => panelCurves(cuts, { predicted, modelName, frequencyHz, normalised, growingId }),
    [cuts, predicted, modelName, frequencyHz, normalised, growingId],
  );

  return (
    <div className="plane-chart">
      <Messages
        messages={[
          prediction.error && `No prediction: ${prediction.error}`,
          ...(prediction.data?.warnings ?? []),
        ]}
      />
      <div className="chart-frame">
        <PatternChart
          title={`${name} at ${hertz(frequencyHz)}${normalised && !side ? ", normalised" : ""}`}
          actions={<Working on={prediction.pending}>Solving…</Working>}
          keptAs={name}
          shape={shape}
          curves={curves}
          normalised={normalised}
          rangeDb={rangeDb}
          zero={zero}
          clockwise={clockwise}
          showBeamwidth={showBeamwidth && !growing}
          liveAngleDeg={liveAngleDeg}
          empty={prediction.pending ? "Solving the model…" : "Press Scan, or drop a file here."}
        />
      </div>
      <CutFiguresTable
        name={name}
        curves={curves}
        cuts={cuts}
        growingId={growingId}
        narrow={side !== undefined}
      />
    </div>
  );
}
