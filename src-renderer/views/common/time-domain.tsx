import { useState, type ReactElement } from "react";
import type { TraceSummary } from "../../../shared/api/trace.ts";
import { formatQuantity } from "../../../shared/units.ts";
import { XyChart } from "../../charts/xy-chart.tsx";
import { Button } from "../../components/button.tsx";
import { QuantityField } from "../../components/quantity-field.tsx";
import { Section } from "../../components/section.tsx";
import { indexOfMax } from "../../../shared/numerics/grids.ts";
import { useApp } from "../../state/store.ts";
import { putStep, removeStep, stepOf } from "../../state/traces.ts";
import { useRequest } from "../../state/use-request.ts";
import { lookOf } from "./curves.tsx";

interface TraceProps {
  trace: TraceSummary | undefined;
}

function useTimeResponse(trace: TraceSummary | undefined) {
  const folder = useApp((app) => app.project.folder);
  const params = trace ? { id: trace.id } : null;
  return useRequest("trace.timeResponse", params, `${folder} ${trace?.revision}`);
}

export function TimeDomainChart({ trace }: TraceProps): ReactElement {
  const { data, error } = useTimeResponse(trace);
  const gate = stepOf(trace, "gate");
  return (
    <XyChart
      title="Time domain"
      x={{
        label:
          trace?.kind === "sweep" && /S11|S22/.test(trace.parameter)
            ? "Delay, there and back"
            : "Delay",
        unit: "s",
      }}
      y={{ label: "Level", unit: "dB", floor: -120 }}
      curves={trace && data ? [{ ...lookOf(trace), x: data.timesS, y: data.levelsDb }] : []}
      bands={gate && [{ fromX: gate.startS, toX: gate.stopS, label: "Gate", kind: "selected" }]}
      empty={error ?? "Measure something, or pick a trace on the left, to see its echoes in time."}
    />
  );
}

/** Echoes this many times the resolution from the strongest one fall outside the suggested gate. */
const SUGGESTED_HALF_WIDTH = 2;

function GateFields({ trace }: { trace: TraceSummary }): ReactElement {
  const applied = stepOf(trace, "gate");
  const { data, error } = useTimeResponse(trace);
  const [draft, setDraft] = useState<{ startS?: number; stopS?: number }>({});
  if (!data) return <p className="hint">{error}</p>;
  const peakS = data.timesS[indexOfMax(data.levelsDb)]!;
  const around = (side: number): number =>
    Number((peakS + side * SUGGESTED_HALF_WIDTH * data.resolutionS).toPrecision(3));
  const gate = applied ?? { kind: "gate", startS: around(-1), stopS: around(1), ...draft };
  const change = (end: typeof draft): void =>
    applied ? putStep(trace, { ...applied, ...end }) : setDraft({ ...draft, ...end });
  const seconds = (timeS: number): string => formatQuantity(timeS, "s", 3);
  return (
    <>
      <p className="hint">
        Keeps only the echoes of <strong>{trace.name}</strong> between two delays. It resolves{" "}
        {seconds(data.resolutionS)} and wraps at {seconds(data.aliasFreeS)}.
      </p>
      <QuantityField
        label="Gate start"
        unit="s"
        step={1e-9}
        value={gate.startS}
        onChange={(startS) => change({ startS })}
      />
      <QuantityField
        label="Gate stop"
        unit="s"
        step={1e-9}
        value={gate.stopS}
        onChange={(stopS) => change({ stopS })}
      />
      <Button onClick={() => (applied ? removeStep(trace, applied) : putStep(trace, gate))}>
        {applied ? "Remove the gate" : "Apply the gate"}
      </Button>
    </>
  );
}

export function GateSection({ trace, folded }: TraceProps & { folded: boolean }): ReactElement {
  return (
    <Section title="Time gate" folded={folded} summary={stepOf(trace, "gate") && "On"}>
      {trace ? <GateFields key={trace.id} trace={trace} /> : <p className="hint">No trace yet.</p>}
    </Section>
  );
}
