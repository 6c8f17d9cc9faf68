import { Download, Undo2 } from "lucide-react";
import type { ReactElement } from "react";
import type { TraceSummary } from "../../shared/api/trace.ts";
import { TRACE_COLOURS } from "../../shared/palette.ts";
import { describeStep } from "../../shared/steps.ts";
import { ProvenanceBadge } from "../components/badge.tsx";
import { Button } from "../components/button.tsx";
import { Dialog } from "../components/dialog.tsx";
import { Facts } from "../components/facts.tsx";
import { Menu } from "../components/menu.tsx";
import { NameAndNotes } from "../components/name-and-notes.tsx";
import { useOverview } from "../state/capture.ts";
import { closeDialog } from "../state/dialogs.ts";
import { attempt } from "../state/notices.ts";
import { useApp } from "../state/store.ts";
import { putStep, removeStep, stepOf } from "../state/traces.ts";
import { describeSpan, describeTime } from "../views/common/wording.ts";
import { exportItems } from "./trace-row.tsx";

function Steps({ trace }: { trace: TraceSummary }): ReactElement {
  const kind = trace.kind === "sweep" && /S11|S22/.test(trace.parameter) ? "one-port" : "thru";
  const calibrations = useOverview((overview) => overview.calibrations)
    .filter((calibration) => calibration.kind === kind && !stepOf(trace, "calibration"))
    .map(({ id, name }) => ({
      label: `Calibrate with "${name}"`,
      onSelect: () => void attempt("capture.applyCalibration", { id, traceId: trace.id }),
    }));
  const normalise = {
    label: "Normalise to the peak",
    onSelect: () => putStep(trace, { kind: "normalise" }),
  };
  const additions = [...calibrations, ...(trace.kind === "pattern" ? [normalise] : [])];
  return (
    <>
      <div className="row">
        <h3 className="grow">Steps on the raw data</h3>
        {additions.length > 0 && (
          <Menu label="Add a step" items={additions}>
            Add…
          </Menu>
        )}
      </div>
      {trace.steps.length === 0 && <p className="muted">None: this is the data as it came.</p>}
      <ol className="stack" aria-label="Steps">
        {trace.steps.map((step, index) => (
          <li key={index} className="row">
            <span className="grow">{describeStep(step)}</span>
            <Button
              icon={Undo2}
              aria-label={`Undo: ${describeStep(step)}`}
              onClick={() => removeStep(trace, step)}
            >
              Undo
            </Button>
          </li>
        ))}
      </ol>
    </>
  );
}

export function TraceDialog({ traceId: id }: { traceId: string }): ReactElement | null {
  const trace = useApp((app) => app.traces.find((it) => it.id === id));
  if (!trace) return null;
  const { origin, source, createdAt, details } = trace.provenance;
  const raw = trace.steps.length > 0 ? exportItems(trace, true) : [];

  return (
    <Dialog
      title="Trace"
      wide
      onClose={closeDialog}
      actions={
        <>
          <Menu
            label="Export"
            variant="plain"
            icon={Download}
            items={[...exportItems(trace), ...raw]}
          >
            Export
          </Menu>
          <Button variant="primary" onClick={closeDialog}>
            Done
          </Button>
        </>
      }
    >
      <div className="halves">
        <div className="stack">
          <NameAndNotes
            name={trace.name}
            notes={trace.notes}
            onChange={(change) => void attempt("trace.update", { id, ...change })}
          />
          <div className="row" role="radiogroup" aria-label="Colour">
            <span className="muted grow">Colour</span>
            {TRACE_COLOURS.map((colour, index) => (
              <input
                key={colour}
                type="radio"
                name="colour"
                className="colour-choice"
                aria-label={`Colour ${index + 1}`}
                style={{ color: colour }}
                checked={colour === trace.colour}
                onChange={() => attempt("trace.update", { id, colour })}
              />
            ))}
          </div>
          <Steps trace={trace} />
        </div>
        <div className="stack">
          <h3>Provenance</h3>
          <Facts
            facts={{
              Origin: <ProvenanceBadge origin={origin} />,
              Source: source,
              Taken: createdAt && describeTime(createdAt),
              Frequencies: trace.span && describeSpan(trace.span),
              ...details,
            }}
          />
        </div>
      </div>
    </Dialog>
  );
}
