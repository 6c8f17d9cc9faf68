import { FIGURES, S11_FLOOR_DB, type FigureName } from "../../../shared/antenna/figures.ts";
import { formatFigure } from "../../../shared/compare/wording.ts";

export const unitOf = (figure: FigureName): string =>
  figure.endsWith("Dbi") ? "dBi" : FIGURES[figure].unit;

export function showFigure(figure: FigureName, value: number | null): string {
  const floored = /s11Db$/i.test(figure) && value === S11_FLOOR_DB;
  return (
    (floored ? "< " : "") + formatFigure(value, FIGURES[figure].unit).replace("dB", unitOf(figure))
  );
}
