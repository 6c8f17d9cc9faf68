import { paintBands, paintLimits, paintSpans } from "../canvas/annotations.ts";
import type { XyChartProps } from "../props.ts";
import { fitAxis } from "./axis.ts";
import { columnName, show } from "./numbers.ts";
import { lookOf, provenanceOf, type Plot, type Track } from "./plot.ts";

type XyContent = Pick<XyChartProps, "x" | "y" | "curves" | "limits" | "bands" | "spans">;

export function xyPlot({ x, y, curves, limits = [], bands = [], spans = [] }: XyContent): Plot {
  const tracks = curves
    .filter((curve) => curve.x.length > 0)
    .map((curve): Track => {
      const ys = curve.y.map((value) => (value !== null && Number.isFinite(value) ? value : NaN));
      return {
        ...lookOf(curve),
        keys: curve.x,
        xs: curve.x,
        ys,
        values: ys,
        read: (index) => show(ys[index]!, y.unit, y.unit === "Hz" ? 6 : 4),
      };
    });
  const include = [...(y.include ?? []), ...limits.map((limit) => limit.y)];
  return {
    axes: {
      x: fitAxis(
        x,
        tracks.map((track) => track.xs),
        "tight",
      ),
      y: fitAxis(
        { ...y, include },
        tracks.map((track) => track.ys),
        "round",
      ),
    },
    tracks,
    key: x,
    valueUnit: y.unit,
    best: "max",
    notes: [],
    under: (painter) => paintBands(painter, bands),
    over: (painter, shown) => {
      paintLimits(painter, limits);
      paintSpans(painter, spans, shown);
    },
    table: () => ({
      columns: ["curve", "provenance", columnName(x.label, x.unit), columnName(y.label, y.unit)],
      rows: tracks.flatMap((track) =>
        track.ys.map((value, index) => [
          track.label,
          provenanceOf(track),
          track.keys[index]!,
          Number.isNaN(value) ? null : value,
        ]),
      ),
    }),
  };
}
