import type { Unit } from "../units.ts";

/** Every row that a table of figures can hold. The keys are public. */
export const FIGURES = {
  resonanceHz: { label: "Resonance", unit: "Hz" },
  depthDb: { label: "Depth", unit: "dB" },
  resistanceOhm: { label: "Resistance at the dip", unit: "ohm" },
  reactanceOhm: { label: "Reactance at the dip", unit: "ohm" },
  swr: { label: "Lowest SWR", unit: "" },
  bandwidth10DbHz: { label: "Bandwidth at −10 dB", unit: "Hz" },
  bandwidth15DbHz: { label: "Bandwidth at −15 dB", unit: "Hz" },
  bandwidthSwr2Hz: { label: "Bandwidth at SWR 2", unit: "Hz" },
  peakHz: { label: "Peak frequency", unit: "Hz" },
  peakDb: { label: "Peak level", unit: "dB" },
  peakDeg: { label: "Peak direction", unit: "deg" },
  beamDeg: { label: "Beam centre", unit: "deg" },
  gainDbi: { label: "Peak gain", unit: "dB" },
  beamwidthDeg: { label: "Beamwidth at −3 dB", unit: "deg" },
  frontToBackDb: { label: "Front-to-back", unit: "dB" },
  sideLobeDb: { label: "Highest side or back lobe", unit: "dB" },
  crossPolarDb: { label: "Cross-polar level", unit: "dB" },
} as const satisfies Record<string, { label: string; unit: Unit }>;

export type FigureKey = keyof typeof FIGURES;
export const FIGURE_KEYS = Object.keys(FIGURES) as [FigureKey, ...FigureKey[]];

/** Null stands for "not defined". `formatFigure` in wording.ts writes a cell. */
export interface FigureRow {
  key: FigureKey;
  label: string;
  unit: Unit;
  measured: number | null;
  predicted: number | null;
  /** Measured minus predicted. */
  difference: number | null;
  published: number | null;
}
