import type { ChartArea, Scale } from "chart.js";
import { clamp } from "../../../shared/numerics/grids.ts";
import type { ChartTheme } from "./theme.ts";

export type Point = readonly [x: number, y: number];

export type View = Record<"x" | "y", { min: number; max: number }>;

export interface Pen {
  colour: string;
  width?: number;
  dash?: readonly number[];
  alpha?: number;
}

interface TextStyle {
  colour?: string;
  align?: "left" | "center" | "right";
  bold?: boolean;
  /** Relative to the chart's text. */
  size?: number;
  /** Clears the ground behind the text, so that it reads over lines. */
  plate?: boolean;
}

interface Box {
  left: number;
  top: number;
  width: number;
  height: number;
}

/** Draws in a chart's plane, on the screen or in an export. Points are in pixels. */
export class Painter {
  private readonly taken: Box[] = [];
  private readonly xOrigin: number;
  private readonly yOrigin: number;
  readonly xScale: number;
  readonly yScale: number;

  constructor(
    readonly context: CanvasRenderingContext2D,
    readonly area: ChartArea,
    scales: Record<string, Pick<Scale, "min" | "max">>,
    readonly theme: ChartTheme,
    /** Device pixels to one pixel. */
    readonly density = 1,
  ) {
    const [x, y] = [scales.x!, scales.y!];
    this.xScale = area.width / (x.max - x.min);
    this.yScale = -area.height / (y.max - y.min);
    this.xOrigin = area.left - x.min * this.xScale;
    this.yOrigin = area.bottom - y.min * this.yScale;
  }

  x(value: number): number {
    return this.xOrigin + value * this.xScale;
  }

  y(value: number): number {
    return this.yOrigin + value * this.yScale;
  }

  at(x: number, y: number): Point {
    return [this.x(x), this.y(y)];
  }

  valueAt([x, y]: Point): Point {
    return [(x - this.xOrigin) / this.xScale, (y - this.yOrigin) / this.yScale];
  }

  /** The part of the plane that is in view. */
  view(): View {
    const [left, top] = this.valueAt([this.area.left, this.area.top]);
    const [right, bottom] = this.valueAt([this.area.right, this.area.bottom]);
    return { x: { min: left, max: right }, y: { min: bottom, max: top } };
  }

  contains([x, y]: Point): boolean {
    const { left, right, top, bottom } = this.area;
    return x >= left - 1 && x <= right + 1 && y >= top - 1 && y <= bottom + 1;
  }

  clipped(draw: () => void): void {
    const { context, area } = this;
    context.save();
    context.beginPath();
    context.rect(area.left, area.top - 1, area.width, area.height + 2);
    context.clip();
    draw();
    context.restore();
  }

  stroke(pen: Pen, trace: (context: CanvasRenderingContext2D) => void): void {
    const { context } = this;
    context.beginPath();
    trace(context);
    context.strokeStyle = pen.colour;
    context.lineWidth = pen.width ?? this.theme.zoom;
    context.lineJoin = "round";
    context.globalAlpha = pen.alpha ?? 1;
    context.setLineDash((pen.dash ?? []).map((length) => length * this.theme.zoom));
    context.stroke();
    context.setLineDash([]);
    context.globalAlpha = 1;
  }

  fill(colour: string, trace: (context: CanvasRenderingContext2D) => void, alpha = 1): void {
    const { context } = this;
    context.beginPath();
    trace(context);
    context.fillStyle = colour;
    context.globalAlpha = alpha;
    context.fill();
    context.globalAlpha = 1;
  }

  line(pen: Pen, ...points: Point[]): void {
    this.stroke(pen, (context) => points.forEach((point) => context.lineTo(...point)));
  }

  polygon(colour: string, ...points: Point[]): void {
    this.fill(colour, (context) => points.forEach((point) => context.lineTo(...point)));
  }

  dot(colour: string, point: Point, radius: number): void {
    this.fill(colour, (context) => traceCircle(context, point, radius));
  }

  ring(pen: Pen, centre: Point, radius: number): void {
    this.stroke(pen, (context) => traceCircle(context, centre, radius));
  }

  /** `point` is level with the middle of the text. */
  text(text: string, point: Point, style: TextStyle = {}): void {
    const { context, theme } = this;
    const { left, top, width, height } = this.boxOf(text, point, style);
    if (style.plate) this.fill(theme.ground, () => context.rect(left, top, width, height), 0.85);
    context.fillStyle = style.colour ?? theme.muted;
    context.textAlign = style.align ?? "center";
    context.textBaseline = "middle";
    context.fillText(text, ...point);
  }

  /** Writes at the first place that no earlier label holds, pushed inside the area. */
  label(text: string, places: Point[], style: TextStyle = {}): void {
    const { area } = this;
    for (const [x, y] of places) {
      const wanted = this.boxOf(text, [x, y], style);
      const box = {
        ...wanted,
        left: clamp(wanted.left, area.left, area.right - wanted.width),
        top: clamp(wanted.top, area.top, area.bottom - wanted.height),
      };
      if (this.taken.some((other) => overlap(box, other))) continue;
      this.taken.push(box);
      this.text(text, [x + box.left - wanted.left, y + box.top - wanted.top], style);
      return;
    }
  }

  widthOf(text: string, { size = 1, bold }: TextStyle = {}): number {
    const { context, theme } = this;
    context.font = `${bold ? "bold " : ""}${theme.fontPx * size}px ${theme.fontFamily}`;
    return context.measureText(text).width;
  }

  private boxOf(text: string, [x, y]: Point, style: TextStyle): Box {
    const width = this.widthOf(text, style);
    const height = this.theme.fontPx * (style.size ?? 1) * 1.2;
    const share = { left: 0, center: 0.5, right: 1 }[style.align ?? "center"];
    return { left: x - share * width - 2, top: y - height / 2, width: width + 4, height };
  }
}

/** In two halves: an SVG arc that ends where it starts is not drawn. */
function traceCircle(context: CanvasRenderingContext2D, centre: Point, radius: number): void {
  context.arc(...centre, radius, 0, Math.PI);
  context.arc(...centre, radius, Math.PI, 2 * Math.PI);
}

const overlap = (a: Box, b: Box): boolean =>
  a.left < b.left + b.width &&
  b.left < a.left + a.width &&
  a.top < b.top + b.height &&
  b.top < a.top + a.height;
