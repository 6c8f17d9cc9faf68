import { nearestIndex } from "../../../shared/numerics/grids.ts";
import type { PlacedMarker } from "../plots/markers.ts";
import type { Track } from "../plots/plot.ts";
import type { Painter, Point } from "./painter.ts";

interface Hit {
  track: Track;
  index: number;
  distancePx: number;
}

export function placeOf(painter: Painter, { track, index }: Pick<Hit, "track" | "index">): Point {
  return painter.at(track.xs[index]!, track.ys[index]!);
}

/** The curve nearest to the pointer. Along an axis, its sample is the one under the pointer. */
export function hitAt(
  painter: Painter,
  tracks: readonly Track[],
  [x, y]: Point,
  alongAxis: boolean,
): Hit | null {
  let hit: Hit | null = null;
  let least = Infinity;
  for (const track of tracks) {
    const { xs, ys } = track;
    for (let index = 0; index < xs.length; index++) {
      const squared = (painter.x(xs[index]!) - x) ** 2 + (painter.y(ys[index]!) - y) ** 2;
      if (!(squared < least)) continue;
      least = squared;
      hit = { track, index, distancePx: Math.sqrt(squared) };
    }
  }
  if (!hit || !alongAxis) return hit;
  return { ...hit, index: nearestIndex(hit.track.xs, painter.valueAt([x, y])[0]) };
}

/** The marker whose flag or point lies under the pointer. */
export function markerAt(
  painter: Painter,
  markers: readonly PlacedMarker[],
  [x, y]: Point,
): PlacedMarker | undefined {
  const size = painter.theme.fontPx;
  return markers.findLast((marker) => {
    const [markerX, markerY] = placeOf(painter, marker);
    return Math.abs(markerX - x) < size && Math.abs(markerY - y) < 2.2 * size;
  });
}
