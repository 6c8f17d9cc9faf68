import { z } from "zod";
import { create } from "zustand";
import type { FrequencySpan } from "../../../shared/ranges.ts";
import { POLARISATIONS, type CutPlane } from "../../../shared/trace.ts";
import { remembered } from "../../state/remembered.ts";
import { useApp } from "../../state/store.ts";

const MODEL_TABS = ["overview", "impedance", "radiation", "figures", "study"] as const;
export type ModelTab = (typeof MODEL_TABS)[number];

export const modelDisplay = remembered(
  "model-view",
  z.object({
    tab: z.enum(MODEL_TABS).default("overview"),
    polarisation: z.enum(POLARISATIONS).default("total"),
    scale: z.enum(["gain", "realised-gain"]).default("gain"),
    crossPolar: z.boolean().default(false),
    arrayFactor: z.boolean().default(false),
    stub: z.enum(["shorted", "open"]).default("shorted"),
  }),
);

/** What is asked of one model in place of its own frequencies and planes. */
export interface Scope {
  sweep?: FrequencySpan;
  patternHz?: number;
  extraCut?: CutPlane;
}

const useScopes = create<Record<string, Scope>>(() => ({}));
const OWN: Scope = {};

/** Names a model across projects, for what is kept about it while the view is closed. */
export function useModelKey(): string {
  return useApp((app) => `${app.project.folder}/${app.activeModelId}`);
}

export function useScope(): [Scope, (change: Scope) => void] {
  const key = useModelKey();
  const scope = useScopes((all) => all[key] ?? OWN);
  return [scope, (change) => useScopes.setState({ [key]: { ...scope, ...change } })];
}
