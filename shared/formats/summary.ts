import type { CutPlane, Pattern, Polarisation, Provenance, SweepParameter } from "../trace.ts";

export interface SweepFacts {
  name: string;
  parameter: SweepParameter;
  points: number;
  startHz: number;
  stopHz: number;
  hasPhase: boolean;
  referenceOhm: number;
  /** The deepest point of this parameter. */
  minDb: number;
  minHz: number;
}

/** The first sweep's facts stand at the top; `sweeps` lists every one in the file. */
export interface SweepSummary extends SweepFacts {
  kind: "sweep";
  provenance: Provenance;
  /** Null where the sweep is not S11. */
  minS11Db: number | null;
  minS11Hz: number | null;
  sweeps: SweepFacts[];
}

export interface CutSummary {
  label: string;
  frequencyHz: number | null;
  plane: CutPlane | null;
  polarisation: Polarisation | null;
  /** A count. */
  angles: number;
  startDeg: number;
  stopDeg: number;
  hasPhase: boolean;
  peakDb: number;
  peakDeg: number;
  beamwidthDeg: number | null;
  frontToBackDb: number | null;
}

export interface PatternSummary {
  kind: "pattern";
  name: string;
  provenance: Provenance;
  scale: Pattern["scale"];
  cuts: CutSummary[];
}

export interface ModelSummary {
  kind: "model";
  name: string;
  segments: number;
  sources: number;
  ground: "free-space" | "perfect";
  /** Each parameter's value, by name. */
  parameters: Record<string, number>;
  frequenciesHz: number[];
}

export type FileSummary = SweepSummary | PatternSummary | ModelSummary;
