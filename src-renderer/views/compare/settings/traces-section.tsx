import type { ReactElement } from "react";
import type { Comparison } from "../../../../shared/api/compare.ts";
import type { TraceSummary } from "../../../../shared/api/trace.ts";
import { formatCutPlane } from "../../../../shared/ranges.ts";
import { PlaneFields } from "../../../charts/plane-fields.tsx";
import { show } from "../../../charts/plots/numbers.ts";
import { Button } from "../../../components/button.tsx";
import { Checkbox } from "../../../components/checkbox.tsx";
import { QuantityField } from "../../../components/quantity-field.tsx";
import { Section } from "../../../components/section.tsx";
import { Select } from "../../../components/select.tsx";
import { attempt } from "../../../state/notices.ts";
import { useApp } from "../../../state/store.ts";
import { useRequest } from "../../../state/use-request.ts";
import { canCompare, compareChoices, type Choices, type Selection } from "../choices.ts";
import { usePlaneName } from "../plane-names.ts";

/** A file with more cuts than this gets one plane for them all. */
const MAX_LISTED_CUTS = 6;

interface CutOptionsProps {
  trace: TraceSummary & { kind: "pattern" };
  /** What the comparison took where nothing was chosen. */
  used: Comparison | undefined;
}

function CutOptions({ trace, used }: CutOptionsProps): ReactElement {
  const { id, span, revision } = trace;
  const { options } = compareChoices.use();
  const { planes, frequencyHz } = options[id] ?? {};
  const set = (change: Choices["options"][string]): void =>
    compareChoices.set({ options: { ...options, [id]: { ...options[id], ...change } } });
  const unstated = trace.plane === null && (span?.points ?? 1) === 1;
  const data = useRequest("trace.get", unstated ? { id } : null, revision).data?.trace;
  const cuts = data?.kind === "pattern" && data.cuts.length <= MAX_LISTED_CUTS ? data.cuts : [];
  const taken = used?.kind === "cut" ? used : undefined;
  const usedHz = taken?.frequencyHz ?? trace.preferredHz;
  const unset = trace.plane ? `${formatCutPlane(trace.plane)}, as stated` : "By name, or E-plane";
  const planeName = usePlaneName();
  const plane = planes?.[0] ?? trace.plane ?? taken?.plane;
  const summary = [planeName(plane), usedHz && show(usedHz, "Hz", 6)];
  return (
    <details className="cut-options" open={trace.plane === null}>
      <summary className="hint">{summary.filter(Boolean).join(" at ")}</summary>
      <div className="stack trace-options" role="group" aria-label={`Cut of ${trace.name}`}>
        {cuts.length > 1 ? (
          cuts.map((cut, place) => (
            <PlaneFields
              key={place}
              label={`Plane of ${cut.label || `cut ${place + 1}`}`}
              unset={unset}
              value={planes?.[place]}
              onChange={(plane) =>
                set({
                  planes:
                    plane &&
                    cuts.map((_, at) =>
                      at === place ? plane : (planes?.[at] ?? taken?.plane ?? plane),
                    ),
                })
              }
            />
          ))
        ) : (
          <PlaneFields
            label="Plane"
            unset={unset}
            value={planes?.[0]}
            onChange={(plane) => set({ planes: plane && [plane] })}
          />
        )}
        {span?.points !== 1 && (
          <QuantityField
            label="Frequency"
            unit="Hz"
            min={span?.startHz ?? 1e3}
            max={span?.stopHz}
            placeholder={usedHz ? show(usedHz, "Hz", 6) : "The model's"}
            value={frequencyHz}
            onChange={(next) => set({ frequencyHz: next })}
            onClear={() => set({ frequencyHz: undefined })}
          />
        )}
      </div>
    </details>
  );
}

function Against({ selection }: { selection: Selection }): ReactElement {
  const models = useApp((app) => app.models);
  const traces = useApp((app) => app.traces);
  const activeId = useApp((app) => app.activeModelId);
  function choose(choice: string): void {
    const [kind, id = ""] = choice.split(":");
    compareChoices.set({ referenceTraceId: kind === "trace" ? id : undefined });
    if (kind === "model") void attempt("project.activateModel", { id });
  }
  return (
    <Select
      label="Compare with"
      layout="stacked"
      value={selection.reference ? `trace:${selection.reference.id}` : `model:${activeId}`}
      options={[
        ...models.map(({ id, model }) => ({ value: `model:${id}`, label: `Model: ${model.name}` })),
        ...traces.map(({ id, name }) => ({ value: `trace:${id}`, label: `Trace: ${name}` })),
      ]}
      onChange={choose}
    />
  );
}

interface TracesSectionProps {
  selection: Selection;
  comparisons: readonly Comparison[];
}

export function TracesSection({ selection, comparisons }: TracesSectionProps): ReactElement {
  const { picked } = compareChoices.use();
  const traces = useApp((app) => app.traces).filter((trace) =>
    canCompare(trace, selection.reference),
  );
  const pickAll = (on: boolean) => (): void =>
    compareChoices.set({ picked: Object.fromEntries(traces.map(({ id }) => [id, on])) });
  return (
    <Section title="Measurements" summary={`${selection.traces.length} of ${traces.length}`}>
      <Against selection={selection} />
      {traces.length === 0 && (
        <p className="hint">Sweeps and patterns that can be compared with it are listed here.</p>
      )}
      {traces.length > 3 && (
        <div className="row">
          <Button grow onClick={pickAll(true)}>
            All
          </Button>
          <Button grow onClick={pickAll(false)}>
            None
          </Button>
        </div>
      )}
      <div className="trace-picks">
        {traces.map((trace) => {
          const checked = selection.traces.includes(trace);
          return (
            <div key={trace.id}>
              <Checkbox
                label={
                  <>
                    <span className="trace-dot" style={{ background: trace.colour }} />
                    <span className="truncate" title={trace.name}>
                      {trace.name}
                    </span>
                  </>
                }
                checked={checked}
                onChange={(on) => compareChoices.set({ picked: { ...picked, [trace.id]: on } })}
              />
              {checked && trace.kind === "pattern" && (
                <CutOptions
                  trace={trace}
                  used={comparisons.find(({ traceId }) => traceId === trace.id)}
                />
              )}
            </div>
          );
        })}
      </div>
    </Section>
  );
}
