import { useMemo } from "react";
import { z } from "zod";
import type { Model } from "../../../shared/antenna/model.ts";
import { MAX_COMPARED_TRACES, type ComparisonRequest } from "../../../shared/api/compare.ts";
import { cutPlaneSchema } from "../../../shared/api/define.ts";
import type { TraceSummary } from "../../../shared/api/trace.ts";
import { FIGURE_KEYS } from "../../../shared/compare/figure-keys.ts";
import { useActiveModel } from "../../state/model.ts";
import { remembered } from "../../state/remembered.ts";
import { useApp } from "../../state/store.ts";

const COMPARE_TABS = ["overlay", "figures", "fit"] as const;
export type CompareTab = (typeof COMPARE_TABS)[number];

const number = z.number().optional();

const choicesSchema = z.object({
  tab: z.enum(COMPARE_TABS).default("overlay"),
  /** Traces ticked or unticked here. The others are in while visible; virtual ones, only alone. */
  picked: z.record(z.string(), z.boolean()).default({}),
  options: z
    .record(
      z.string(),
      z.object({ planes: cutPlaneSchema.array().optional(), frequencyHz: number }),
    )
    .default({}),
  /** Left out, the active model is the reference. */
  referenceTraceId: z.string().optional(),
  together: z.boolean().optional(),
  align: z.boolean().default(true),
  level: z.enum(["free", "fixed"]).optional(),
  floorDb: number,
  startHz: number,
  stopHz: number,
  /** For each model, the parameters to vary. */
  varied: z
    .record(z.string(), z.object({ name: z.string(), min: number, max: number }).array())
    .default({}),
  publishedSource: z.string().default(""),
  published: z
    .object({ key: z.enum(FIGURE_KEYS), value: number, of: z.string().optional() })
    .array()
    .default([]),
  reportTitle: z.string().default(""),
  reportNotes: z.string().default(""),
});
export type Choices = z.infer<typeof choicesSchema>;

export const compareChoices = remembered("compare", choicesSchema, "project");

/** Stands for an open end of the band. */
const ANY_HZ = 1e15;

export function settingsOf(choices: Choices): ComparisonRequest["settings"] {
  const { align, level, floorDb, startHz, stopHz } = choices;
  const figures = choices.published.flatMap(({ value, ...figure }) =>
    value === undefined ? [] : { ...figure, value },
  );
  const source = choices.publishedSource.trim() || "source not named";
  return {
    align,
    level,
    floorDb,
    band: (startHz ?? stopHz) ? { startHz: startHz ?? 0, stopHz: stopHz ?? ANY_HZ } : undefined,
    published: figures.length > 0 ? { source, figures } : undefined,
  };
}

export interface Selection {
  traces: TraceSummary[];
  /** The model, or else the trace, that they are compared with. */
  model: Model | undefined;
  reference: TraceSummary | undefined;
  /** Null until there is something on both sides. */
  request: ComparisonRequest | null;
}

const isVirtual = (trace: TraceSummary): boolean => trace.provenance.origin === "virtual-bench";

export function useSelection(): Selection {
  const choices = compareChoices.use();
  const all = useApp((app) => app.traces);
  const active = useActiveModel()?.model;
  return useMemo(() => {
    const reference = all.find(({ id }) => id === choices.referenceTraceId);
    const model = reference ? undefined : active;
    const comparable = all.filter((trace) => canCompare(trace, reference));
    const hasReal = comparable.some((trace) => trace.visible && !isVirtual(trace));
    const traces = comparable
      .filter(
        (trace) => choices.picked[trace.id] ?? (trace.visible && !(hasReal && isVirtual(trace))),
      )
      .slice(-MAX_COMPARED_TRACES);
    const against = reference ? { traceId: reference.id } : model && { model };
    const measured = traces.map(({ id }) => ({ traceId: id, ...choices.options[id] }));
    const settings = settingsOf(choices);
    const request = against && traces.length > 0 ? { measured, against, settings } : null;
    return { traces, model, reference, request };
  }, [choices, all, active]);
}

/** A model predicts reflection, gain and patterns; a trace stands only for its own kind. */
export function canCompare(trace: TraceSummary, reference: TraceSummary | undefined): boolean {
  if (trace.kind === "pattern" && trace.angles === 0) return false;
  if (reference) return trace.kind === reference.kind && trace.id !== reference.id;
  return trace.kind === "pattern" || (trace.parameter !== "S21" && trace.parameter !== "S12");
}
