import type { Study } from "../../api/model.ts";
import type { Picture, Series } from "../../plot/drawing.ts";
import type { Markup } from "../../plot/markup.ts";
import { rectangularPlot } from "../../plot/rectangular.ts";
import type { Unit } from "../../units.ts";
import { FIGURES, type FigureName } from "../figures.ts";

const SHOWN_UNITS: Partial<Record<Unit, readonly [symbol: string, size: number]>> = {
  m: ["mm", 1e-3],
  Hz: ["MHz", 1e6],
  F: ["pF", 1e-12],
  H: ["nH", 1e-9],
  "S/m": ["MS/m", 1e6],
  ohm: ["Ω", 1],
  deg: ["°", 1],
};

function shown(label: string, unit: Unit, ownSymbol?: string): { label: string; size: number } {
  const [symbol, size] = SHOWN_UNITS[unit] ?? [ownSymbol ?? unit, 1];
  return { label: symbol ? `${label} (${symbol})` : label, size };
}

/** One figure against the first varied parameter, with a curve for each study. */
export function figurePlot(
  figure: FigureName,
  studies: readonly (Pick<Series, "label" | "style"> & { study: Study })[],
  frame: Omit<Picture, "series">,
): Markup {
  const parameter = studies[0]!.study.parameters[0]!;
  const x = shown(parameter.label, parameter.unit);
  const y = shown(
    FIGURES[figure].label,
    FIGURES[figure].unit,
    figure.endsWith("Dbi") ? "dBi" : undefined,
  );
  const series = studies.map(({ study, ...look }) => {
    const steps = study.steps.toSorted(
      (a, b) => a.values[parameter.name]! - b.values[parameter.name]!,
    );
    return {
      ...look,
      dots: true,
      x: steps.map(({ values }) => values[parameter.name]! / x.size),
      y: steps.map(({ figures }) => (figures[figure] === null ? null : figures[figure] / y.size)),
    };
  });
  return rectangularPlot({ ...frame, x: { label: x.label }, y: { label: y.label }, series });
}
