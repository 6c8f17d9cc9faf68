import { withValues } from "./edit.ts";
import { feedParameters } from "./feed-parameters.ts";
import type { Model, ParameterInfo } from "./model.ts";
import { findParameter, isNamed, parseParameterValue } from "./parameter-names.ts";
import { antennaOf } from "./structure.ts";

/** A parameter's name and value as someone typed them. */
export type Assignment = readonly [name: string, value: string | number];

/** The antenna's parameters, then the feed's. Cheaper than `describeModel`: it builds no mesh. */
export function modelParameters(model: Model): ParameterInfo[] {
  const antenna = antennaOf(model);
  return [...antenna.parameters(), ...feedParameters(model, antenna.designHz)];
}

/** Sets parameters by typed names and values. One may bring another into being, in either order. */
export function withAssignments(model: Model, assignments: readonly Assignment[]): Model {
  let waiting = assignments;
  while (waiting.length > 0) {
    const parameters = modelParameters(model);
    const exists = ([typed]: Assignment): boolean =>
      parameters.some(({ name }) => isNamed(name, typed));
    const ready = waiting.some(exists) ? waiting.filter(exists) : waiting;
    const entries = ready.map(([typed, value]) => {
      const parameter = findParameter(parameters, typed);
      return [
        parameter.name,
        typeof value === "number" ? value : parseParameterValue(parameter, value),
      ];
    });
    model = withValues(model, Object.fromEntries(entries));
    waiting = waiting.filter((assignment) => !exists(assignment));
  }
  return model;
}
