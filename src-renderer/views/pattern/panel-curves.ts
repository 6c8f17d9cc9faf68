import { largest } from "../../../shared/compare/statistics.ts";
import { traceColour } from "../../../shared/palette.ts";
import type { Pattern, Polarisation } from "../../../shared/trace.ts";
import { hertz } from "../../../shared/words.ts";
import type { CutCurve, LineStyle } from "../../charts/props.ts";
import { lookOf, predictedLook } from "../common/curves.tsx";
import { matchingOffsetDb, type ShownCut } from "./panels.ts";

const PREDICTION_GROUP = "prediction";
/** A symmetric model has no cross-polar field at all, and its rounding error is no curve. */
const NO_FIELD_DBI = -90;
const LINES: Partial<Record<Polarisation, LineStyle>> = { cross: "dotted", total: "dash-dot" };

interface CurveOptions {
  predicted: Pattern | undefined;
  modelName: string;
  /** The chart's frequency. A cut at another one says so. */
  frequencyHz: number | undefined;
  normalised: boolean;
  growingId: string | null | undefined;
}

function measuredCurve(shown: ShownCut, all: readonly ShownCut[], options: CurveOptions): CutCurve {
  const { id, summary, cut, scale, peakOf, place } = shown;
  const { predicted, normalised } = options;
  const cross = cut.polarisation === "cross";
  const alone = cross && !all.some((it) => it.peakOf === peakOf && it.cut.polarisation !== "cross");
  const remarks = [
    cut.frequencyHz && cut.frequencyHz !== options.frequencyHz && `at ${hertz(cut.frequencyHz)}`,
    alone && normalised && "to its own peak",
  ].filter(Boolean);
  const curve: CutCurve = {
    ...lookOf(summary),
    id,
    label: [shown.label, ...remarks].join(", "),
    colour: place === 0 ? summary.colour : traceColour(place + 2),
    cut,
    scale,
    group: peakOf,
  };
  const guide = predicted?.cuts.find((it) => it.polarisation !== "cross");
  if (!normalised || !guide || cross || summary.id !== options.growingId) return curve;
  // Its peak may not have come round yet, so it is levelled by the prediction instead.
  const offsetDb = matchingOffsetDb(cut, guide);
  const levelsDb = cut.levelsDb.map((levelDb) => levelDb + offsetDb);
  return { ...curve, cut: { ...cut, levelsDb }, group: PREDICTION_GROUP };
}

export function panelCurves(cuts: readonly ShownCut[], options: CurveOptions): CutCurve[] {
  const { predicted, modelName } = options;
  const radiating = (predicted?.cuts ?? []).filter((cut) => largest(cut.levelsDb) > NO_FIELD_DBI);
  const predictions = radiating.map((cut): CutCurve => {
    const suffix = radiating.length > 1 ? `, ${cut.polarisation}` : "";
    return {
      ...predictedLook(modelName + suffix, `prediction ${cut.polarisation}`),
      cut,
      scale: predicted!.scale,
      group: PREDICTION_GROUP,
      line:
        radiating.length > 1 || cut.polarisation === "cross"
          ? LINES[cut.polarisation ?? "total"]
          : undefined,
    };
  });
  return [...cuts.map((shown) => measuredCurve(shown, cuts, options)), ...predictions];
}
