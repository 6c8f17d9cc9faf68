// The kernels' exports, which `Kernels` in ../crew.ts describes.
import { factorTileAs, substituteAs } from "./factor";
import { word } from "./job";
import { IS_SINGLE } from "./layout";

export { subtractMatrix } from "./factor";
export { fillRow } from "./fill";
export { nearCorrection } from "./near-integrals";
export { listNear } from "./near-table";
export { radiate } from "./radiate";

export function factorTile(row: usize, column: usize, scratch: usize): i32 {
  if (word(IS_SINGLE)) return factorTileAs<f32>(row, column, scratch);
  return factorTileAs<f64>(row, column, scratch);
}

export function substitute(vector: usize, rows: usize, scratch: usize): void {
  if (word(IS_SINGLE)) substituteAs<f32>(vector, rows, scratch);
  else substituteAs<f64>(vector, rows, scratch);
}
