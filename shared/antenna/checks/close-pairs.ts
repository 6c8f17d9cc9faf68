import type { Segment } from "../../mom/structure.ts";
import { clamp } from "../../numerics/grids.ts";
import { between, distance, dot, minus } from "../../numerics/vector.ts";

interface Extents {
  low: Float64Array;
  high: Float64Array;
  /** How many boxes of the mean size fit in a row. */
  room: number;
}

function extentsAlong(
  axis: number,
  segments: readonly Segment[],
  marginsM: readonly number[],
): Extents {
  const low = new Float64Array(segments.length);
  const high = new Float64Array(segments.length);
  let [least, most, total] = [Infinity, -Infinity, 0];
  for (let index = 0; index < segments.length; index++) {
    const { start, end } = segments[index]!;
    low[index] = Math.min(start[axis]!, end[axis]!) - marginsM[index]!;
    high[index] = Math.max(start[axis]!, end[axis]!) + marginsM[index]!;
    least = Math.min(least, low[index]!);
    most = Math.max(most, high[index]!);
    total += high[index]! - low[index]!;
  }
  return { low, high, room: ((most - least) * segments.length) / total };
}

/** Visits each pair of segments whose boxes meet, once each is grown by its own margin. */
export function forEachClosePair(
  segments: readonly Segment[],
  marginsM: readonly number[],
  visit: (first: number, second: number) => void,
): void {
  // Sweeps along the axis with the most room, so that each box meets few others on the way.
  const [{ low, high }, second, third] = [0, 1, 2]
    .map((axis) => extentsAlong(axis, segments, marginsM))
    .sort((a, b) => b.room - a.room) as [Extents, Extents, Extents];
  const order = [...segments.keys()].sort((a, b) => low[a]! - low[b]!);
  for (let at = 0; at < order.length; at++) {
    const a = order[at]!;
    for (let next = at + 1; next < order.length && low[order[next]!]! <= high[a]!; next++) {
      const b = order[next]!;
      if (second.low[a]! > second.high[b]! || second.low[b]! > second.high[a]!) continue;
      if (third.low[a]! > third.high[b]! || third.low[b]! > third.high[a]!) continue;
      visit(Math.min(a, b), Math.max(a, b));
    }
  }
}

/** Where the axes of two segments come closest, as a share of each, and how close. */
export function closestApproach(
  a: Segment,
  b: Segment,
): { onA: number; onB: number; apartM: number } {
  const [u, v, w] = [minus(a.end, a.start), minus(b.end, b.start), minus(a.start, b.start)];
  const [uu, uv, vv, uw, vw] = [dot(u, u), dot(u, v), dot(v, v), dot(u, w), dot(v, w)];
  const skew = uu * vv - uv * uv;
  const first = skew > 1e-12 * uu * vv ? clamp((uv * vw - vv * uw) / skew, 0, 1) : 0.5;
  const onB = clamp((uv * first + vw) / vv, 0, 1);
  const onA = clamp((uv * onB - uw) / uu, 0, 1);
  return { onA, onB, apartM: distance(between(a.start, a.end, onA), between(b.start, b.end, onB)) };
}
