import { complex } from "../../../shared/numerics/complex.ts";
import { impedanceToReflection } from "../../../shared/rf/reflection.ts";
import { show } from "../plots/numbers.ts";
import type { Track } from "../plots/plot.ts";
import type { Painter, Pen, Point } from "./painter.ts";

/** Normalised to the reference impedance. */
const MAJOR = [0.2, 0.5, 1, 2, 5];
const MINOR = [0.1, 0.3, 0.4, 0.6, 0.8, 1.2, 1.5, 3, 4, 10];
/** The radius in pixels from which the minor lines are drawn, and from which they are labelled. */
const MINOR_FROM_PX = { drawn: 200, labelled: 700 };
/** Below this radius only the reference impedance is labelled. */
const MAJOR_LABELLED_FROM_PX = 70;
const SWR_2 = 1 / 3;

function placeOf(painter: Painter, resistance: number, reactance: number, out = 1): Point {
  const { re, im } = impedanceToReflection(complex(resistance, reactance), 1);
  return painter.at(re * out, im * out);
}

function circle(painter: Painter, pen: Pen, centre: number, radius: number): void {
  painter.ring(pen, painter.at(centre, 0), radius * painter.xScale);
}

function paintLines(painter: Painter, values: number[], pen: Pen): void {
  for (const value of values) {
    circle(painter, pen, value / (1 + value), 1 / (1 + value));
    // A reactance arc leaves the open circuit and meets the rim after turning 2·atan(x).
    const turn = 2 * Math.atan(value);
    for (const side of [1, -1]) {
      const start = (side * Math.PI) / 2;
      const [centre, radius] = [painter.at(1, side / value), painter.xScale / value];
      painter.stroke(pen, (context) =>
        context.arc(...centre, radius, start, start + side * turn, side < 0),
      );
    }
  }
}

export function paintSmithGrid(painter: Painter, referenceOhm: number): void {
  const { theme, xScale: radiusPx } = painter;
  if (radiusPx > MINOR_FROM_PX.drawn) paintLines(painter, MINOR, { colour: theme.grid });
  paintLines(painter, MAJOR, { colour: theme.frame, alpha: 0.42 });
  paintLines(painter, [1], { colour: theme.frame, alpha: 0.6 });
  painter.line({ colour: theme.frame, alpha: 0.6 }, painter.at(-1, 0), painter.at(1, 0));
  circle(painter, { colour: theme.frame }, 0, 1);
  circle(painter, { colour: theme.frame, dash: [2, 3] }, 0, SWR_2);

  const style = { size: 0.88 };
  const write = (text: string, point: Point, plate = false): void => {
    if (painter.contains(point)) painter.label(text, [point], { ...style, plate });
  };
  const ohms = (value: number): string => `${Number((value * referenceOhm).toPrecision(3))}`;
  const major = radiusPx > MAJOR_LABELLED_FROM_PX ? MAJOR : [];
  for (const value of [1, ...major, ...(radiusPx > MINOR_FROM_PX.labelled ? MINOR : [])]) {
    const [x, y] = placeOf(painter, value, 0);
    write(value === 1 ? `${ohms(1)} Ω` : ohms(value), [x, y + theme.fontPx * 0.75], true);
    for (const side of [1, -1]) {
      const text = `${side > 0 ? "+" : "−"}j${ohms(value)}`;
      const sideways = Math.abs((value ** 2 - 1) / (value ** 2 + 1));
      const outPx = 0.8 * theme.fontPx + sideways * (painter.widthOf(text, style) / 2 - 3);
      write(text, placeOf(painter, 0, side * value, 1 + outPx / radiusPx));
    }
  }
  const [left, middle] = painter.at(-1, 0);
  write("0", [left - 0.8 * theme.fontPx, middle]);
  write("∞", [painter.x(1) + 0.9 * theme.fontPx, middle]);
  if (radiusPx > 120) write("SWR 2", painter.at(0, SWR_2), true);
}

/** Rings each curve's lowest frequency, and names the first curve's ends. */
export function paintSweepEnds(painter: Painter, shown: readonly Track[]): void {
  const { theme } = painter;
  for (const track of shown.length > 6 ? [] : shown) {
    const start = painter.at(track.xs[0]!, track.ys[0]!);
    painter.dot(theme.colourOf(track.colour), start, 3.5);
    if (track.keys.length > 1) painter.dot(theme.ground, start, 2);
  }
  const [first] = shown;
  if (!first || painter.xScale < 90) return;
  for (const index of new Set([0, first.keys.length - 1])) {
    const [x, y] = painter.at(first.xs[index]!, first.ys[index]!);
    if (!painter.contains([x, y])) continue;
    const places = [-1, 1].map((side): Point => [x, y + side * 1.1 * theme.fontPx]);
    const style = { colour: theme.ink, plate: true, size: 0.88 };
    painter.label(show(first.keys[index]!, "Hz"), places, style);
  }
}
