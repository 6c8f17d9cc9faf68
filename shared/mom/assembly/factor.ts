// A = L·Lᵀ by tiles, each pivot's root taken into L. A row of tiles needs only the rows above it,
// so threads take a row each, and the rows of an unchanged block can be kept. A diagonal tile
// holds minus its inverse, which makes every step a subtraction of products.
import { clear, tileAt, word } from "./job";
import { FACTORS, MATRIX, TILE, TILE_NUMBERS } from "./layout";
import { subtractApplied, subtractProduct, subtractTransposed } from "./multiply";
import { invertRoot } from "./pivot";

function update<T>(row: usize, column: usize): usize {
  const factors = word(FACTORS);
  const tile = tileAt<T>(factors, row, column);
  // As many tiles at a time as fit the first-level cache.
  const step: usize = 8 / sizeof<T>();
  for (let inner: usize = 0; inner < column; inner += step) {
    const depth = TILE * min(step, column - inner);
    subtractProduct<T>(
      tile,
      tileAt<T>(factors, row, inner),
      tileAt<T>(factors, column, inner),
      depth,
    );
  }
  return tile;
}

function moveOut(to: usize, from: usize, bytes: usize): void {
  for (let at: usize = 0; at < bytes; at += 16) v128.store(to + at, v128.load(from + at));
  clear(from, bytes);
}

export function factorTileAs<T>(row: usize, column: usize, scratch: usize): i32 {
  const tile = update<T>(row, column);
  if (row === column) return invertRoot<T>(tile, tileAt<f64>(word(MATRIX), row, row), scratch);
  moveOut(scratch, tile, TILE_NUMBERS * sizeof<T>());
  subtractProduct<T>(tile, scratch, tileAt<T>(word(FACTORS), column, column), TILE);
  return -1;
}

export function substituteAs<T>(vector: usize, rows: usize, scratch: usize): void {
  const factors = word(FACTORS);
  const piece = 2 * TILE * sizeof<T>();
  for (let row: usize = 0; row < rows; row++) {
    const own = vector + row * piece;
    for (let column: usize = 0; column < row; column++) {
      subtractApplied<T>(own, tileAt<T>(factors, row, column), vector + column * piece);
    }
    moveOut(scratch, own, piece);
    subtractApplied<T>(own, tileAt<T>(factors, row, row), scratch);
  }
  for (let row = rows; row-- > 0;) {
    const own = vector + row * piece;
    moveOut(scratch, own, piece);
    subtractTransposed<T>(own, tileAt<T>(factors, row, row), scratch);
    for (let column: usize = 0; column < row; column++) {
      subtractTransposed<T>(vector + column * piece, tileAt<T>(factors, row, column), own);
    }
  }
}

/** residual −= matrix·vector, in double precision. */
export function subtractMatrix(residual: usize, vector: usize, rows: usize): void {
  const piece: usize = 16 * TILE;
  for (let row: usize = 0; row < rows; row++) {
    for (let column: usize = 0; column <= row; column++) {
      const tile = tileAt<f64>(word(MATRIX), row, column);
      subtractApplied<f64>(residual + row * piece, tile, vector + column * piece);
      if (column < row)
        subtractTransposed<f64>(residual + column * piece, tile, vector + row * piece);
    }
  }
}
