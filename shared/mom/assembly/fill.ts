import { clear, tileAt, word } from "./job";
import { FACTORS, IS_SINGLE, MATRIX, SLOT_COUNT, TERMS, TILE, UNKNOWN_COUNT } from "./layout";
import { fillStrip } from "./strip";

/** Fills one row of tiles, and copies it to where it will be factored. */
export function fillRow(row: usize, scratch: usize): void {
  const columns = (row + 1) * TILE;
  const strip = scratch + 4096;
  const lines = strip + 64 * word(SLOT_COUNT);
  // The spare 64 bytes keep the lines out of each other's cache sets.
  const lineBytes = 16 * columns + 64;
  const first = word(TERMS) + 16 * TILE * row;
  const last = first + 16 * TILE;
  let slots: usize = 0;
  for (let term = word(TERMS); term < last; term += 8) slots = max(slots, slotOf(term) + 1);

  clear(lines, TILE * lineBytes);
  for (let term = first; term < last; term += 8) {
    let isNew = load<i32>(term, 4) !== 0;
    for (let earlier = first; earlier < term && isNew; earlier += 8) {
      isNew = load<i32>(earlier, 4) === 0 || slotOf(earlier) !== slotOf(term);
    }
    if (!isNew) continue;
    fillStrip(strip, slotOf(term), slots, scratch);
    for (let use = term; use < last; use += 8) {
      if (load<i32>(use, 4) === 0 || slotOf(use) !== slotOf(term)) continue;
      const line = lines + ((use - first) >> 4) * lineBytes;
      gather(line, strip + 32 * (load<u32>(use) & 1), columns, <f64>load<i32>(use, 4));
    }
  }
  // The last tile is padded with ones on its diagonal.
  for (let unknown = max(word(UNKNOWN_COUNT), row * TILE); unknown < columns; unknown++) {
    store<f64>(lines + (unknown - row * TILE) * lineBytes + 16 * unknown, 1);
  }
  for (let column: usize = 0; column <= row; column++) {
    const tile = tileAt<f64>(word(MATRIX), row, column);
    transpose(tile, lines + 16 * TILE * column, lineBytes);
    if (word(IS_SINGLE)) narrow(tileAt<f32>(word(FACTORS), row, column), tile);
    else copy(tileAt<f64>(word(FACTORS), row, column), tile);
  }
}

function slotOf(term: usize): usize {
  return load<u32>(term) >> 1;
}

/** Adds one end's share to a line of the matrix. */
function gather(line: usize, strip: usize, columns: usize, sign: f64): void {
  const factor = f64x2.splat(sign);
  let term = word(TERMS);
  for (const end = line + 16 * columns; line < end; line += 16, term += 16) {
    const a = load<u32>(term);
    const b = load<u32>(term, 8);
    const signA = f64x2.convert_low_i32x4_s(v128.load32_splat(term, 4));
    const signB = f64x2.convert_low_i32x4_s(v128.load32_splat(term, 12));
    const sum = f64x2.add(
      f64x2.mul(signA, v128.load(strip + (a << 5) - ((a & 1) << 4))),
      f64x2.mul(signB, v128.load(strip + (b << 5) - ((b & 1) << 4))),
    );
    v128.store(line, f64x2.add(v128.load(line), f64x2.mul(factor, sum)));
  }
}

function transpose(tile: usize, lines: usize, lineBytes: usize): void {
  for (let row: usize = 0; row < <usize>TILE; row += 2) {
    for (let column: usize = 0; column < <usize>TILE; column++) {
      const upper = v128.load(lines + row * lineBytes + 16 * column);
      const lower = v128.load(lines + (row + 1) * lineBytes + 16 * column);
      const at = tile + 16 * TILE * column + 8 * row;
      v128.store(at, v128.shuffle<f64>(upper, lower, 0, 2));
      v128.store(at, v128.shuffle<f64>(upper, lower, 1, 3), 8 * TILE);
    }
  }
}

function narrow(to: usize, from: usize): void {
  for (const end = from + 16 * TILE * TILE; from < end; from += 16, to += 8) {
    v128.store64_lane(to, f32x4.demote_f64x2_zero(v128.load(from)), 0);
  }
}

function copy(to: usize, from: usize): void {
  for (const end = from + 16 * TILE * TILE; from < end; from += 16, to += 16) {
    v128.store(to, v128.load(from));
  }
}
