import { abs, valueAt, type ComplexSeries } from "./numerics/complex.ts";
import { amplitudeToDb } from "./numerics/decibels.ts";
import { nearestIndex } from "./numerics/grids.ts";

export const ORIGINS = ["measured", "virtual-bench", "imported", "simulated"] as const;
export type Origin = (typeof ORIGINS)[number];

/** How each origin is named wherever its data is shown. */
export const ORIGIN_LABELS: Record<Origin, string> = {
  measured: "Measured",
  "virtual-bench": "Virtual bench",
  imported: "Imported",
  simulated: "Simulated",
};

export interface Provenance {
  origin: Origin;
  /** The instrument, file or model that gave the data. */
  source: string;
  /** ISO 8601. */
  createdAt?: string;
  /** Firmware, settings, calibration and the like, as `label: text` for people to read. */
  details?: Record<string, string>;
  notes?: string;
}

export const SWEEP_PARAMETERS = ["S11", "S21", "S12", "S22", "gain"] as const;
export type SweepParameter = (typeof SWEEP_PARAMETERS)[number];

/** One quantity against frequency. For `gain`, 20·log10 of the magnitude is the gain in dBi. */
export interface Sweep {
  kind: "sweep";
  name: string;
  provenance: Provenance;
  parameter: SweepParameter;
  /** Strictly ascending. */
  frequenciesHz: number[];
  values: ComplexSeries;
  /** Without phase, `values.re` holds the magnitude and `values.im` zeros. */
  hasPhase: boolean;
  referenceOhm: number;
  /** For `gain`: the mismatch is still in the figure. */
  realised?: boolean;
  /** The analyzer's own correction was on, so a host calibration must not be added to it. */
  correctedByAnalyzer?: boolean;
}

/**
 * A circle of directions, in NEC's axes. At fixed theta the cut's angle is phi. At fixed phi it is
 * theta, running on past 180° through the opposite half-plane.
 */
export interface CutPlane {
  fixed: "theta" | "phi";
  angleDeg: number;
}

export const POLARISATIONS = ["total", "co", "cross", "theta", "phi"] as const;
export type Polarisation = (typeof POLARISATIONS)[number];

export interface Cut {
  /** Such as "E-plane", or a file's column heading. */
  label: string;
  frequencyHz?: number;
  plane?: CutPlane;
  polarisation?: Polarisation;
  /** Ascending, as the table or file gave them: a cut may be partial or hold both 0° and 360°. */
  anglesDeg: number[];
  levelsDb: number[];
  phasesDeg?: number[];
}

/** Cuts of one antenna. A scan with a sweep at each angle holds one cut for each frequency. */
export interface Pattern {
  kind: "pattern";
  name: string;
  provenance: Provenance;
  /** `realised-gain` includes the mismatch and `gain` does not; both are in dBi. */
  scale: "relative" | "gain" | "realised-gain";
  cuts: Cut[];
  /** The frequency to show first when the cuts hold several. */
  preferredHz?: number;
  correctedByAnalyzer?: boolean;
}

export type Trace = Sweep | Pattern;

export function sweepLevelsDb(sweep: Sweep): number[] {
  return sweep.frequenciesHz.map((_, index) => amplitudeToDb(abs(valueAt(sweep.values, index))));
}

export function isReflection(sweep: Pick<Sweep, "parameter">): boolean {
  return sweep.parameter === "S11" || sweep.parameter === "S22";
}

/** The distinct frequencies of a pattern's cuts, ascending. */
export function patternFrequenciesHz(pattern: Pattern): number[] {
  const known = pattern.cuts.flatMap((cut) => cut.frequencyHz ?? []);
  return [...new Set(known)].sort((a, b) => a - b);
}

/** The cuts at the frequency nearest to the wanted one, and those that state no frequency. */
export function cutsNear(pattern: Pattern, wantedHz = pattern.preferredHz): Cut[] {
  const frequenciesHz = patternFrequenciesHz(pattern);
  const chosenHz = frequenciesHz[nearestIndex(frequenciesHz, wantedHz ?? 0)];
  return pattern.cuts.filter((cut) => (cut.frequencyHz ?? chosenHz) === chosenHz);
}
