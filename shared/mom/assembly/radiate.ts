import { COSINE, halfTurnSign, multiplyAdd, series, SINE } from "./arithmetic";
import { CONSTANTS, POINT_NUMBERS } from "./layout";

/** Adds one complex moment of two points, turned by their phases, to the sums of each. */
/** @inline */
function addTurned(sums: usize, moment: usize, cosine: v128, sine: v128): void {
  const re = v128.load(moment);
  const im = v128.load(moment, 16);
  v128.store(sums, f64x2.sub(multiplyAdd(re, cosine, v128.load(sums)), f64x2.mul(im, sine)));
  v128.store(sums, multiplyAdd(re, sine, multiplyAdd(im, cosine, v128.load(sums, 16))), 16);
}

/** Adds the moments of pairs of points, as seen from the direction x, y, z, to six pairs of sums. */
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
    addTurned(sums, points + 48, cosine, sine);
    addTurned(sums + 32, points + 80, cosine, sine);
    addTurned(sums + 64, points + 112, cosine, sine);
  }
}
