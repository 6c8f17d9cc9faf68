import { designMatch } from "../../shared/antenna/match.ts";
import type { Method, Model, TemplateName } from "../../shared/antenna/model.ts";
import { bareTemplate } from "../../shared/antenna/template-model.ts";
import { createSolver } from "../../shared/mom/solver.ts";
import type { Complex } from "../../shared/numerics/complex.ts";
import type { Picture } from "../../shared/plot/drawing.ts";
import type { Markup } from "../../shared/plot/markup.ts";

export interface Outcome {
  title: string;
  table: string;
  pictures?: Record<string, Markup>;
}

export const solver = createSolver();
export const WAVELENGTH_M = 0.638;
export const QUARTERS = [0.25, 0.5, 0.75, 1];

/** Both methods, with the word that marks each in a file's name. */
export const ENGINES = [
  { method: "full-wave", label: "Full-wave", tag: "full-wave" },
  { method: "cosine", label: "Thesis formulation", tag: "thesis" },
] as const;

/** Full-wave models take the doubled mesh, which is about as fine as the thesis's wire grid. */
export function antenna(
  template: TemplateName,
  method: Method,
  values: Model["values"] = {},
): Model {
  return { ...bareTemplate(template), method, values, refinement: method === "cosine" ? 1 : 2 };
}

export const matched = (model: Model): Model => designMatch(solver, model);

export const titled = (title: string, width?: number): Omit<Picture, "series"> => ({
  title: `${title} (simulated)`,
  showTitle: true,
  width,
});

export function shown(value: number | null | undefined, digits: number, unit = ""): string {
  if (value === null || value === undefined) return "–";
  return `${value.toFixed(digits).replace("-", "−")}${unit}`;
}

export const ohms = ({ re, im }: Complex, digits = 0): string =>
  `${re.toFixed(digits)} ${im < 0 ? "−" : "+"} j${Math.abs(im).toFixed(digits)} Ω`;

export function markdownTable(header: string[], rows: string[][]): string {
  const widths = header.map((_, at) =>
    Math.max(...[header, ...rows].map((row) => row[at]!.length)),
  );
  return [header, widths.map((width) => "-".repeat(width)), ...rows]
    .map((row) => `| ${row.map((cell, at) => cell.padEnd(widths[at]!)).join(" | ")} |`)
    .join("\n");
}
