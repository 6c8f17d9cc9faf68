import { FIGURES, type FigureName } from "../../../shared/antenna/figures.ts";
import { formatFigure } from "../../../shared/compare/wording.ts";

export const unitOf = (figure: FigureName): string =>
  figure.endsWith("Dbi") ? "dBi" : FIGURES[figure].unit;

export function showFigure(figure: FigureName, value: number | null): string {
  return formatFigure(value, FIGURES[figure].unit).replace("dB", unitOf(figure));
}
