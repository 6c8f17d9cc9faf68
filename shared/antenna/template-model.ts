import type { Solver } from "../mom/solution.ts";
import { designMatch } from "./match.ts";
import type { Model, TemplateName } from "./model.ts";
import { isNamed } from "./parameter-names.ts";
import { withAssignments, type Assignment } from "./parameters.ts";
import { TEMPLATES } from "./templates/index.ts";

/** These choose which antenna is the nominal one. The rest say how a real one differs from it. */
const NOMINAL = ["frequency", "elements"];

const isNominal = ([typed]: Assignment): boolean => NOMINAL.some((name) => isNamed(name, typed));

/** A template with its defaults and no feed network. */
export function bareTemplate(template: TemplateName): Model {
  return {
    name: TEMPLATES[template].title,
    antenna: { kind: "template", template },
    values: {},
    feed: [],
    method: "full-wave",
    referenceOhm: 50,
  };
}

/**
 * A template's own match, if it has one. It is designed for the nominal antenna, as a prototype's
 * is cut before anyone knows how the rest came out.
 */
export function withOwnMatch(
  solver: Solver,
  bare: Model,
  assignments: readonly Assignment[],
): Model {
  const { antenna } = bare;
  if (antenna.kind !== "template" || !TEMPLATES[antenna.template].matched) return bare;
  return designMatch(solver, withAssignments(bare, assignments.filter(isNominal)));
}

/** A template as it is drawn, with its own match, then changed by `values`. */
export function templateModel(
  solver: Solver,
  template: TemplateName,
  values: Readonly<Record<string, number | string>> = {},
): Model {
  const assignments = Object.entries(values);
  return withAssignments(withOwnMatch(solver, bareTemplate(template), assignments), assignments);
}
