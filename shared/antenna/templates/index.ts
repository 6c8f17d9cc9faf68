import { TEMPLATE_NAMES, type TemplateInfo, type TemplateName } from "../model.ts";
import { dipole, loop, monopole } from "./single-wires.ts";
import type { Template } from "./template.ts";
import { curvedDipole, curvedDipoleMast, dipoleOverPlate } from "./thesis-antennas.ts";
import { yagi } from "./yagi.ts";

export const TEMPLATES: Record<TemplateName, Template> = {
  "curved-dipole": curvedDipole,
  "curved-dipole-mast": curvedDipoleMast,
  "dipole-over-plate": dipoleOverPlate,
  dipole,
  monopole,
  loop,
  yagi,
};

export function listTemplates(): TemplateInfo[] {
  return TEMPLATE_NAMES.map((name) => {
    const { title, description } = TEMPLATES[name];
    return { name, title, description };
  });
}
