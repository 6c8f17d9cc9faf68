import { floorIndex } from "../../../shared/numerics/grids.ts";
import type { PlacedMarker } from "../plots/markers.ts";
import type { Path, Track } from "../plots/plot.ts";
import type { LineStyle } from "../props.ts";
import type { Painter } from "./painter.ts";

export const DASHES: Record<LineStyle, readonly number[]> = {
  solid: [],
  dashed: [7, 4],
  dotted: [2, 3],
  "dash-dot": [9, 3, 2, 3],
  none: [],
};

/** Past this many curves, hairlines read better and are drawn many times faster. */
const CROWD = 12;

type Pencil = Pick<CanvasRenderingContext2D, "moveTo" | "lineTo">;
type Plane = Pick<Painter, "x" | "y" | "area" | "valueAt" | "density">;

/** Keeps the first, lowest, highest and last sample in each column of pixels, so no notch is lost. */
export function traceAscending(pencil: Pencil, plane: Plane, { xs, ys }: Path): void {
  const first = floorIndex(xs, plane.valueAt([plane.area.left, 0])[0]);
  const last = Math.min(floorIndex(xs, plane.valueAt([plane.area.right, 0])[0]) + 1, xs.length - 1);
  const columnOf = (index: number): number => Math.floor(plane.x(xs[index]!) * plane.density);
  let drawn = -1;
  const visit = (index: number): void => {
    if (index === drawn) return;
    if (drawn < 0) pencil.moveTo(plane.x(xs[index]!), plane.y(ys[index]!));
    else pencil.lineTo(plane.x(xs[index]!), plane.y(ys[index]!));
    drawn = index;
  };
  for (let start = first, end = first; start <= last; start = ++end) {
    if (Number.isNaN(ys[start])) {
      drawn = -1;
      continue;
    }
    const column = columnOf(start);
    let low = start;
    let high = start;
    while (end < last && columnOf(end + 1) === column && !Number.isNaN(ys[end + 1])) {
      end++;
      if (ys[end]! < ys[low]!) low = end;
      if (ys[end]! > ys[high]!) high = end;
    }
    visit(start);
    visit(Math.min(low, high));
    visit(Math.max(low, high));
    visit(end);
  }
}

/** Skips samples that lie within a pixel of the last one drawn. */
function traceWandering(pencil: Pencil, plane: Plane, { xs, ys }: Path): void {
  let lastX = NaN;
  let lastY = NaN;
  for (let index = 0; index < xs.length; index++) {
    const x = plane.x(xs[index]!);
    const y = plane.y(ys[index]!);
    const near = (Math.abs(x - lastX) + Math.abs(y - lastY)) * plane.density < 1;
    if (near && index < xs.length - 1) continue;
    if (Number.isNaN(lastY) && !Number.isNaN(y)) pencil.moveTo(x, y);
    else if (!Number.isNaN(y)) pencil.lineTo(x, y);
    lastX = x;
    lastY = y;
  }
}

export function paintTracks(painter: Painter, tracks: readonly Track[], ascending: boolean): void {
  const { theme } = painter;
  const width = tracks.length > CROWD ? theme.hairlinePx : theme.linePx;
  for (const track of tracks) {
    const colour = theme.colourOf(track.colour);
    const trace = ascending ? traceAscending : traceWandering;
    if (track.line !== "none") {
      painter.stroke({ colour, width, dash: DASHES[track.line] }, (context) =>
        trace(context, painter, track.path ?? track),
      );
    }
    const alone = track.line === "none" || track.keys.length === 1;
    const radius = theme.linePx * (alone ? 2.2 : 1.25);
    const { xs, ys } = track;
    for (let index = 0; index < ys.length; index++) {
      const joined = !Number.isNaN(ys[index - 1] ?? NaN) || !Number.isNaN(ys[index + 1] ?? NaN);
      if (joined && !alone && !track.dots) continue;
      const point = painter.at(xs[index]!, ys[index]!);
      if (painter.contains(point)) painter.dot(colour, point, radius);
    }
  }
}

export function paintMarkers(painter: Painter, markers: readonly PlacedMarker[]): void {
  const { theme, area } = painter;
  const size = theme.fontPx * 0.68;
  for (const { number, track, index } of markers) {
    const [x, y] = painter.at(track.xs[index]!, track.ys[index]!);
    if (!painter.contains([x, y])) continue;
    const up = y - 3.2 * size < area.top ? -1 : 1;
    const centre = y - up * 2 * size;
    painter.polygon(
      theme.ink,
      [x, y],
      [x - 0.8 * size, centre + up * 0.55 * size],
      [x + 0.8 * size, centre + up * 0.55 * size],
    );
    painter.dot(theme.ink, [x, centre], size);
    painter.dot(theme.ground, [x, y], 4.5);
    painter.dot(theme.colourOf(track.colour), [x, y], 3);
    painter.text(`${number}`, [x, centre + 0.5], { colour: theme.ground, bold: true, size: 0.9 });
  }
}
