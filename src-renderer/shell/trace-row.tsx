import { Download, Ellipsis, Eye, EyeOff, Focus, Pencil, Trash2 } from "lucide-react";
import { memo, type KeyboardEvent, type ReactElement } from "react";
import type { Step } from "../../shared/api/step.ts";
import type { TraceSummary } from "../../shared/api/trace.ts";
import { ProvenanceBadge } from "../components/badge.tsx";
import { IconButton } from "../components/button.tsx";
import { Menu, type MenuItem } from "../components/menu.tsx";
import { openDialog } from "../state/dialogs.ts";
import { currentView, revealTrace, selectTrace } from "../state/navigation.ts";
import { attempt } from "../state/notices.ts";
import { deleteTrace, exportTrace, groupOf, setVisible } from "../state/traces.ts";
import { describeTime } from "../views/common/wording.ts";

const STEP_TAGS: Record<Step["kind"], string> = {
  calibration: "cal",
  "port-extension": "ext",
  gate: "gated",
  normalise: "norm",
  alignment: "aligned",
  "gain-scale": "dBi",
};

export function exportItems(trace: TraceSummary, raw = false): MenuItem[] {
  const own = { sweeps: ["touchstone"], patterns: ["msi"], gains: [] } as const;
  const names = { touchstone: "Touchstone", msi: "MSI", csv: "CSV" };
  return [...own[groupOf(trace)], "csv" as const].map((format) => ({
    label: `Export ${raw ? "raw data " : ""}as ${names[format]}`,
    icon: Download,
    onSelect: () => void exportTrace({ traceId: trace.id, format, raw }),
  }));
}

interface TraceRowProps {
  trace: TraceSummary;
  selected: boolean;
}

export const TraceRow = memo(function TraceRow({ trace, selected }: TraceRowProps): ReactElement {
  const { id, name, visible } = trace;
  const { createdAt } = trace.provenance;
  const edit = (): void => openDialog({ name: "trace", traceId: id });
  const about = [
    trace.kind === "sweep" ? trace.parameter : (trace.polarisation ?? ""),
    ...trace.steps.map((step) => STEP_TAGS[step.kind]),
  ].filter(Boolean);

  function select(): void {
    selectTrace(id);
    if (currentView() === "sweep" || currentView() === "pattern") revealTrace(trace);
  }

  function onKeyDown({ key, currentTarget }: KeyboardEvent<HTMLElement>): void {
    if (key === "F2") edit();
    if (key !== "Delete" && key !== "Backspace") return;
    const row = currentTarget.parentElement!;
    (row.nextElementSibling ?? row.previousElementSibling)?.querySelector("button")?.focus();
    void deleteTrace(trace);
  }

  return (
    <li className="trace-row" data-selected={selected} data-hidden={!visible}>
      <button
        type="button"
        className="trace-main"
        title={[name, createdAt && describeTime(createdAt), trace.notes].filter(Boolean).join("\n")}
        aria-current={selected}
        onClick={select}
        onDoubleClick={edit}
        onKeyDown={onKeyDown}
      >
        <span className="swatch" style={{ color: trace.colour }} />
        <span className="trace-name truncate">{name}</span>
        <span className="trace-about">
          <ProvenanceBadge origin={trace.provenance.origin} />
          <span className="hint truncate">{about.join(" · ")}</span>
        </span>
      </button>
      <IconButton
        icon={visible ? Eye : EyeOff}
        label={`${visible ? "Hide" : "Show"} ${name}`}
        onClick={() => attempt("trace.update", { id, visible: !visible })}
      />
      <Menu
        label={`More for ${name}`}
        icon={Ellipsis}
        items={[
          { label: "Name, notes and steps…", icon: Pencil, note: "F2", onSelect: edit },
          {
            label: "Show only this",
            icon: Focus,
            onSelect: () =>
              setVisible((other) =>
                groupOf(other) === groupOf(trace) ? other.id === id : other.visible,
              ),
          },
          "separator",
          ...exportItems(trace),
          "separator",
          { label: "Delete", icon: Trash2, onSelect: () => void deleteTrace(trace) },
        ]}
      />
    </li>
  );
});
