import { useMemo } from "react";
import type { RequestInput } from "../../shared/api.ts";
import type { Step } from "../../shared/api/step.ts";
import type { TraceSummary } from "../../shared/api/trace.ts";
import { saveFile } from "./files.ts";
import { useSelection } from "./navigation.ts";
import { attempt, dismissNotice, notify } from "./notices.ts";
import { appState, useApp } from "./store.ts";

export type TraceGroup = "sweeps" | "patterns" | "gains";

export function groupOf(trace: TraceSummary): TraceGroup {
  if (trace.kind === "pattern") return "patterns";
  return trace.parameter === "gain" ? "gains" : "sweeps";
}

/** Oldest first. */
export function useTraces(group: TraceGroup, which: "visible" | "all" = "visible"): TraceSummary[] {
  const traces = useApp((app) => app.traces);
  return useMemo(
    () => traces.filter((trace) => groupOf(trace) === group && (which === "all" || trace.visible)),
    [traces, group, which],
  );
}

/** The trace that a view's tools act on: the selected one, or else the newest that is not cross-polar. */
export function useFocusTrace(traces: readonly TraceSummary[]): TraceSummary | undefined {
  const { traceId } = useSelection();
  return (
    traces.find((trace) => trace.id === traceId) ??
    traces.findLast((trace) => trace.kind === "sweep" || trace.polarisation !== "cross") ??
    traces.at(-1)
  );
}

export function setVisible(isVisible: (trace: TraceSummary) => boolean): void {
  for (const trace of appState().traces) {
    const visible = isVisible(trace);
    if (visible !== trace.visible) void attempt("trace.update", { id: trace.id, visible });
  }
}

export function stepOf<Kind extends Step["kind"]>(
  trace: TraceSummary | undefined,
  kind: Kind,
): Extract<Step, { kind: Kind }> | undefined {
  return trace?.steps.findLast((step): step is Extract<Step, { kind: Kind }> => step.kind === kind);
}

/** Puts a step in place of the last of its kind, or at the end. */
export function putStep(trace: TraceSummary, step: Step): void {
  const at = trace.steps.findLastIndex((other) => other.kind === step.kind);
  const steps = at < 0 ? [...trace.steps, step] : trace.steps.with(at, step);
  void attempt("trace.update", { id: trace.id, steps });
}

export function removeStep(trace: TraceSummary, step: Step): void {
  const steps = trace.steps.filter((other) => other !== step);
  void attempt("trace.update", { id: trace.id, steps });
}

export async function exportTrace(params: RequestInput<"file.export">): Promise<void> {
  const file = await attempt("file.export", params);
  if (file) saveFile(file);
}

interface Deletion {
  id: string;
  folder: string | null;
  noticeId?: string;
}
const deletions: Deletion[] = [];

/** By default the newest deletion in this project. */
export function undoDeletion(id?: string): void {
  const { folder } = appState().project;
  const at = deletions.findLastIndex((it) => it.folder === folder && it.id === (id ?? it.id));
  if (at < 0) return;
  const [deletion] = deletions.splice(at, 1) as [Deletion];
  if (deletion.noticeId) dismissNotice(deletion.noticeId);
  void attempt("trace.restore", { id: deletion.id });
}

export async function deleteTrace({ id, name }: TraceSummary): Promise<void> {
  const { folder } = appState().project;
  if ((await attempt("trace.delete", { id })) === undefined) return;
  const undo = { label: "Undo", run: () => undoDeletion(id) };
  deletions.push({ id, folder, noticeId: notify("info", `Deleted "${name}".`, { action: undo }) });
}
