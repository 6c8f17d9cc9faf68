// The kernel is K(d)·cos(kd) − j·sin(kd)/d, where d is the distance between points on two axes and
// K is the exact static kernel between coaxial rings of the two radii. Every pair of elements takes
// a 2 × 2 Gauss rule with K ≈ 1/√(d² + a² + b²). For near pairs this file gives what that misses.
import { log, square } from "./arithmetic";
import { clear } from "./job";
import { GAUSS_POINT, GAUSS_RULE, LENGTH, RADIUS, RING_COSINES } from "./layout";

/** The correction fades out over the last quarter of its reach, so nothing jumps as wires move. */
const FADE = 0.25;

// The pair in hand: the offset between its centres, its half-spans and its radii.
let offsetX: f64, offsetY: f64, offsetZ: f64;
let ux: f64, uy: f64, uz: f64, halfU: f64, a: f64;
let vx: f64, vy: f64, vz: f64, halfV: f64, b: f64;
/** Where its moments are summed. */
let sums: usize;

/** The distance between two shapes' centres beyond which they need no correction. */
/** @inline */
export function reachOf(first: usize, second: usize): f64 {
  const length = max(load<f64>(first, 8 * LENGTH), load<f64>(second, 8 * LENGTH));
  const radius = max(load<f64>(first, 8 * RADIUS), load<f64>(second, 8 * RADIUS));
  return max(2.9 * length, length + 7 * radius);
}

/** Writes the means of K·(1, v, u, uv) over two shapes, then those of d²·K; u is on the first. */
export function nearCorrection(first: usize, second: usize, moments: usize): void {
  offsetX = load<f64>(first) - load<f64>(second);
  offsetY = load<f64>(first, 8) - load<f64>(second, 8);
  offsetZ = load<f64>(first, 16) - load<f64>(second, 16);
  ux = load<f64>(first, 24);
  uy = load<f64>(first, 32);
  uz = load<f64>(first, 40);
  vx = load<f64>(second, 24);
  vy = load<f64>(second, 32);
  vz = load<f64>(second, 40);
  a = load<f64>(first, 8 * RADIUS);
  b = load<f64>(second, 8 * RADIUS);
  halfU = load<f64>(first, 8 * LENGTH) / 2;
  halfV = load<f64>(second, 8 * LENGTH) / 2;
  sums = moments;
  clear(sums, 64);
  const apart = sqrt(squaredDistance(0, 0));
  const depth = (1 - apart / reachOf(first, second)) / FADE;
  if (depth <= 0) return;

  if (apart - halfU - halfV > 0.94 * max(halfU, halfV)) addByGauss();
  else addByPanels(-1, 1);
  for (let corner = 0; corner < 4; corner++) {
    const u = corner & 1 ? GAUSS_POINT : -GAUSS_POINT;
    const v = corner & 2 ? GAUSS_POINT : -GAUSS_POINT;
    const squared = squaredDistance(u, v);
    const kernel = -0.25 / sqrt(squared + a * a + b * b);
    add(u, kernel, kernel * v, kernel * squared, kernel * squared * v);
  }
  const strength = depth >= 1 ? 1 : depth * depth * (3 - 2 * depth);
  for (let at = sums; at < sums + 64; at += 8) store<f64>(at, strength * load<f64>(at));
}

/** @inline */
function squaredDistance(u: f64, v: f64): f64 {
  const x = offsetX + u * ux - v * vx;
  const y = offsetY + u * uy - v * vy;
  const z = offsetZ + u * uz - v * vz;
  return x * x + y * y + z * z;
}

/** @inline */
function add(u: f64, mean: f64, slope: f64, bentMean: f64, bentSlope: f64): void {
  addPair(sums, mean, slope);
  addPair(sums + 16, u * mean, u * slope);
  addPair(sums + 32, bentMean, bentSlope);
  addPair(sums + 48, u * bentMean, u * bentSlope);
}

/** @inline */
function addPair(at: usize, first: f64, second: f64): void {
  v128.store(at, f64x2.add(v128.load(at), f64x2(first, second)));
}

/** The mean of 1/R between coaxial rings, by the arithmetic-geometric mean. */
function ringKernel(squared: f64): f64 {
  let high = sqrt(squared + (a + b) * (a + b));
  let low = sqrt(squared + (a - b) * (a - b));
  while (high - low > 0.03 * high) {
    const mean = (high + low) / 2;
    low = sqrt(high * low);
    high = mean;
  }
  const inverse = 1 / (high + low);
  const spread = (high - low) * inverse;
  return 2 * inverse * (1 + (spread * spread) / 4);
}

function addByGauss(): void {
  for (let p = GAUSS_RULE; p < GAUSS_RULE + 32; p += 8) {
    for (let q = GAUSS_RULE; q < GAUSS_RULE + 32; q += 8) {
      const v = load<f64>(q);
      const squared = squaredDistance(load<f64>(p), v);
      const kernel = load<f64>(p, 32) * load<f64>(q, 32) * ringKernel(squared);
      add(load<f64>(p), kernel, kernel * v, kernel * squared, kernel * squared * v);
    }
  }
}

/** Halves a stretch of the first element until the second one's potential is smooth over it. */
function addByPanels(from: f64, to: f64): void {
  const middle = (from + to) / 2;
  const half = (to - from) / 2;
  const x = offsetX + middle * ux;
  const y = offsetY + middle * uy;
  const z = offsetZ + middle * uz;
  const along = (x * vx + y * vy + z * vz) / halfV;
  let clear = min(squaredDistance(middle, -1), squaredDistance(middle, 1));
  if (abs(along) < halfV) {
    const cosine = (ux * vx + uy * vy + uz * vz) / (halfU * halfV);
    const across = max(0.0, x * x + y * y + z * z - along * along);
    const sineSquared = 1 - cosine * cosine;
    if (sineSquared > 1e-12) clear = min(clear, across / sineSquared);
  }
  const finest = 0.11 * min(min(a, b), min(halfU, halfV));
  if (half * halfU > finest && square(2.3 * half * halfU) > clear + (a - b) * (a - b)) {
    addByPanels(from, middle);
    addByPanels(middle, to);
    return;
  }
  for (let p = GAUSS_RULE; p < GAUSS_RULE + 32; p += 8) {
    addAtPoint(middle + half * load<f64>(p), half * load<f64>(p, 32));
  }
}

/** The second element in closed form, seen from one point of the first. */
function addAtPoint(u: f64, weight: f64): void {
  const x = offsetX + u * ux;
  const y = offsetY + u * uy;
  const z = offsetZ + u * uz;
  const along = (x * vx + y * vy + z * vz) / halfV;
  const share = along / halfV;
  const across = square(x - share * vx) + square(y - share * vy) + square(z - share * vz);
  const radii = a * a + b * b;
  // The geometric mean of the distance round the ring, at the foot of the perpendicular.
  const foot = (sqrt(across + (a + b) * (a + b)) + sqrt(across + (a - b) * (a - b))) / 2;
  let mean: f64 = 0;
  let slope: f64 = 0;
  let bentMean: f64 = 0;
  let bentSlope: f64 = 0;
  for (let side: f64 = -1; side <= 1; side += 2) {
    const offset = side * halfV - along;
    const size = abs(offset);
    const squared = across + offset * offset;
    const count = ringPoints((squared + (a - b) * (a - b)) / (a * b));
    const smooth = sqrt(squared + radii);
    const unit = 1 / (size + smooth);
    let product: f64 = 1;
    let range: f64 = 0;
    for (let index = 0; index < count; index++) {
      const distance = sqrt(
        squared + radii - 2 * a * b * load<f64>(RING_COSINES + 8 * (count + index)),
      );
      product *= (size + distance) * unit;
      range += distance;
    }
    // At a right-angled joint the offset is rounding noise, whose sign must not pick the result.
    const sign = offset / max(size, 1e-4 * halfV);
    const asinh = sign * (log(product) / count - log(foot * unit));
    mean += side * asinh;
    slope += (side * range) / count;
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

/** Points round the ring: more as the squared distance, in radii, shrinks. */
/** @inline */
function ringPoints(closeness: f64): i32 {
  if (closeness > 31) return closeness > 1013 ? 1 : 2;
  if (closeness > 0.61) return closeness > 3.1 ? 4 : 8;
  return closeness > 0.13 ? 16 : 48;
}
