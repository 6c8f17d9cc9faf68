// Products of complex tiles, in either precision.
import { TILE } from "./layout";

/** @inline */
function splat<T>(at: usize): v128 {
  return sizeof<T>() === 4 ? v128.load32_splat(at) : v128.load64_splat(at);
}

/** c −= a·bᵀ, over `depth` columns of a and b. Eight sums stay in registers. */
export function subtractProduct<T>(c: usize, a: usize, b: usize, depth: usize): void {
  const size = sizeof<T>();
  const part = size * TILE;
  const column = 2 * part;
  for (let across: usize = 0; across < part; across += 2 * size) {
    for (let down: usize = 0; down < part; down += 32) {
      const out = c + across * 2 * TILE + down;
      let re00 = v128.load(out);
      let re10 = v128.load(out, 16);
      let im00 = v128.load(out, TILE * sizeof<T>());
      let im10 = v128.load(out, TILE * sizeof<T>() + 16);
      let re01 = v128.load(out + column);
      let re11 = v128.load(out + column, 16);
      let im01 = v128.load(out + column, TILE * sizeof<T>());
      let im11 = v128.load(out + column, TILE * sizeof<T>() + 16);
      let left = a + down;
      let right = b + across;
      const end = left + depth * column;
      do {
        const re0 = v128.load(left);
        const re1 = v128.load(left, 16);
        const im0 = v128.load(left, TILE * sizeof<T>());
        const im1 = v128.load(left, TILE * sizeof<T>() + 16);
        let factor = splat<T>(right);
        re00 = v128.sub<T>(re00, v128.mul<T>(re0, factor));
        re10 = v128.sub<T>(re10, v128.mul<T>(re1, factor));
        im00 = v128.sub<T>(im00, v128.mul<T>(im0, factor));
        im10 = v128.sub<T>(im10, v128.mul<T>(im1, factor));
        factor = splat<T>(right + size);
        re01 = v128.sub<T>(re01, v128.mul<T>(re0, factor));
        re11 = v128.sub<T>(re11, v128.mul<T>(re1, factor));
        im01 = v128.sub<T>(im01, v128.mul<T>(im0, factor));
        im11 = v128.sub<T>(im11, v128.mul<T>(im1, factor));
        factor = splat<T>(right + part);
        re00 = v128.add<T>(re00, v128.mul<T>(im0, factor));
        re10 = v128.add<T>(re10, v128.mul<T>(im1, factor));
        im00 = v128.sub<T>(im00, v128.mul<T>(re0, factor));
        im10 = v128.sub<T>(im10, v128.mul<T>(re1, factor));
        factor = splat<T>(right + part + size);
        re01 = v128.add<T>(re01, v128.mul<T>(im0, factor));
        re11 = v128.add<T>(re11, v128.mul<T>(im1, factor));
        im01 = v128.sub<T>(im01, v128.mul<T>(re0, factor));
        im11 = v128.sub<T>(im11, v128.mul<T>(re1, factor));
        left += column;
        right += column;
      } while (left !== end);
      v128.store(out, re00);
      v128.store(out, re10, 16);
      v128.store(out, im00, TILE * sizeof<T>());
      v128.store(out, im10, TILE * sizeof<T>() + 16);
      v128.store(out + column, re01);
      v128.store(out + column, re11, 16);
      v128.store(out + column, im01, TILE * sizeof<T>());
      v128.store(out + column, im11, TILE * sizeof<T>() + 16);
    }
  }
}

/** y −= (re + j·im)·x, where each is laid out as one column of a tile. */
export function subtractMultiple<T>(y: usize, x: usize, re: T, im: T): void {
  const factorRe = v128.splat<T>(re);
  const factorIm = v128.splat<T>(im);
  for (const end = x + TILE * sizeof<T>(); x < end; x += 16, y += 16) {
    const xRe = v128.load(x);
    const xIm = v128.load(x, TILE * sizeof<T>());
    const productRe = v128.sub<T>(v128.mul<T>(xRe, factorRe), v128.mul<T>(xIm, factorIm));
    const productIm = v128.add<T>(v128.mul<T>(xRe, factorIm), v128.mul<T>(xIm, factorRe));
    v128.store(y, v128.sub<T>(v128.load(y), productRe));
    v128.store(y, v128.sub<T>(v128.load(y, TILE * sizeof<T>()), productIm), TILE * sizeof<T>());
  }
}

/** y −= tile·x. */
export function subtractApplied<T>(y: usize, tile: usize, x: usize): void {
  for (const end = x + TILE * sizeof<T>(); x < end; x += sizeof<T>()) {
    subtractMultiple<T>(y, tile, load<T>(x), load<T>(x, TILE * sizeof<T>()));
    tile += 2 * TILE * sizeof<T>();
  }
}

/** @inline */
function total<T>(lanes: v128): T {
  if (sizeof<T>() === 8) return <T>(f64x2.extract_lane(lanes, 0) + f64x2.extract_lane(lanes, 1));
  const pairs = f32x4.add(lanes, v128.shuffle<f64>(lanes, lanes, 1, 0));
  return <T>(f32x4.extract_lane(pairs, 0) + f32x4.extract_lane(pairs, 1));
}

/** y −= tileᵀ·x. */
export function subtractTransposed<T>(y: usize, tile: usize, x: usize): void {
  for (const end = y + TILE * sizeof<T>(); y < end; y += sizeof<T>()) {
    let re = f64x2.splat(0);
    let im = re;
    for (let at: usize = 0; at < sizeof<T>() * TILE; at += 16) {
      const tileRe = v128.load(tile + at);
      const tileIm = v128.load(tile + at, TILE * sizeof<T>());
      const xRe = v128.load(x + at);
      const xIm = v128.load(x + at, TILE * sizeof<T>());
      re = v128.add<T>(re, v128.sub<T>(v128.mul<T>(tileRe, xRe), v128.mul<T>(tileIm, xIm)));
      im = v128.add<T>(im, v128.add<T>(v128.mul<T>(tileRe, xIm), v128.mul<T>(tileIm, xRe)));
    }
    store<T>(y, load<T>(y) - total<T>(re));
    store<T>(y, load<T>(y, TILE * sizeof<T>()) - total<T>(im), TILE * sizeof<T>());
    tile += 2 * TILE * sizeof<T>();
  }
}
