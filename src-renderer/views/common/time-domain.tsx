import type { ReactElement } from "react";
import { create } from "zustand";
import type { Step } from "../../../shared/api/step.ts";
import type { TraceSummary } from "../../../shared/api/trace.ts";
import type { TimeResponse } from "../../../shared/rf/time-domain.ts";
import { isReflection } from "../../../shared/trace.ts";
import { formatQuantity } from "../../../shared/units.ts";
import { XyChart } from "../../charts/xy-chart.tsx";
import { Button } from "../../components/button.tsx";
import { QuantityField } from "../../components/quantity-field.tsx";
import { Section } from "../../components/section.tsx";
import { useApp } from "../../state/store.ts";
import { putStep, removeStep, stepOf } from "../../state/traces.ts";
import { useRequest } from "../../state/use-request.ts";
import { ifFieldsValid } from "../../state/valid-fields.ts";
import { lookOf } from "./curves.tsx";
import { suggestedGate } from "./suggested-gate.ts";

interface TraceProps {
  trace: TraceSummary | undefined;
}

function useTimeResponse(trace: TraceSummary | undefined) {
  const folder = useApp((app) => app.project.folder);
  const params = trace ? { id: trace.id } : null;
  return useRequest("trace.timeResponse", params, `${folder} ${trace?.revision}`);
}

const reflects = (trace: TraceSummary | undefined): boolean =>
  trace?.kind === "sweep" && isReflection(trace);

type Gate = Extract<Step, { kind: "gate" }>;

/** For each trace, a gate that has been typed but not applied. */
const useDrafts = create<Record<string, Gate>>(() => ({}));

function useGate(
  trace: TraceSummary | undefined,
  response: TimeResponse | undefined,
): { gate: Gate | undefined; applied: boolean } {
  const step = stepOf(trace, "gate");
  const draft = useDrafts((drafts) => trace && drafts[trace.id]);
  const gate =
    step ?? draft ?? (response && { kind: "gate", ...suggestedGate(response, reflects(trace)) });
  return { gate, applied: step !== undefined };
}

export function TimeDomainChart({ trace }: TraceProps): ReactElement {
  const { data, error } = useTimeResponse(trace);
  const { gate, applied } = useGate(trace, data);
  const label = applied ? "Gate" : "Gate, not applied";
  return (
    <XyChart
      title="Time domain"
      x={{
        label: reflects(trace) ? "Delay, there and back" : "Delay",
        unit: "s",
      }}
      y={{ label: "Level", unit: "dB", floor: -120 }}
      curves={trace && data ? [{ ...lookOf(trace), x: data.timesS, y: data.levelsDb }] : []}
      bands={gate && [{ fromX: gate.startS, toX: gate.stopS, label, kind: "selected" }]}
      empty={error ?? "Measure something, or pick a trace on the left, to see its echoes in time."}
    />
  );
}

function GateFields({ trace }: { trace: TraceSummary }): ReactElement {
  const { data, error } = useTimeResponse(trace);
  const { gate, applied } = useGate(trace, data);
  if (!data || !gate) return <p className="hint">{error}</p>;
  const change = (end: Partial<Gate>): void =>
    applied
      ? putStep(trace, { ...gate, ...end })
      : useDrafts.setState({ [trace.id]: { ...gate, ...end } });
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
      <Button
        onClick={
          applied ? () => removeStep(trace, gate) : ifFieldsValid(() => putStep(trace, gate))
        }
      >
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
