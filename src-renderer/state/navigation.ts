import { z } from "zod";
import { create } from "zustand";
import type { TraceSummary } from "../../shared/api/trace.ts";
import { remembered } from "./remembered.ts";

export const VIEW_NAMES = ["bench", "sweep", "pattern", "model", "compare"] as const;
export type ViewName = (typeof VIEW_NAMES)[number];

export const SWEEP_TABS = ["level", "swr", "impedance", "phase", "smith", "time", "log"] as const;
export const PATTERN_TABS = ["polar", "rectangular", "heat-map", "time", "gain"] as const;

export const place = remembered(
  "view",
  z.object({
    name: z.enum(VIEW_NAMES).default("sweep"),
    sweepTab: z.enum(SWEEP_TABS).default("level"),
    patternTab: z.enum(PATTERN_TABS).default("polar"),
  }),
);

export const useView = (): ViewName => place.use().name;
export const currentView = (): ViewName => place.get().name;
export const showView = (name: ViewName): void => place.set({ name });

/** The trace picked in the list. A view's tools act on it if it is of their kind. */
export const useSelection = create<{ traceId: string | null }>(() => ({ traceId: null }));

export function selectTrace(traceId: string | null): void {
  useSelection.setState({ traceId });
}

/** Goes to a chart that draws this trace. */
export function revealTrace(trace: TraceSummary): void {
  const { sweepTab, patternTab } = place.get();
  if (trace.kind === "pattern") {
    place.set({ name: "pattern", patternTab: patternTab === "gain" ? "polar" : patternTab });
  } else if (trace.parameter === "gain") place.set({ name: "pattern", patternTab: "gain" });
  else place.set({ name: "sweep", sweepTab: sweepTab === "log" ? "level" : sweepTab });
}
