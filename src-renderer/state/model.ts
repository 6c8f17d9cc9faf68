import { z } from "zod";
import type { Beam, Model, ModelDescription } from "../../shared/antenna/model.ts";
import type { Prediction, PredictRequest } from "../../shared/antenna/prediction.ts";
import type { StoredModel } from "../../shared/api/project.ts";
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

/** Solves again whenever the model or what is wanted of it changes. */
export function usePrediction(
  model: Model | undefined,
  wanted: PredictRequest | null,
): Answer<Prediction> {
  return useRequest("model.predict", model && wanted ? { ...wanted, model } : null);
}

/** Whether the Sweep and Pattern views draw the prediction. */
export const overlay = remembered("overlay", z.object({ visible: z.boolean().default(true) }));

/** The model's boresight and principal planes. A deck's are known only once it is solved. */
export function useBeam(model: Model | undefined): Beam | undefined {
  const stated = useDescription(model).data?.beam;
  const wanted: PredictRequest = { cuts: [{ plane: "E", anglesDeg: [0] }] };
  const solved = usePrediction(model, stated === null ? wanted : null).data?.beam;
  return stated ?? solved ?? undefined;
}
