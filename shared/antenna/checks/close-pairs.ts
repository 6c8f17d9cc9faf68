import type { Segment } from "../../mom/structure.ts";
import { clamp } from "../../numerics/grids.ts";
import { between, distance, dot, minus } from "../../numerics/vector.ts";

/** Visits each pair of segments whose boxes meet, once each is grown by its own margin. */
export function forEachClosePair(
  segments: readonly Segment[],
  marginsM: readonly number[],
  visit: (first: number, second: number) => void,
): void {
  const low = new Float64Array(3 * segments.length);
  const high = new Float64Array(3 * segments.length);
  segments.forEach(({ start, end }, index) => {
    for (let axis = 0; axis < 3; axis++) {
      low[3 * index + axis] = Math.min(start[axis]!, end[axis]!) - marginsM[index]!;
      high[3 * index + axis] = Math.max(start[axis]!, end[axis]!) + marginsM[index]!;
    }
  });
  const meet = (a: number, b: number): boolean => low[a]! <= high[b]! && low[b]! <= high[a]!;
  const visitIfClose = (a: number, b: number): void => {
    if (meet(3 * a, 3 * b) && meet(3 * a + 1, 3 * b + 1) && meet(3 * a + 2, 3 * b + 2)) visit(a, b);
  };

  /** Halves space until few boxes share a part. A pair counts in the part where their overlap begins. */
  function search(members: number[], from: number[], to: number[]): void {
    const split = members.length > FEW ? bestSplit(members, low, high, from, to) : undefined;
    if (split) {
      search(split.below, from, to.with(split.axis, split.atM));
      search(split.above, from.with(split.axis, split.atM), to);
      return;
    }
    const beginsHere = (a: number, b: number, axis: number): boolean =>
      low[3 * a + axis]! >= from[axis]! || low[3 * b + axis]! >= from[axis]!;
    for (let first = 0; first < members.length; first++) {
      const a = members[first]!;
      for (let second = first + 1; second < members.length; second++) {
        const b = members[second]!;
        if (beginsHere(a, b, 0) && beginsHere(a, b, 1) && beginsHere(a, b, 2)) visitIfClose(a, b);
      }
    }
  }
  search([...segments.keys()], [-Infinity, -Infinity, -Infinity], [Infinity, Infinity, Infinity]);
}

const FEW = 48;

/** A cut that leaves fewer pairs to test than there are now, if there is one. */
function bestSplit(
  members: number[],
  low: Float64Array,
  high: Float64Array,
  from: number[],
  to: number[],
): { axis: number; atM: number; below: number[]; above: number[] } | undefined {
  let best: ReturnType<typeof bestSplit>;
  let leastPairs = 0.9 * members.length ** 2;
  for (let axis = 0; axis < 3; axis++) {
    const atM = Float64Array.from(members, (index) => low[3 * index + axis]!).sort()[
      members.length >> 1
    ]!;
    if (atM <= from[axis]! || atM >= to[axis]!) continue;
    const below = members.filter((index) => low[3 * index + axis]! < atM);
    const above = members.filter((index) => high[3 * index + axis]! >= atM);
    const pairs = below.length ** 2 + above.length ** 2;
    if (pairs < leastPairs) [best, leastPairs] = [{ axis, atM, below, above }, pairs];
  }
  return best;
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
