import { z } from "zod";
import { cutPlaneSchema, frequencySpanSchema } from "../api/define.ts";
import type { ComplexSeries } from "../numerics/complex.ts";
import type { Vector } from "../numerics/vector.ts";
import { MAX_ANGLES, MAX_FREQUENCIES } from "../ranges.ts";
import { POLARISATIONS, type Pattern, type Sweep } from "../trace.ts";
import type { Beam } from "./model.ts";

const frequenciesSchema = z.array(z.number().positive()).min(1).max(MAX_FREQUENCIES);

const cutRequestSchema = z.object({
  plane: z.union([z.enum(["E", "H"]), cutPlaneSchema]),
  /** Default: total. */
  polarisation: z.enum(POLARISATIONS).optional(),
  /** Default: every degree from 0° to 359°. */
  anglesDeg: z.array(z.number()).min(1).max(MAX_ANGLES).optional(),
});
export type CutRequest = z.infer<typeof cutRequestSchema>;

/** Only what is asked for is computed. */
export const predictRequestSchema = z.object({
  /** S11 and impedance at the connector, over a span or a list of frequencies. */
  sweep: z.union([frequencySpanSchema, frequenciesSchema]).optional(),
  /** Where `cuts` are taken; everything else below, at the first. Default: the design frequency. */
  patternHz: frequenciesSchema.optional(),
  /** Takes `cuts` at these instead, and leaves the rest at the first of `patternHz`. */
  cutsHz: frequenciesSchema.optional(),
  cuts: z.array(cutRequestSchema).max(720).optional(),
  /** Of the cuts and the sphere. Default: gain. */
  scale: z.enum(["gain", "realised-gain"]).optional(),
  radiation: z.boolean().optional(),
  /** Gain, realised gain and directivity toward boresight, at the frequencies of `sweep`. */
  gainSweep: z.boolean().optional(),
  /** The full sphere, with about this step. */
  sphereStepDeg: z.number().min(1).max(30).optional(),
  /** The wires, their feeds and their currents. */
  currents: z.boolean().optional(),
  /** `cuts` again, estimated as one element's pattern times the array factor. */
  arrayFactor: z.boolean().optional(),
});
export type PredictRequest = z.infer<typeof predictRequestSchema>;

/** Levels are toward boresight. Gain and efficiency count the feed network's loss. */
export interface RadiationFigures {
  frequencyHz: number;
  gainDbi: number;
  realisedGainDbi: number;
  directivityDbi: number;
  /** Radiated over accepted power, 0 to 1. */
  efficiency: number;
  frontToBackDb: number | null;
  beamwidthEDeg: number | null;
  beamwidthHDeg: number | null;
  /** The highest cross-polar level in the two principal planes, below the co-polar peak. */
  crossPolarDb: number | null;
}

export interface GainSweep {
  frequenciesHz: number[];
  gainDbi: number[];
  realisedGainDbi: number[];
  directivityDbi: number[];
}

export interface Sphere {
  frequencyHz: number;
  /** 0° to 180°, or to 90° over ground. */
  thetasDeg: number[];
  /** 0° to 360°, both included. */
  phisDeg: number[];
  /** Total level in dBi, as `levelsDb[theta][phi]`. */
  levelsDb: number[][];
  peak: { levelDb: number; thetaDeg: number; phiDeg: number };
}

export interface WireCurrents {
  frequencyHz: number;
  /** In metres. `wire` indexes `wireLabels`. */
  segments: { start: Vector; end: Vector; radiusM: number; wire: number }[];
  wireLabels: string[];
  feeds: { segment: number; point: Vector }[];
  /** Peak amperes at each segment's centre, for 1 W accepted at the connector. */
  currentsA: ComplexSeries;
  /** Along the wire that holds the first source, by distance from that source. */
  driven: { positionsM: number[]; currentsA: ComplexSeries };
}

/** Each part is null unless it was asked for. */
export interface Prediction {
  sweep: Sweep | null;
  /** At the connector, for each frequency of `sweep`. */
  impedanceOhm: ComplexSeries | null;
  /** The same at the first source, before the feed network. */
  terminalImpedanceOhm: ComplexSeries | null;
  /** For each of `patternHz`, the cuts in the order asked. */
  pattern: Pattern | null;
  /** Also null where the model is not an array. */
  arrayFactor: Pattern | null;
  radiation: RadiationFigures | null;
  gainSweep: GainSweep | null;
  sphere: Sphere | null;
  currents: WireCurrents | null;
  /** For a deck, null unless something that was asked for needed it. */
  beam: Beam | null;
  segments: number;
  warnings: string[];
}
