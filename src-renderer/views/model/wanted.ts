import type { ModelDescription } from "../../../shared/antenna/model.ts";
import type { CutRequest, PredictRequest } from "../../../shared/antenna/prediction.ts";
import type { modelDisplay, Scope } from "./view-settings.ts";

export type Display = ReturnType<typeof modelDisplay.get>;

export function wantedCuts(scope: Scope, display: Display): CutRequest[] {
  const planes = ["E" as const, "H" as const, ...(scope.extraCut ? [scope.extraCut] : [])];
  const crossToo = display.crossPolar && display.polarisation !== "cross";
  return [display.polarisation, ...(crossToo ? ["cross" as const] : [])].flatMap((polarisation) =>
    planes.map((plane) => ({ plane, polarisation })),
  );
}

/** Only what the open tab shows is solved for. */
export function wantedOf(
  description: ModelDescription,
  scope: Scope,
  display: Display,
): PredictRequest {
  const common = {
    sweep: scope.sweep ?? description.sweep,
    patternHz: [scope.patternHz ?? description.designHz],
    radiation: true,
  };
  const cuts = {
    cuts: wantedCuts(scope, display),
    scale: display.scale,
    currents: true,
    arrayFactor: display.arrayFactor && description.isArray,
  };
  if (display.tab === "overview") return { ...common, ...cuts, sphereStepDeg: 5 };
  return display.tab === "radiation" ? { ...common, ...cuts, gainSweep: true } : common;
}
