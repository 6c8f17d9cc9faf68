import type { Model } from "../antenna/model.ts";
import type { ComplexSeries } from "../numerics/complex.ts";
import type { CutFigures } from "../pattern/figures.ts";
import type { SweepFigures } from "../rf/figures.ts";
import type { CutPlane, Pattern, Polarisation, Provenance, SweepParameter } from "../trace.ts";
import type { Unit } from "../units.ts";
import type { FigureRow } from "./figure-keys.ts";
import type { Fsv } from "./fsv.ts";

/** The cable that was put in front of the prediction to reach the measurement, one way. */
export interface SweepAlignment {
  /** Null where either curve has no phase. */
  delayS: number | null;
  lossDb: number;
  /** Set where the loss grows as √f: the frequency at which `lossDb` holds. */
  lossAtHz?: number;
}

/**
 * What was added to the prediction to reach the measurement. The table reads `angleDeg + a` where
 * the prediction has `a`, or `angleDeg − a` if it turned the other way.
 */
export interface CutAlignment {
  angleDeg: number;
  levelDb: number;
  reversed: boolean;
}

export interface Scores {
  /** Both curves are raised to this level, and points where both lie below it are left out. */
  floorDb: number;
  points: number;
  rmsDb: number;
  worstDb: number;
  /** In hertz or degrees. */
  worstAt: number;
  /** Of the complex reflection. Null for cuts, for transmission, and without phase. */
  rmsGamma: number | null;
  worstGamma: number | null;
  correlation: number | null;
  /** Null below 32 points. */
  fsv: Fsv | null;
}

/** One side of a comparison. */
export interface Side {
  name: string;
  provenance: Provenance;
}

interface ComparisonBase {
  traceId: string;
  /** The trace's name, with the cut's label where it has several. */
  title: string;
  measured: Side;
  predicted: Side;
  /** The three curves share the measurement's grid. The prediction is aligned. */
  measuredDb: number[];
  predictedDb: number[];
  /** Measured minus predicted, both raised to the floor. */
  residualDb: number[];
  scores: Scores;
  figures: FigureRow[];
  /** What was assumed. */
  notes: string[];
  /** What makes the result doubtful. */
  warnings: string[];
}

export interface SweepComparison extends ComparisonBase {
  kind: "sweep";
  parameter: SweepParameter;
  referenceOhm: number;
  frequenciesHz: number[];
  /** For a Smith chart; null without phase. The prediction is aligned. */
  values: { measured: ComplexSeries; predicted: ComplexSeries } | null;
  alignment: SweepAlignment;
  /** Of the curves as drawn. The table's impedance is at the antenna, without the cable. */
  measuredFigures: SweepFigures;
  predictedFigures: SweepFigures;
}

export interface Curve {
  anglesDeg: number[];
  levelsDb: number[];
}

export interface CutComparison extends ComparisonBase {
  kind: "cut";
  plane: CutPlane | null;
  frequencyHz: number | null;
  polarisation: Polarisation;
  /** The measurement's, which the aligned prediction shares. */
  scale: Pattern["scale"];
  anglesDeg: number[];
  /** The whole aligned prediction on its own fine grid: draw this one. */
  predictedCurve: Curve;
  /** A cross-polar cut that goes with this one. It is shown, not scored. */
  crossPolar: { traceId: string; measured: Curve; predicted: Curve | null } | null;
  alignment: CutAlignment;
  /** Of the curves as drawn. The table's peak direction and gain are before alignment. */
  measuredFigures: CutFigures;
  predictedFigures: CutFigures;
}

export type Comparison = SweepComparison | CutComparison;

/** One comparison for each sweep and each cut, in the order given. */
export interface ComparisonSet {
  /** ISO 8601. */
  createdAt: string;
  /** Null where another trace stood as the prediction. */
  model: Model | null;
  comparisons: Comparison[];
  /** Heads the figures' `published` column. Null without one. */
  publishedSource: string | null;
  /** Those that concern no single comparison. */
  warnings: string[];
}

export interface FittedParameter {
  name: string;
  label: string;
  unit: Unit;
  start: number;
  min: number;
  max: number;
  value: number;
  /** One standard deviation. Null where the data cannot give one; `status` says why. */
  stdError: number | null;
  status: "determined" | "at-bound" | "no-effect" | "inseparable" | "undetermined" | "ambiguous";
}

/** A fitted cable delay, table offset or the like, with its error. */
export interface FittedAlignment {
  /** Index into `after`. */
  comparison: number;
  name: "delayS" | "lossDb" | "angleDeg" | "levelDb";
  label: string;
  unit: Unit;
  value: number;
  stdError: number | null;
}

export interface FitResult {
  createdAt: string;
  startModel: Model;
  fittedModel: Model;
  parameters: FittedParameter[];
  alignments: FittedAlignment[];
  /** Among `parameters`, in their order. Null for one that has no effect. */
  correlations: (number | null)[][];
  /** The same data against the model as drawn and as fitted, each aligned. */
  before: Comparison[];
  after: Comparison[];
  /** Sentences such as "Arc length is 3.1 ± 0.4 mm more than drawn." */
  findings: string[];
  warnings: string[];
  /** The residual is more than noise, so the model lacks something. */
  structured: boolean;
  converged: boolean;
  /** How often the model was solved. */
  solves: number;
  publishedSource: string | null;
}

/** The live detail of a fit's job: the best answer so far. */
export interface FitProgress {
  kind: "fit";
  stage: string;
  solves: number;
  values: Record<string, number>;
  comparisons: Comparison[];
}

/** One way to bring the match to the wanted frequency, by changing one parameter alone. */
export interface TrimOption {
  name: string;
  label: string;
  unit: Unit;
  from: number;
  /** Null, like the figures after it, where this parameter cannot do it. */
  to: number | null;
  resonanceHz: number | null;
  /** At the wanted frequency. */
  s11Db: number | null;
  model: Model | null;
  /** Such as "Shorten Arc length by 3.1 mm, to 319 mm: S11 at 470 MHz becomes −31 dB." */
  advice: string;
}

export interface TrimResult {
  targetHz: number;
  /** Before any trimming. */
  resonanceHz: number;
  s11Db: number;
  /** The best match first. */
  options: TrimOption[];
  /** Why the advice may be off. */
  warnings: string[];
}
