import { cutFigures } from "../pattern/figures.ts";
import { sweepFigures } from "../rf/figures.ts";
import type { Cut, Sweep, Trace } from "../trace.ts";
import type { CutSummary, PatternSummary, SweepFacts, SweepSummary } from "./summary.ts";

function sweepFacts(sweep: Sweep): SweepFacts {
  const { name, parameter, frequenciesHz, hasPhase, referenceOhm } = sweep;
  const { minDb, minHz } = sweepFigures(sweep);
  const [startHz, stopHz] = [frequenciesHz[0]!, frequenciesHz.at(-1)!];
  return {
    name,
    parameter,
    points: frequenciesHz.length,
    startHz,
    stopHz,
    hasPhase,
    referenceOhm,
    minDb,
    minHz,
  };
}

function cutSummary(cut: Cut): CutSummary {
  const { peakDb, peakDeg, beamwidthDeg, frontToBackDb } = cutFigures(cut);
  return {
    label: cut.label,
    frequencyHz: cut.frequencyHz ?? null,
    plane: cut.plane ?? null,
    polarisation: cut.polarisation ?? null,
    angles: cut.anglesDeg.length,
    startDeg: cut.anglesDeg[0]!,
    stopDeg: cut.anglesDeg.at(-1)!,
    hasPhase: cut.phasesDeg !== undefined,
    peakDb,
    peakDeg,
    beamwidthDeg,
    frontToBackDb,
  };
}

/** The figures of a file's traces, led by those of the first. */
export function summariseTraces(
  traces: readonly [Trace, ...Trace[]],
): SweepSummary | PatternSummary {
  const [first] = traces;
  const { name, provenance } = first;
  if (first.kind === "pattern")
    return {
      kind: "pattern",
      name,
      provenance,
      scale: first.scale,
      cuts: first.cuts.map(cutSummary),
    };
  const sweeps = traces.filter((trace) => trace.kind === "sweep").map(sweepFacts);
  const main = sweeps[0]!;
  const isS11 = main.parameter === "S11";
  return {
    kind: "sweep",
    ...main,
    minS11Db: isS11 ? main.minDb : null,
    minS11Hz: isS11 ? main.minHz : null,
    provenance,
    sweeps,
  };
}
