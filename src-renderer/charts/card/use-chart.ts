import { Chart } from "chart.js";
import zoomPlugin from "chartjs-plugin-zoom";
import { useLayoutEffect, useRef, useState, type RefObject } from "react";
import { chartConfig, painterOf, type Drawing } from "../canvas/chart-config.ts";
import type { Painter } from "../canvas/painter.ts";

export interface LiveChart {
  zoomed: boolean;
  painter(): Painter | undefined;
  zoom(factor: number): void;
  pan(xPx: number, yPx: number): void;
  reset(): void;
}

/** The wheel scrolls a page that can scroll, until the chart is clicked or Ctrl is held. */
function wheelScrollsPage(canvas: HTMLElement, event: Event): boolean {
  if (!(event instanceof WheelEvent) || event.ctrlKey) return false;
  if (canvas.closest(".chart-area") === document.activeElement) return false;
  for (let outer = canvas.parentElement; outer; outer = outer.parentElement) {
    const scrolls = /auto|scroll/.test(getComputedStyle(outer).overflowY);
    if (scrolls && outer.scrollHeight > outer.clientHeight + 1) return true;
  }
  return false;
}

function forgetZoom(chart: Chart<"line">): void {
  for (const scale of Object.values(chart.options.scales!)) {
    Object.assign(scale!, { min: undefined, max: undefined });
  }
}

/** Keeps a chart.js chart on the canvas. `holdsMarker` says that a drag is not a pan. */
export function useChart(
  canvas: RefObject<HTMLCanvasElement | null>,
  drawing: Drawing,
  holdsMarker: RefObject<unknown>,
): LiveChart {
  const latest = useRef(drawing);
  const live = useRef<Chart<"line">>(undefined);
  const [zoomed, setZoomed] = useState(false);
  const { axes } = drawing.plot;
  const quantities = axes
    ? `${axes.x.label}/${axes.x.unit}/${axes.y.label}`
    : drawing.plot.key.label;

  useLayoutEffect(() => {
    latest.current = drawing;
    live.current?.update("none");
  }, [drawing]);

  useLayoutEffect(() => {
    const element = canvas.current!;
    const round = !latest.current.plot.axes;
    const config = chartConfig(() => latest.current);
    const onMove = (): void => setZoomed(true);
    const scaleMode = round ? undefined : "xy";
    config.plugins!.push(zoomPlugin);
    config.options!.plugins = {
      zoom: {
        pan: { enabled: true, threshold: 3, onPanStart: () => !holdsMarker.current, onPan: onMove },
        zoom: {
          scaleMode,
          wheel: { enabled: true, speed: 0.15 },
          pinch: { enabled: !round },
          drag: { enabled: !round, modifierKey: "shift", threshold: 6 },
          onZoomStart: ({ event }) => !wheelScrollsPage(element, event),
          onZoom: onMove,
        },
      },
    };
    // A zoom fixes both scales, which would stretch a circle in a frame of another shape.
    config.options!.onResize = (chart) => {
      if (!round) return;
      forgetZoom(chart as Chart<"line">);
      setZoomed(false);
    };
    const chart = new Chart(element, config);
    live.current = chart;
    return () => {
      live.current = undefined;
      chart.destroy();
      setZoomed(false);
    };
  }, [canvas, holdsMarker, quantities]);

  return {
    zoomed,
    painter: () => live.current && painterOf(live.current as Chart, latest.current.theme),
    zoom: (factor) => live.current?.zoom(factor),
    pan: (x, y) => live.current?.pan({ x, y }),
    reset: () => {
      if (live.current) forgetZoom(live.current);
      live.current?.update("none");
      setZoomed(false);
    },
  };
}
