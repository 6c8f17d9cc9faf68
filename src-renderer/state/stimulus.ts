import { useMemo } from "react";
import { z } from "zod";
import type { AnalyzerState } from "../../shared/api/bench.ts";
import { stimulusSchema, type StimulusRequest } from "../../shared/api/capture.ts";
import type { FrequencySpan } from "../../shared/ranges.ts";
import { useActiveModel, useDescription } from "./model.ts";
import { remembered } from "./remembered.ts";
import { useApp } from "./store.ts";

const USUAL_POINTS = 201;
/** Measuring must not wait for a sound model. */
const SPAN_WITHOUT_MODEL = { startHz: 400e6, stopHz: 540e6, points: USUAL_POINTS };

/** One stimulus serves sweeps, scans and calibration. Without a span it follows the model. */
export const stimulusChoice = remembered("stimulus", stimulusSchema.partial(), "project");

function withinReach(span: FrequencySpan, analyzer: AnalyzerState | null): FrequencySpan {
  const startHz = Math.max(span.startHz, analyzer?.minHz ?? 0);
  const stopHz = Math.min(span.stopHz, analyzer?.maxHz ?? Infinity);
  return { ...(startHz < stopHz ? { startHz, stopHz } : span), points: USUAL_POINTS };
}

/** Undefined only until the model has been described. */
export function useStimulus(): StimulusRequest | undefined {
  const chosen = stimulusChoice.use();
  const analyzer = useApp((app) => app.bench.analyzer);
  const model = useActiveModel()?.model;
  const { data, error } = useDescription(model);
  const undescribed = !model || error !== undefined;
  return useMemo(() => {
    const usual = data?.sweep ?? (undescribed ? SPAN_WITHOUT_MODEL : undefined);
    const span = chosen.span ?? (usual && withinReach(usual, analyzer));
    return span && { ...chosen, span };
  }, [chosen, analyzer, data, undescribed]);
}

export const kitChoice = remembered("kit", z.object({ name: z.string().default("") }), "project");

export const calibrationChoice = remembered(
  "calibration",
  z.object({ "one-port": z.string().default("auto"), thru: z.string().default("auto") }),
  "project",
);
