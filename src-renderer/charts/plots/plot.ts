import { ORIGIN_LABELS } from "../../../shared/trace.ts";
import type { Painter } from "../canvas/painter.ts";
import type { Axis, CurveLook, LineStyle } from "../props.ts";

/** Places in the chart's plane. NaN leaves a gap. */
export interface Path {
  xs: readonly number[];
  ys: readonly number[];
}

/** A curve as it is drawn, pointed at and searched. */
export interface Track extends CurveLook, Path {
  line: LineStyle;
  /** What each sample is known by, ascending: its frequency, angle or time. */
  keys: readonly number[];
  /** What a marker searches. */
  values: readonly number[];
  /** The line, where it does more than join the samples in order. */
  path?: Path;
  read(index: number): string;
}

export interface Table {
  columns: string[];
  rows: (string | number | null)[][];
}

export interface Extent {
  min: number;
  max: number;
}

export type FittedAxis = Pick<Axis, "label" | "unit"> & Extent;

/** One chart's content, free of the page, so that the screen and the exports draw the same thing. */
export interface Plot {
  /** Left out, the chart is the unit circle, kept round. */
  axes?: { x: FittedAxis; y: FittedAxis };
  /** Room for what the plot draws outside its axes or circle, in lines of text. */
  margin?: number;
  tracks: Track[];
  key: Pick<Axis, "label" | "unit"> & { circular?: boolean };
  valueUnit: Axis["unit"];
  /** Where a new marker goes. */
  best: "min" | "max";
  /** Says what was left out or changed. */
  notes: string[];
  /** Names data that is not a track. */
  subject?: Pick<CurveLook, "label" | "origin">;
  under?(painter: Painter): void;
  over?(painter: Painter, shown: readonly Track[]): void;
  /** The readout of a place that is on no curve. */
  probe?(x: number, y: number): string[] | null;
  table(): Table;
}

export function lookOf(curve: CurveLook): CurveLook & { line: LineStyle } {
  const { id, label, colour, origin, dots, line } = curve;
  return {
    id,
    label,
    colour,
    origin,
    dots,
    line: line ?? (origin === "simulated" ? "dashed" : "solid"),
  };
}

export function provenanceOf({ origin }: Pick<CurveLook, "origin">): string {
  return origin ? ORIGIN_LABELS[origin] : "";
}

/** The name with its provenance, for exports. */
export function captionOf(curve: Pick<CurveLook, "label" | "origin">): string {
  return curve.origin ? `${curve.label} (${provenanceOf(curve).toLowerCase()})` : curve.label;
}
