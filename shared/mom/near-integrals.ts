// The kernel is K(d)·cos(kd) − j·sin(kd)/d, where d is the distance between points on two axes and
// K is the exact static kernel between coaxial rings of the two radii. Every pair of elements takes
// a 2 × 2 Gauss rule with K ≈ 1/√(d² + a² + b²). For near pairs this file gives what that misses.
import { gaussRule } from "./gauss.ts";
import { GAUSS_POINT, LENGTH, RADIUS } from "./mesh.ts";

/** The means of K·(1, v, u, uv) over a pair, then those of d²·K; u is on the first element. */
export const MOMENTS = 8;

const { points: POINTS, weights: WEIGHTS } = gaussRule(4);
/** The correction fades out over the last quarter of its reach, so nothing jumps as wires move. */
const FADE = 0.25;

/** The distance between centres beyond which a pair needs no correction. */
export const reachOf = (lengthM: number, radiusM: number): number =>
  Math.max(2.9 * lengthM, lengthM + 7 * radiusM);

// The pair in hand: the offset between its centres, its half-spans and its radii.
const pair = {
  x: 0.5,
  y: 0.5,
  z: 0.5,
  ux: 0.5,
  uy: 0.5,
  uz: 0.5,
  vx: 0.5,
  vy: 0.5,
  vz: 0.5,
  a: 0.5,
  b: 0.5,
  halfU: 0.5,
  halfV: 0.5,
};
const sums = new Float64Array(MOMENTS);

/** The correction for two elements, given as places in arrays of shapes. The result is reused. */
export function nearCorrection(
  first: Float64Array,
  i: number,
  second: Float64Array,
  j: number,
): Float64Array {
  pair.x = first[i]! - second[j]!;
  pair.y = first[i + 1]! - second[j + 1]!;
  pair.z = first[i + 2]! - second[j + 2]!;
  pair.ux = first[i + 3]!;
  pair.uy = first[i + 4]!;
  pair.uz = first[i + 5]!;
  pair.vx = second[j + 3]!;
  pair.vy = second[j + 4]!;
  pair.vz = second[j + 5]!;
  pair.a = first[i + RADIUS]!;
  pair.b = second[j + RADIUS]!;
  pair.halfU = first[i + LENGTH]! / 2;
  pair.halfV = second[j + LENGTH]! / 2;
  sums.fill(0);
  const longer = 2 * Math.max(pair.halfU, pair.halfV);
  const apart = Math.sqrt(squaredDistance(0, 0));
  const depth = (1 - apart / reachOf(longer, Math.max(pair.a, pair.b))) / FADE;
  if (depth <= 0) return sums;

  if (apart - pair.halfU - pair.halfV > 0.47 * longer) addByGauss();
  else addByPanels(-1, 1);
  const radii = pair.a * pair.a + pair.b * pair.b;
  for (let corner = 0; corner < 4; corner++) {
    const u = corner & 1 ? GAUSS_POINT : -GAUSS_POINT;
    const v = corner & 2 ? GAUSS_POINT : -GAUSS_POINT;
    const squared = squaredDistance(u, v);
    const kernel = -0.25 / Math.sqrt(squared + radii);
    add(u, kernel, kernel * v, kernel * squared, kernel * squared * v);
  }
  const strength = depth >= 1 ? 1 : depth * depth * (3 - 2 * depth);
  for (let moment = 0; moment < MOMENTS; moment++) sums[moment]! *= strength;
  return sums;
}

function squaredDistance(u: number, v: number): number {
  const x = pair.x + u * pair.ux - v * pair.vx;
  const y = pair.y + u * pair.uy - v * pair.vy;
  const z = pair.z + u * pair.uz - v * pair.vz;
  return x * x + y * y + z * z;
}

function add(u: number, mean: number, slope: number, bentMean: number, bentSlope: number): void {
  sums[0]! += mean;
  sums[1]! += slope;
  sums[2]! += u * mean;
  sums[3]! += u * slope;
  sums[4]! += bentMean;
  sums[5]! += bentSlope;
  sums[6]! += u * bentMean;
  sums[7]! += u * bentSlope;
}

/** The mean of 1/R between coaxial rings, by the arithmetic-geometric mean. */
export function ringKernel(squared: number, a: number, b: number): number {
  let high = Math.sqrt(squared + (a + b) * (a + b));
  let low = Math.sqrt(squared + (a - b) * (a - b));
  while (high - low > 0.03 * high) {
    const mean = (high + low) / 2;
    low = Math.sqrt(high * low);
    high = mean;
  }
  const inverse = 1 / (high + low);
  const spread = (high - low) * inverse;
  return 2 * inverse * (1 + (spread * spread) / 4);
}

function addByGauss(): void {
  for (let p = 0; p < 4; p++) {
    for (let q = 0; q < 4; q++) {
      const u = POINTS[p]!;
      const v = POINTS[q]!;
      const squared = squaredDistance(u, v);
      const kernel = WEIGHTS[p]! * WEIGHTS[q]! * ringKernel(squared, pair.a, pair.b);
      add(u, kernel, kernel * v, kernel * squared, kernel * squared * v);
    }
  }
}

/** Halves a stretch of the first element until the second one's potential is smooth over it. */
function addByPanels(from: number, to: number): void {
  const middle = (from + to) / 2;
  const half = (to - from) / 2;
  const { halfU, halfV, a, b } = pair;
  const x = pair.x + middle * pair.ux;
  const y = pair.y + middle * pair.uy;
  const z = pair.z + middle * pair.uz;
  const along = (x * pair.vx + y * pair.vy + z * pair.vz) / halfV;
  let clear = Math.min(squaredDistance(middle, -1), squaredDistance(middle, 1));
  if (Math.abs(along) < halfV) {
    const cosine = (pair.ux * pair.vx + pair.uy * pair.vy + pair.uz * pair.vz) / (halfU * halfV);
    const across = Math.max(0, x * x + y * y + z * z - along * along);
    const sineSquared = 1 - cosine * cosine;
    if (sineSquared > 1e-12) clear = Math.min(clear, across / sineSquared);
  }
  const finest = 0.11 * Math.min(a, b, halfU, halfV);
  if (half * halfU > finest && (2.3 * half * halfU) ** 2 > clear + (a - b) * (a - b)) {
    addByPanels(from, middle);
    addByPanels(middle, to);
    return;
  }
  for (let p = 0; p < 4; p++) addAtPoint(middle + half * POINTS[p]!, half * WEIGHTS[p]!);
}

/** The second element in closed form, seen from one point of the first. */
function addAtPoint(u: number, weight: number): void {
  const { halfV, a, b } = pair;
  const x = pair.x + u * pair.ux;
  const y = pair.y + u * pair.uy;
  const z = pair.z + u * pair.uz;
  const along = (x * pair.vx + y * pair.vy + z * pair.vz) / halfV;
  const share = along / halfV;
  const across =
    (x - share * pair.vx) ** 2 + (y - share * pair.vy) ** 2 + (z - share * pair.vz) ** 2;
  const radii = a * a + b * b;
  // The geometric mean of the distance round the ring, at the foot of the perpendicular.
  const foot = (Math.sqrt(across + (a + b) * (a + b)) + Math.sqrt(across + (a - b) * (a - b))) / 2;
  let mean = 0;
  let slope = 0;
  let bentMean = 0;
  let bentSlope = 0;
  for (let side = -1; side <= 1; side += 2) {
    const offset = side * halfV - along;
    const size = Math.abs(offset);
    const squared = across + offset * offset;
    const cosines = ringRule((squared + (a - b) * (a - b)) / (a * b));
    const smooth = Math.sqrt(squared + radii);
    const unit = 1 / (size + smooth);
    let product = 1;
    let range = 0;
    for (let index = 0; index < cosines.length; index++) {
      const distance = Math.sqrt(squared + radii - 2 * a * b * cosines[index]!);
      product *= (size + distance) * unit;
      range += distance;
    }
    // At a right-angled joint the offset is rounding noise, whose sign must not pick the result.
    const sign = offset / Math.max(size, 1e-4 * halfV);
    const asinh = sign * (Math.log(product) / cosines.length - Math.log(foot * unit));
    mean += side * asinh;
    slope += (side * range) / cosines.length;
    bentMean += (side * (offset * smooth + (across - radii) * asinh)) / 2;
    bentSlope += side * smooth * ((smooth * smooth) / 3 - radii);
  }
  const scale = weight / (2 * halfV);
  add(
    u,
    scale * mean,
    (scale * (slope + along * mean)) / halfV,
    scale * bentMean,
    (scale * (bentSlope + along * bentMean)) / halfV,
  );
}

const RING_RULES = [1, 2, 4, 8, 16, 48].map((count) =>
  Float64Array.from({ length: count }, (_, index) => Math.cos((Math.PI * (index + 0.5)) / count)),
);

/** Points round the ring: more as the squared distance, in radii, shrinks. */
function ringRule(closeness: number): Float64Array {
  if (closeness > 31) return RING_RULES[closeness > 1013 ? 0 : 1]!;
  if (closeness > 0.61) return RING_RULES[closeness > 3.1 ? 2 : 3]!;
  return RING_RULES[closeness > 0.13 ? 4 : 5]!;
}
