import { TILE_NUMBERS } from "./layout";

export function word(index: i32): usize {
  return load<u32>(index << 2);
}

export function tileAt<T>(matrix: usize, row: usize, column: usize): usize {
  return matrix + (((row * (row + 1)) >> 1) + column) * TILE_NUMBERS * sizeof<T>();
}

/** A loop, because a thread's bulk operations can lag behind memory that another has grown. */
export function clear(start: usize, bytes: usize): void {
  for (let at = start; at < start + bytes; at += 16) v128.store(at, f64x2.splat(0));
}
