import { COSINE, halfTurnSign, multiplyAdd, series, SINE } from "./arithmetic";
import { CONSTANTS, POINT_NUMBERS } from "./layout";

/** Adds one part of a moment, times the cosine and times the sine of its phase, to two sums. */
/** @inline */
function addPart(sums: usize, part: v128, cosine: v128, sine: v128): void {
  v128.store(sums, multiplyAdd(part, cosine, v128.load(sums)));
  v128.store(sums, multiplyAdd(part, sine, v128.load(sums, 16)), 16);
}

/** Sums the moments of pairs of points as seen from the direction x, y, z, in twelve pairs. */
export function radiate(points: usize, pairs: usize, x: f64, y: f64, z: f64, sums: usize): void {
  for (
    const end = points + 16 * POINT_NUMBERS * pairs;
    points < end;
    points += 16 * POINT_NUMBERS
  ) {
    let phase = f64x2.mul(f64x2.splat(x), v128.load(points));
    phase = multiplyAdd(f64x2.splat(y), v128.load(points, 16), phase);
    phase = multiplyAdd(f64x2.splat(z), v128.load(points, 32), phase);
    const turns = f64x2.nearest(f64x2.mul(phase, v128.load(CONSTANTS)));
    const rest = f64x2.sub(phase, f64x2.mul(turns, v128.load(CONSTANTS + 16)));
    const square = f64x2.mul(rest, rest);
    const flip = halfTurnSign(f64x2.abs(turns));
    const cosine = v128.xor(f64x2.add(series(COSINE, square), v128.load(CONSTANTS + 48)), flip);
    const sine = v128.xor(multiplyAdd(series(SINE, square), rest, rest), flip);
    addPart(sums, v128.load(points, 48), cosine, sine);
    addPart(sums + 32, v128.load(points, 64), cosine, sine);
    addPart(sums + 64, v128.load(points, 80), cosine, sine);
    addPart(sums + 96, v128.load(points, 96), cosine, sine);
    addPart(sums + 128, v128.load(points, 112), cosine, sine);
    addPart(sums + 160, v128.load(points, 128), cosine, sine);
  }
}
