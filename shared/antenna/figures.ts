import type { Unit } from "../units.ts";

/** The figures that a study plots and the convergence check watches. */
export const FIGURES = {
  resistanceOhm: { label: "Resistance at the terminals", unit: "ohm" },
  reactanceOhm: { label: "Reactance at the terminals", unit: "ohm" },
  s11Db: { label: "S11 at the connector", unit: "dB" },
  resonanceHz: { label: "Best match", unit: "Hz" },
  minS11Db: { label: "Lowest S11", unit: "dB" },
  bandwidthHz: { label: "Bandwidth at −10 dB", unit: "Hz" },
  gainDbi: { label: "Gain", unit: "dB" },
  realisedGainDbi: { label: "Realised gain", unit: "dB" },
  directivityDbi: { label: "Directivity", unit: "dB" },
  efficiency: { label: "Efficiency", unit: "" },
  frontToBackDb: { label: "Front-to-back ratio", unit: "dB" },
  beamwidthEDeg: { label: "E-plane beamwidth", unit: "deg" },
  beamwidthHDeg: { label: "H-plane beamwidth", unit: "deg" },
} as const satisfies Record<string, { label: string; unit: Unit }>;

/** A match that was designed on the same solve is exact, and deeper than this is only rounding. */
export const S11_FLOOR_DB = -80;

export type FigureName = keyof typeof FIGURES;
export const FIGURE_NAMES = Object.keys(FIGURES) as FigureName[];

/** Null stands for "not defined". */
export type ModelFigures = Record<FigureName, number | null>;
