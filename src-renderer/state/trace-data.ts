import { useEffect, useMemo } from "react";
import { create } from "zustand";
import type { TraceData, TraceSummary } from "../../shared/api/trace.ts";
import { LatestAnswer, type Answer } from "./answers.ts";
import { useApp, useLink } from "./store.ts";

export interface LoadedTrace extends TraceData {
  summary: TraceSummary;
}

export interface LoadedTraces {
  traces: LoadedTrace[];
  /** Why the others cannot be shown. */
  errors: string[];
}

type Loader = LatestAnswer<"trace.get">;

/** For each trace, a loader of the whole and one for each view's frequency. */
const loaders = new Map<string, Map<string, Loader>>();
const useAnswers = create<{ answers: Map<Loader, Answer<TraceData>> }>(() => ({
  answers: new Map(),
}));
let publishing = false;

/** Fifty traces that arrive together are drawn once. */
function publishSoon(): void {
  if (publishing) return;
  publishing = true;
  setTimeout(() => {
    publishing = false;
    const all = [...loaders.values()].flatMap((parts) => [...parts.values()]);
    useAnswers.setState({ answers: new Map(all.map((loader) => [loader, loader.answer])) });
  }, 16);
}

useLink.subscribe(({ app }, { app: before }) => {
  if (app?.project.folder !== before?.project.folder) loaders.clear();
  if (!app || app.traces === before?.traces) return;
  const listed = new Set(app.traces.map((trace) => trace.id));
  for (const id of loaders.keys()) if (!listed.has(id)) loaders.delete(id);
});

const partOf = (summary: TraceSummary, nearHz: number | undefined): string =>
  summary.kind === "pattern" && nearHz !== undefined ? "near" : "whole";

function load(summary: TraceSummary, nearHz: number | undefined): void {
  const parts = loaders.get(summary.id) ?? new Map<string, Loader>();
  const part = partOf(summary, nearHz);
  const loader = parts.get(part) ?? new LatestAnswer("trace.get", publishSoon);
  loaders.set(summary.id, parts.set(part, loader));
  const params = { id: summary.id, nearHz: part === "near" ? nearHz : undefined };
  loader.ask(`${summary.revision} ${params.nearHz}`, params);
}

/**
 * The numbers of these traces, with their steps applied, kept up to date. Memoise `summaries`.
 * `nearHz` keeps only each pattern's cuts nearest to it.
 */
export function useTraceData(summaries: readonly TraceSummary[], nearHz?: number): LoadedTraces {
  const folder = useApp((app) => app.project.folder);
  const { answers } = useAnswers();
  useEffect(() => {
    for (const summary of summaries) load(summary, nearHz);
  }, [summaries, nearHz, folder]);
  return useMemo(() => {
    const loaded: LoadedTraces = { traces: [], errors: [] };
    for (const summary of summaries) {
      const loader = loaders.get(summary.id)?.get(partOf(summary, nearHz));
      const answer = loader && answers.get(loader);
      if (answer?.data) loaded.traces.push({ ...answer.data, summary });
      if (answer?.error) loaded.errors.push(answer.error);
    }
    return loaded;
  }, [summaries, nearHz, answers]);
}
