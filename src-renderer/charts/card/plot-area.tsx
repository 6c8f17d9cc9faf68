import { useImperativeHandle, useRef, useState } from "react";
import type { KeyboardEvent, MouseEvent, PointerEvent, ReactElement, Ref } from "react";
import { ZoomOut } from "lucide-react";
import { Button } from "../../components/button.tsx";
import type { Drawing } from "../canvas/chart-config.ts";
import type { Painter, Point } from "../canvas/painter.ts";
import { hitAt, markerAt } from "../canvas/pointing.ts";
import type { PlacedMarker } from "../plots/markers.ts";
import { Readout } from "./readout.tsx";
import { useChart, type LiveChart } from "./use-chart.ts";
import type { Markers } from "./use-markers.ts";

/** Lets a chart's rows be chosen, as the heat map's frequencies are. */
export interface RowPicker {
  pick(y: number): void;
  step(rows: number): void;
}

interface PlotAreaProps {
  title: string;
  drawing: Drawing;
  markers: Markers;
  picker?: RowPicker;
  ref: Ref<LiveChart>;
}

const KEYS = "Plus and minus zoom, the arrow keys pan, 0 resets and M adds a marker.";
const PAN_PX = 40;
export const ZOOM_STEP = 1.25;

function pointOf({ clientX, clientY, currentTarget }: MouseEvent): Point {
  const { left, top } = currentTarget.getBoundingClientRect();
  return [clientX - left, clientY - top];
}

/** The canvas, and all that the pointer and the keys do on it. */
export function PlotArea({ title, drawing, markers, picker, ref }: PlotAreaProps): ReactElement {
  const { plot, shown } = drawing;
  const canvas = useRef<HTMLCanvasElement>(null);
  const held = useRef<PlacedMarker>(undefined);
  const pressedAt = useRef<Point>([0, 0]);
  const chart = useChart(canvas, drawing, held);
  const [hover, setHover] = useState<{ pointer: Point; painter: Painter }>();
  const alongAxis = plot.axes !== undefined;
  useImperativeHandle(ref, () => chart);

  function onPointerDown(event: PointerEvent): void {
    pressedAt.current = pointOf(event);
    held.current = markerAt(chart.painter()!, markers.placed, pointOf(event));
    if (held.current) event.currentTarget.setPointerCapture(event.pointerId);
    event.currentTarget.closest<HTMLElement>(".chart-area")!.focus({ preventScroll: true });
  }

  function onPointerMove(event: PointerEvent): void {
    const [painter, pointer] = [chart.painter()!, pointOf(event)];
    setHover(event.buttons === 0 ? { pointer, painter } : undefined);
    const marker = markers.placed.find(({ number }) => number === held.current?.number);
    const hit = marker && hitAt(painter, [marker.track], pointer, alongAxis);
    if (hit) markers.move(marker.number, hit.track, hit.index);
  }

  function onPointerUp(event: PointerEvent): void {
    held.current = undefined;
    const [painter, [x, y]] = [chart.painter()!, pointOf(event)];
    const still = Math.hypot(x - pressedAt.current[0], y - pressedAt.current[1]) < 3;
    if (still && painter.contains([x, y])) picker?.pick(painter.valueAt([x, y])[1]);
  }

  function onDoubleClick(event: MouseEvent): void {
    const hit = hitAt(chart.painter()!, shown, pointOf(event), alongAxis);
    if (hit) markers.add(hit);
  }

  function onKeyDown(event: KeyboardEvent): void {
    const commands: Record<string, (() => void) | undefined> = {
      "+": () => chart.zoom(ZOOM_STEP),
      "=": () => chart.zoom(ZOOM_STEP),
      "-": () => chart.zoom(2 - 1 / (2 - ZOOM_STEP)),
      "0": chart.reset,
      m: markers.add,
      ArrowLeft: () => chart.pan(PAN_PX, 0),
      ArrowRight: () => chart.pan(-PAN_PX, 0),
      ArrowUp: () => chart.pan(0, PAN_PX),
      ArrowDown: () => chart.pan(0, -PAN_PX),
      PageUp: picker && (() => picker.step(1)),
      PageDown: picker && (() => picker.step(-1)),
    };
    const command = commands[event.key === "M" ? "m" : event.key];
    if (!command || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    event.stopPropagation();
    setHover(undefined);
    command();
  }

  const overMarker = hover && markerAt(hover.painter, markers.placed, hover.pointer);
  return (
    <div
      className="chart-area"
      role="application"
      tabIndex={0}
      aria-label={`${title}: plot`}
      aria-description={KEYS}
      data-over-marker={overMarker ? "" : undefined}
      onKeyDown={onKeyDown}
    >
      <div className="chart-pixels">
        <canvas
          ref={canvas}
          aria-hidden
          onPointerDown={onPointerDown}
          onPointerMove={onPointerMove}
          onPointerUp={onPointerUp}
          onPointerCancel={() => (held.current = undefined)}
          onPointerLeave={() => setHover(undefined)}
          onWheel={() => setHover(undefined)}
          onDoubleClick={onDoubleClick}
        />
      </div>
      {hover && !overMarker && <Readout plot={plot} shown={shown} {...hover} />}
      {chart.zoomed && (
        <Button className="chart-reset" icon={ZoomOut} onClick={chart.reset}>
          Reset zoom
        </Button>
      )}
    </div>
  );
}
