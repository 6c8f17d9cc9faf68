import { z } from "zod";
import { create } from "zustand";
import { remembered } from "./remembered.ts";

export const VIEW_NAMES = ["bench", "sweep", "pattern", "model", "compare"] as const;
export type ViewName = (typeof VIEW_NAMES)[number];

const place = remembered("view", z.object({ name: z.enum(VIEW_NAMES).default("sweep") }));

export const useView = (): ViewName => place.use().name;
export const currentView = (): ViewName => place.get().name;
export const showView = (name: ViewName): void => place.set({ name });

/** The trace picked in the list. A view's tools act on it if it is of their kind. */
export const useSelection = create<{ traceId: string | null }>(() => ({ traceId: null }));

export function selectTrace(traceId: string | null): void {
  useSelection.setState({ traceId });
}
