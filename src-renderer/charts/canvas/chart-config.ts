import { Chart, LinearScale, LineController, LineElement, PointElement } from "chart.js";
import type { ChartConfiguration, Plugin, Scale, ScaleOptions } from "chart.js";
import { axisTitle, ticksOf } from "../plots/axis.ts";
import type { PlacedMarker } from "../plots/markers.ts";
import type { Plot, Track } from "../plots/plot.ts";
import { paintMarkers, paintTracks } from "./curves.ts";
import { Painter } from "./painter.ts";
import type { ChartTheme } from "./theme.ts";

Chart.register(LinearScale, LineController, LineElement, PointElement);

/** All that one frame shows. */
export interface Drawing {
  plot: Plot;
  shown: readonly Track[];
  markers: readonly PlacedMarker[];
  theme: ChartTheme;
  /** Room that an export keeps for its title and legend. */
  inset?: { top: number; bottom: number };
}

export function painterOf(chart: Chart, theme: ChartTheme): Painter {
  return new Painter(
    chart.ctx,
    chart.chartArea,
    chart.scales,
    theme,
    chart.currentDevicePixelRatio,
  );
}

/** The ends that keep the unit circle round, with room for its labels. */
function roundEnd(scale: Scale, { plot, theme, inset }: Drawing): number {
  const width = scale.chart.width;
  const height = scale.chart.height - (inset ? inset.top + inset.bottom : 0);
  const marginPx = (plot.margin ?? 0) * theme.fontPx;
  const radiusPx = Math.max(Math.min(width / 2 - 1.4 * marginPx, height / 2 - 0.8 * marginPx), 10);
  return (scale.id === "x" ? width : height) / 2 / radiusPx;
}

function scaleOptions(id: "x" | "y", current: () => Drawing): ScaleOptions<"linear"> {
  const font = (): { family: string; size: number } => ({
    family: current().theme.fontFamily,
    size: current().theme.fontPx,
  });
  return {
    type: "linear",
    display: current().plot.axes !== undefined,
    bounds: "data",
    // The options' own ends belong to the zoom, so a change of data leaves a zoom as it is.
    afterDataLimits: (scale) => {
      if (scale.options.min !== undefined) return;
      const end = roundEnd(scale, current());
      const { min, max } = current().plot.axes?.[id] ?? { min: -end, max: end };
      Object.assign(scale, { min, max });
    },
    afterBuildTicks: (scale) => {
      const { plot, theme } = current();
      const count = id === "x" ? scale.maxWidth / 4.4 : scale.maxHeight / 2.8;
      const ticks = plot.axes ? ticksOf(plot.axes[id], scale, count / theme.fontPx) : [];
      scale.ticks = ticks.map(({ value, text }) => ({ value, label: text }));
    },
    // A steady width keeps the curves from jumping sideways as the labels change.
    afterFit: (scale) => {
      if (id === "y" && current().plot.axes) {
        scale.width = Math.max(scale.width, 4.6 * current().theme.fontPx);
      }
    },
    title: { display: true, padding: 2, font, color: () => current().theme.muted },
    ticks: {
      callback: (_value, index, ticks) => ticks[index]?.label,
      autoSkip: false,
      maxRotation: 0,
      padding: 5,
      font,
      color: () => current().theme.muted,
    },
    grid: { drawTicks: false, color: () => current().theme.grid },
    border: { display: false },
  } as ScaleOptions<"linear">;
}

/** Curves are drawn straight from their arrays: an element for each sample is too slow to pan. */
function plotPlugin(current: () => Drawing): Plugin<"line"> {
  return {
    id: "plot",
    beforeUpdate: (chart) => {
      const { plot, theme, inset = { top: 0, bottom: 0 } } = current();
      const { axes, margin = 1.4 } = plot;
      const edge = axes ? 0.6 * theme.fontPx : 0;
      chart.options.layout!.padding = {
        top: inset.top + edge,
        bottom: inset.bottom,
        left: edge / 2,
        right: axes ? margin * theme.fontPx : 0,
      };
      for (const id of ["x", "y"] as const) {
        const options = chart.options.scales![id] as ScaleOptions<"linear">;
        options.title!.text = axes ? axisTitle(axes[id]) : "";
      }
    },
    afterDatasetsDraw: (chart) => {
      const { plot, shown, markers, theme } = current();
      const painter = painterOf(chart as Chart, theme);
      const { left, top, width, height } = painter.area;
      if (!(width > 0 && height > 0)) return;
      plot.under?.(painter);
      if (plot.axes) {
        const box = [left, top, width, height].map(Math.round) as [number, number, number, number];
        painter.stroke({ colour: theme.frame }, (context) =>
          context.rect(box[0] + 0.5, box[1] + 0.5, box[2], box[3]),
        );
      }
      painter.clipped(() => {
        paintTracks(painter, shown, plot.axes !== undefined);
        plot.over?.(painter, shown);
      });
      paintMarkers(painter, markers);
    },
  };
}

/** `current` is asked again for each frame. */
export function chartConfig(current: () => Drawing): ChartConfiguration<"line"> {
  return {
    type: "line",
    data: { datasets: [] },
    options: {
      animation: false,
      maintainAspectRatio: false,
      events: [],
      layout: { padding: 0 },
      scales: { x: scaleOptions("x", current), y: scaleOptions("y", current) },
    },
    plugins: [plotPlugin(current)],
  };
}
