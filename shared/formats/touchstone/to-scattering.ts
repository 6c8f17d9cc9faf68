import { abs, add, complex, div, mul, scale, sub, type Complex } from "../../numerics/complex.ts";

/**
 * S from impedances or admittances that are normalised to the ports' references:
 * (z + 1)⁻¹(z − 1), or its negative for y. A singular matrix gives NaN.
 */
export function toScattering(
  normalised: readonly (readonly Complex[])[],
  type: "Z" | "Y",
): Complex[][] {
  const size = normalised.length;
  const rows = normalised.map((row, i) => [
    ...row.map((value, j) => add(value, complex(i === j ? 1 : 0))),
    ...row.map((value, j) => sub(value, complex(i === j ? 1 : 0))),
  ]);
  for (let step = 0; step < size; step++) {
    for (let i = step + 1; i < size; i++) {
      if (abs(rows[i]![step]!) > abs(rows[step]![step]!))
        [rows[i], rows[step]] = [rows[step]!, rows[i]!];
    }
    const pivotRow = rows[step]!.map((value) => div(value, rows[step]![step]!));
    for (const [i, row] of rows.entries()) {
      rows[i] =
        i === step ? pivotRow : row.map((value, j) => sub(value, mul(row[step]!, pivotRow[j]!)));
    }
  }
  return rows.map((row) => row.slice(size).map((value) => scale(value, type === "Z" ? 1 : -1)));
}
