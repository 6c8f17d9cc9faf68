import { Ellipsis, Eye, EyeOff, Import, Inbox } from "lucide-react";
import type { KeyboardEvent, ReactElement } from "react";
import { ProvenanceBadge } from "../components/badge.tsx";
import { Button, IconButton } from "../components/button.tsx";
import { EmptyState } from "../components/empty-state.tsx";
import { Menu } from "../components/menu.tsx";
import { importFromDialog } from "../state/importing.ts";
import { overlay, useActiveModel } from "../state/model.ts";
import { showView, useSelection } from "../state/navigation.ts";
import { useApp } from "../state/store.ts";
import { setVisible, useTraces, type TraceGroup } from "../state/traces.ts";
import { TraceRow } from "./trace-row.tsx";

function PredictionRow(): ReactElement | null {
  const name = useActiveModel()?.model.name;
  const { visible } = overlay.use();
  if (name === undefined) return null;
  return (
    <>
      <h3>Prediction</h3>
      <div className="trace-row" data-hidden={!visible}>
        <button
          type="button"
          className="trace-main"
          title="Edit the model"
          onClick={() => showView("model")}
        >
          <span className="swatch dashed" />
          <span className="trace-name truncate">{name}</span>
          <span className="trace-about">
            <ProvenanceBadge origin="simulated" />
          </span>
        </button>
        <IconButton
          icon={visible ? Eye : EyeOff}
          label={`${visible ? "Hide" : "Show"} the prediction`}
          onClick={() => overlay.set({ visible: !visible })}
        />
      </div>
    </>
  );
}

function Group({ group, title }: { group: TraceGroup; title: string }): ReactElement | null {
  const traces = useTraces(group, "all");
  const { traceId } = useSelection();
  if (traces.length === 0) return null;
  return (
    <>
      <h3>{title}</h3>
      <ul aria-label={title}>
        {traces.toReversed().map((trace) => (
          <TraceRow key={trace.id} trace={trace} selected={trace.id === traceId} />
        ))}
      </ul>
    </>
  );
}

function moveFocus(event: KeyboardEvent<HTMLElement>): void {
  const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
  const rows = [...event.currentTarget.querySelectorAll<HTMLElement>(".trace-main")];
  const at = rows.findIndex((row) => row === event.target);
  if (step === undefined || at < 0) return;
  event.preventDefault();
  rows[at + step]?.focus();
}

export function TraceList(): ReactElement {
  const empty = useApp((app) => app.traces.length === 0);
  return (
    <aside className="trace-list" aria-label="Traces" data-behind-dialogs>
      <header>
        <h2 className="grow">Traces</h2>
        <Button variant="quiet" icon={Import} onClick={importFromDialog}>
          Import
        </Button>
        <Menu
          label="All traces"
          icon={Ellipsis}
          disabled={empty}
          items={[
            { label: "Show all", icon: Eye, onSelect: () => setVisible(() => true) },
            { label: "Hide all", icon: EyeOff, onSelect: () => setVisible(() => false) },
          ]}
        />
      </header>
      <div className="trace-groups" onKeyDown={moveFocus}>
        <PredictionRow />
        <Group group="sweeps" title="Sweeps" />
        <Group group="patterns" title="Patterns" />
        <Group group="gains" title="Gain" />
        {empty && (
          <EmptyState icon={Inbox} title="No traces yet">
            Measure one, or drop files anywhere on this window.
          </EmptyState>
        )}
      </div>
    </aside>
  );
}
