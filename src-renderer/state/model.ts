import { z } from "zod";
import type { Beam, Model, ModelDescription } from "../../shared/antenna/model.ts";
import type { Prediction, PredictRequest } from "../../shared/antenna/prediction.ts";
import type { StoredModel } from "../../shared/api/project.ts";
import type { FrequencySpan } from "../../shared/ranges.ts";
import { formatQuantity } from "../../shared/units.ts";
import type { Answer } from "./answers.ts";
import { remembered } from "./remembered.ts";
import { useApp } from "./store.ts";
import { useRequest } from "./use-request.ts";

/** The model that every view overlays. Change it with `project.saveModel`. */
export function useActiveModel(): StoredModel | undefined {
  return useApp((app) => app.models.find((stored) => stored.id === app.activeModelId));
}

export function useDescription(model: Model | undefined): Answer<ModelDescription> {
  return useRequest("model.describe", model ? { model } : null);
}

/** Keeps this page's solves from cancelling another tab's. */
const PAGE = Math.random().toString(36).slice(2);
const SLOW_SOLVE_MS = 1500;

/**
 * Solves again whenever the model or what is wanted of it changes. A slow solve is cancelled by the
 * next one in its slot, so predictions that are on show together need different slots.
 */
export function usePrediction(
  model: Model | undefined,
  wanted: PredictRequest | null,
  slot = "main",
): Answer<Prediction> {
  const params = model && wanted ? { ...wanted, model, channel: `${PAGE} ${slot}` } : null;
  return useRequest("model.predict", params, 0, SLOW_SOLVE_MS);
}

/** Whether the Sweep and Pattern views draw the prediction. */
export const overlay = remembered("overlay", z.object({ visible: z.boolean().default(true) }));

/** The model's boresight and principal planes. A deck's are known only once it is solved. */
export function useBeam(model: Model | undefined): Beam | undefined {
  const stated = useDescription(model).data?.beam;
  const wanted: PredictRequest = { cuts: [{ plane: "E", anglesDeg: [0] }] };
  const solved = usePrediction(model, stated === null ? wanted : null, "beam").data?.beam;
  return stated ?? solved ?? undefined;
}

/** The part of a span in which the model's mesh means anything, and a note if that is not all of it. */
export function useUsableSpan(
  model: Model | undefined,
  span: FrequencySpan,
): { sweep?: FrequencySpan; problem?: string } {
  const { data, error } = useDescription(model);
  if (!data) return { problem: error && `No prediction: ${error}` };
  const [lowHz, highHz] = data.usableHz;
  const [startHz, stopHz] = [Math.max(span.startHz, lowHz), Math.min(span.stopHz, highHz)];
  const sweep = startHz <= stopHz ? { ...span, startHz, stopHz } : undefined;
  if (stopHz === span.stopHz && sweep) return { sweep };
  const band = [lowHz, highHz].map((hz) => formatQuantity(hz, "Hz", 3)).join(" to ");
  return {
    sweep,
    problem: `The mesh of "${data.name}" holds only from ${band}, so nothing is predicted beyond.`,
  };
}
