// AssemblyScript's own Math keeps tables in memory, which here is the host's to lay out.
import { CONSTANTS, SERIES_TERMS } from "./layout";

/** The series of sin(r)/r − 1 and of cos(r) − 1, in r², for r within ±π/2. */
export const SINE: usize = CONSTANTS + 64;
export const COSINE: usize = SINE + 16 * SERIES_TERMS;

/** @inline */
export function square(x: f64): f64 {
  return x * x;
}

/** @inline */
export function multiplyAdd(a: v128, b: v128, c: v128): v128 {
  return f64x2.add(f64x2.mul(a, b), c);
}

/** c0·x + c1·x² + … + c6·x⁷. */
/** @inline */
export function series(terms: usize, x: v128): v128 {
  let sum = multiplyAdd(v128.load(terms, 96), x, v128.load(terms, 80));
  sum = multiplyAdd(sum, x, v128.load(terms, 64));
  sum = multiplyAdd(sum, x, v128.load(terms, 48));
  sum = multiplyAdd(sum, x, v128.load(terms, 32));
  sum = multiplyAdd(sum, x, v128.load(terms, 16));
  return f64x2.mul(multiplyAdd(sum, x, v128.load(terms)), x);
}

/** The sign bit where the count of half turns, which is not negative, is odd. */
/** @inline */
export function halfTurnSign(turns: v128): v128 {
  // Adding 2⁵² moves the parity into the lowest bit.
  return i64x2.shl(f64x2.add(turns, v128.load(COSINE + 16 * SERIES_TERMS)), 63);
}

/** Of a positive number: its exponent, and the series of 2·artanh for the rest, from 1/√2 to √2. */
export function log(x: f64): f64 {
  const exponent = (reinterpret<i64>(x) - reinterpret<i64>(Math.SQRT1_2)) >> 52;
  const rest = reinterpret<f64>(reinterpret<i64>(x) - (exponent << 52));
  const s = (rest - 1) / (rest + 1);
  const q = s * s;
  const tail = 1.0 / 11 + q * (1.0 / 13 + q * (1.0 / 15 + q * (1.0 / 17 + q / 19)));
  const sum = 1 + q * (1.0 / 3 + q * (1.0 / 5 + q * (1.0 / 7 + q * (1.0 / 9 + q * tail))));
  return <f64>exponent * Math.LN2 + 2 * s * sum;
}
