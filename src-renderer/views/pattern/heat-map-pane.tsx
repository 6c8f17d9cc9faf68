import { useMemo, type ReactElement } from "react";
import type { TraceSummary } from "../../../shared/api/trace.ts";
import { HeatMap } from "../../charts/heat-map.tsx";
import { useActivity } from "../../state/capture.ts";
import { useTraceData } from "../../state/trace-data.ts";
import { patternDisplay } from "./pattern-display.tsx";

interface HeatMapPaneProps {
  trace: TraceSummary | undefined;
  frequencyHz: number;
  onSelectHz(frequencyHz: number): void;
}

export function HeatMapPane({ trace, frequencyHz, onSelectHz }: HeatMapPaneProps): ReactElement {
  const { rangeDb, levels } = patternDisplay.use();
  const growingId = useActivity("scan")?.traceId;
  const growing = trace !== undefined && trace.id === growingId;
  // A whole scan is megabytes, too much to fetch again at every angle.
  const wanted = useMemo(() => (trace && !growing ? [trace] : []), [trace, growing]);
  const { traces, errors } = useTraceData(wanted);
  const pattern = traces[0]?.trace.kind === "pattern" ? traces[0].trace : undefined;
  const cuts = useMemo(() => {
    const [first] = pattern?.cuts ?? [];
    const series = (cut = first): string => JSON.stringify([cut?.polarisation, cut?.plane]);
    return pattern?.cuts.filter((cut) => series(cut) === series()) ?? [];
  }, [pattern]);
  const nothing = growing
    ? "The map is drawn when this cut is finished."
    : "Scan with a sweep at each angle, or pick such a trace on the left.";
  return (
    <HeatMap
      title="Angle against frequency"
      cuts={cuts}
      label={trace?.name ?? ""}
      origin={trace?.provenance.origin}
      scale={pattern?.scale}
      rangeDb={rangeDb}
      normalised={levels === "normalised"}
      selectedHz={frequencyHz}
      onSelectHz={onSelectHz}
      empty={errors[0] ?? nothing}
    />
  );
}
