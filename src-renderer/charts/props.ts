import type { ReactNode } from "react";
import type { Cut, Origin, Pattern, Sweep } from "../../shared/trace.ts";
import type { Unit } from "../../shared/units.ts";

export type LineStyle = "solid" | "dashed" | "dotted" | "dash-dot" | "none";

/** How one curve looks and is named. */
export interface CurveLook {
  /** Stable across updates, so that a marker stays on its curve. */
  id: string;
  label: string;
  /** A colour of the palette, or any CSS colour. Left out, the curve is drawn in the text's ink. */
  colour?: string;
  /** Named in the legend and in every export. */
  origin?: Origin;
  /** By default a simulated curve is dashed and any other is solid. */
  line?: LineStyle;
  /** Draws each sample as a dot. */
  dots?: boolean;
}

/** Every chart fills its parent, which must have a height. */
export interface ChartProps {
  /** Heads the chart, names it for screen readers and names its exported files. */
  title: string;
  /** Shown in place of the curves when there are none: say what to do next. */
  empty?: ReactNode;
  /** Controls of the view's own, put beside the title. */
  actions?: ReactNode;
  /** Keeps the markers under this name while the chart is off the screen. */
  keptAs?: string;
}

export interface Axis {
  label: string;
  /** Values are in this unit, and the chart picks the prefix. Other text is shown as it is. */
  unit: Unit | (string & {});
  /** Fixed ends. By default the axis fits the data. */
  min?: number;
  max?: number;
  /** The axis fits the data but never reaches past these: 10 keeps a spike in SWR off the scale. */
  floor?: number;
  ceiling?: number;
  /** Values that the axis always shows, such as 0 dB. */
  include?: readonly number[];
}

export interface XyCurve extends CurveLook {
  /** Ascending. */
  x: readonly number[];
  /** `null` or a value that is not finite leaves a gap. */
  y: readonly (number | null)[];
}

/** A level drawn across the chart, or from `fromX` to `toX`. */
export interface LimitLine {
  y: number;
  label?: string;
  fromX?: number;
  toX?: number;
  /** Colours the line. Left out, it is a neutral reference. */
  verdict?: "pass" | "fail";
}

/** A shaded stretch of the x axis. */
export interface Band {
  fromX: number;
  toX: number;
  label: string;
  /** `doubtful` (the default) warns; `selected` only points out, as for a gate. */
  kind?: "doubtful" | "selected";
}

/** A width measured on a curve, drawn as a dimension line at level `y`. */
export interface Span {
  curveId: string;
  fromX: number;
  toX: number;
  y: number;
  label: string;
}

export interface XyChartProps extends ChartProps {
  x: Axis;
  y: Axis;
  curves: readonly XyCurve[];
  limits?: readonly LimitLine[];
  bands?: readonly Band[];
  spans?: readonly Span[];
}

export interface SweepCurve extends CurveLook {
  sweep: Sweep;
}

export const SWEEP_FORMATS = ["level", "swr", "impedance", "phase", "smith"] as const;
export type SweepFormat = (typeof SWEEP_FORMATS)[number];

export const SWEEP_FORMAT_LABELS: Record<SweepFormat, string> = {
  level: "Return loss",
  swr: "SWR",
  impedance: "R and X",
  phase: "Phase",
  smith: "Smith chart",
};

/** A sweep that a format cannot show, such as S21 as SWR, is left out with a note that says why. */
export interface SweepChartProps extends ChartProps {
  format: SweepFormat;
  curves: readonly SweepCurve[];
  /** Draws each reflection's bandwidth at this level, such as −10, on the dB and SWR formats. */
  bandwidthAtDb?: number;
  /** In the format's own unit. The Smith chart has none. */
  limits?: readonly LimitLine[];
  /** In hertz. */
  bands?: readonly Band[];
}

export interface CutCurve extends CurveLook {
  cut: Cut;
  /** Default `relative`. The axis reads dBi only when every curve is a gain. */
  scale?: Pattern["scale"];
  /**
   * Curves of one group are normalised together, to their common peak, so that a cross-polar cut
   * keeps its level below the co-polar one. By default each curve is a group of its own.
   */
  group?: string;
}

export type ZeroDirection = "top" | "right" | "bottom" | "left";

export interface PatternChartProps extends ChartProps {
  shape: "polar" | "rectangular";
  curves: readonly CutCurve[];
  /** From the rim to the centre. Default 40. */
  rangeDb?: number;
  /** Puts each group's peak at 0 dB. Default false. */
  normalised?: boolean;
  /** Default `top`. */
  zero?: ZeroDirection;
  /** Default true. */
  clockwise?: boolean;
  /** Draws the half-power beamwidth on the curves. Default true. */
  showBeamwidth?: boolean;
  /** Where the table points now. */
  liveAngleDeg?: number | null;
}

/** Angle against frequency. */
export interface HeatMapProps extends ChartProps {
  /** One cut for each frequency, all of one polarisation. Cuts with no frequency are left out. */
  cuts: readonly Cut[];
  /** The trace's name, for the legend. */
  label: string;
  origin?: Origin;
  scale?: Pattern["scale"];
  /** Default 40. */
  rangeDb?: number;
  /** Puts each frequency's peak at 0 dB. Default false. */
  normalised?: boolean;
  /** The frequency that other charts show, drawn as a line. */
  selectedHz?: number;
  /** Called when a row is clicked, or chosen with Page Up and Page Down. */
  onSelectHz?: (frequencyHz: number) => void;
}
