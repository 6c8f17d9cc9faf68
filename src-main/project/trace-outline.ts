import type { TraceOutline } from "../../shared/api/trace.ts";
import type { FrequencySpan } from "../../shared/ranges.ts";
import { patternFrequenciesHz, type Trace } from "../../shared/trace.ts";

function spanOf(frequenciesHz: number[]): FrequencySpan | null {
  if (frequenciesHz.length === 0) return null;
  return {
    startHz: frequenciesHz[0]!,
    stopHz: frequenciesHz.at(-1)!,
    points: frequenciesHz.length,
  };
}

export function outlineOf(trace: Trace): TraceOutline {
  const { provenance } = trace;
  if (trace.kind === "sweep") {
    const { parameter, hasPhase } = trace;
    return { kind: "sweep", provenance, span: spanOf(trace.frequenciesHz), parameter, hasPhase };
  }
  const [first] = trace.cuts;
  return {
    kind: "pattern",
    provenance,
    span: spanOf(patternFrequenciesHz(trace)),
    scale: trace.scale,
    angles: first?.anglesDeg.length ?? 0,
    plane: first?.plane ?? null,
    polarisation: first?.polarisation ?? null,
    preferredHz: trace.preferredHz ?? null,
  };
}
