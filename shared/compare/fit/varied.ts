import { withValues } from "../../antenna/edit.ts";
import type { Model } from "../../antenna/model.ts";
import { findParameter } from "../../antenna/parameter-names.ts";
import { modelParameters } from "../../antenna/parameters.ts";
import type { Varied } from "../../api/compare.ts";
import { UserError } from "../../errors.ts";
import { clamp } from "../../numerics/grids.ts";
import type { Unknown } from "../least-squares.ts";
import { quantity } from "../wording.ts";
import type { VariedParameter } from "./verdict.ts";

export interface Variable extends VariedParameter, Unknown {
  /** A feed's values need no new solve. */
  inFeed: boolean;
}

const USUAL_REACH = 0.2;
/** Of the value: a narrow resonance moves little, yet far more than the solver's rounding. */
const DERIVATIVE_SHARE = 2e-4;

/** The parameters to vary, with their bounds filled in and checked. */
export function variablesOf(model: Model, vary: Varied[], reach = USUAL_REACH): Variable[] {
  const parameters = modelParameters(model);
  const variables = vary.map((asked): Variable => {
    const info = findParameter(parameters, asked.name);
    const { name, label, unit, value: start } = info;
    if (!info.continuous) {
      const others = parameters.filter(({ continuous }) => continuous).map((other) => other.name);
      throw new UserError(
        `${name} cannot be varied smoothly. Set it instead, or vary one of: ${others.join(", ")}.`,
      );
    }
    // Zero and an angle have no size to take a share of.
    const usual = start === 0 || unit === "deg" ? undefined : reach * Math.abs(start);
    const bound = (sense: number, ownEnd: number): number =>
      usual !== undefined && accepts(model, name, start + sense * usual)
        ? start + sense * usual
        : ownEnd;
    const [min, max] = [asked.min ?? bound(-1, info.min), asked.max ?? bound(1, info.max)];
    if (!(min < max)) {
      throw new UserError(
        `The bounds of ${name}, ${quantity(min, unit)} to ${quantity(max, unit)}, leave it no room. Give the lower one first.`,
      );
    }
    const step = clamp(
      DERIVATIVE_SHARE * Math.abs(clamp(start, min, max)),
      1e-4 * (max - min),
      0.1 * (max - min),
    );
    return { name, label, unit, start, min, max, step, inFeed: info.feedElement !== null };
  });
  const twice = variables.find(
    ({ name }, at) => variables.findIndex((other) => other.name === name) < at,
  );
  if (twice) throw new UserError(`${twice.name} is named twice. Name each parameter once.`);
  return variables;
}

function accepts(model: Model, name: string, value: number): boolean {
  try {
    modelParameters(withValues(model, { [name]: value }));
    return true;
  } catch (error) {
    if (error instanceof UserError) return false;
    throw error;
  }
}
