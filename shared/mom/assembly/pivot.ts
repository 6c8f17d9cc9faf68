// LDLᵀ of one diagonal tile, with pivoting, in double precision.
import { clear } from "./job";
import { PIVOT_FLOOR, TILE } from "./layout";
import { subtractMultiple } from "./multiply";

const SIZE: usize = TILE;
const PART: usize = 8 * TILE;
const LINE: usize = 16 * TILE;

function magnitude(at: usize): f64 {
  return abs(load<f64>(at)) + abs(load<f64>(at, PART));
}

/** The largest entry, among the lines still `open`, of those `step` bytes apart. */
function largest(start: usize, step: usize, open: u32): usize {
  let best: usize = ctz(open);
  let top: f64 = 0;
  for (; open !== 0; open &= open - 1) {
    const size = magnitude(start + ctz(open) * step);
    if (size > top) {
      top = size;
      best = ctz(open);
    }
  }
  return best;
}

/**
 * Replaces a symmetric tile A by S, where S·A·Sᵀ = 1: the inverse of L·√D, pivots included.
 * Gives the line whose pivot vanished against its size in `original`, or −1.
 */
export function invertRoot<T>(tile: usize, original: usize, scratch: usize): i32 {
  const work = scratch;
  const root = scratch + SIZE * LINE;
  for (let at: usize = 0; at < 2 * SIZE * SIZE; at++) {
    store<f64>(work + 8 * at, <f64>load<T>(tile + sizeof<T>() * at));
  }
  clear(root, SIZE * LINE);
  for (let line: usize = 0; line < SIZE; line++) store<f64>(root + line * (LINE + 8), 1);

  for (let open: u32 = 0xffffffff; open !== 0;) {
    const p = largest(work, LINE + 8, open);
    const diagonal = work + p * (LINE + 8);
    const q = largest(work + p * LINE, 8, open);
    if (magnitude(work + p * LINE + 8 * q) > 2 * magnitude(diagonal)) {
      // In place of a 2 × 2 pivot: adding line q to line p puts the large entry on the diagonal.
      subtractMultiple<f64>(work + p * LINE, work + q * LINE, -1, 0);
      subtractMultiple<f64>(root + p * LINE, root + q * LINE, -1, 0);
      for (let part = work; part < root; part += PART) {
        store<f64>(part + 8 * p, load<f64>(part + 8 * p) + load<f64>(part + 8 * q));
      }
    }
    const floor = load<f64>(PIVOT_FLOOR) * magnitude(original + p * (LINE + 8));
    if (!(magnitude(diagonal) > floor)) return <i32>p;

    const squared =
      load<f64>(diagonal) * load<f64>(diagonal) +
      load<f64>(diagonal, PART) * load<f64>(diagonal, PART);
    const re = load<f64>(diagonal) / squared;
    const im = -load<f64>(diagonal, PART) / squared;
    open &= ~(1 << (<u32>p));
    for (let rest = open; rest !== 0; rest &= rest - 1) {
      const line = ctz(rest) * LINE;
      const entryRe = load<f64>(work + line + 8 * p);
      const entryIm = load<f64>(work + line + 8 * p, PART);
      const factorRe = entryRe * re - entryIm * im;
      const factorIm = entryRe * im + entryIm * re;
      subtractMultiple<f64>(work + line, work + p * LINE, factorRe, factorIm);
      subtractMultiple<f64>(root + line, root + p * LINE, factorRe, factorIm);
    }
    storeScaled<T>(tile + sizeof<T>() * p, root + p * LINE, re, im);
  }
  return -1;
}

/** Writes a line, times √(re + j·im), as a row of a tile. */
function storeScaled<T>(row: usize, line: usize, re: f64, im: f64): void {
  // The smaller part comes by division, so a tiny resistance keeps its figures.
  const larger = sqrt((sqrt(re * re + im * im) + abs(re)) / 2);
  const smaller = im / (2 * larger);
  const rootRe = re > 0 ? larger : smaller;
  const rootIm = re > 0 ? smaller : larger;
  for (const end = line + PART; line < end; line += 8, row += 2 * TILE * sizeof<T>()) {
    store<T>(row, <T>(load<f64>(line) * rootRe - load<f64>(line, PART) * rootIm));
    store<T>(
      row,
      <T>(load<f64>(line) * rootIm + load<f64>(line, PART) * rootRe),
      TILE * sizeof<T>(),
    );
  }
}
