import { UserError } from "../errors.ts";
import { parseQuantity } from "../units.ts";
import type { ParameterInfo } from "./model.ts";

const MAX_LISTED = 40;

export function unknownParameter(name: string, parameters: readonly ParameterInfo[]): UserError {
  const names = parameters.slice(0, MAX_LISTED).map((parameter) => parameter.name);
  const more = parameters.length > MAX_LISTED ? ` and ${parameters.length - MAX_LISTED} more` : "";
  return new UserError(
    names.length === 0
      ? `The model has no parameter "${name}", nor any other. A deck's parameters are its SY symbols.`
      : `The model has no parameter "${name}". It has ${names.join(", ")}${more}.`,
  );
}

const plain = (name: string): string => name.trim().toLowerCase();

/** Whether a typed name means this parameter: in any case, and `plate-height` for `plateHeight`. */
export const isNamed = (name: string, typed: string): boolean =>
  plain(name) === plain(typed).replaceAll("-", "");

export function findParameter(parameters: readonly ParameterInfo[], typed: string): ParameterInfo {
  const found = parameters.find(({ name }) => isNamed(name, typed));
  if (!found) throw unknownParameter(typed, parameters);
  return found;
}

/** Reads `330mm` in the parameter's unit. */
export function parseParameterValue(
  { name, unit }: Pick<ParameterInfo, "name" | "unit">,
  text: string,
): number {
  try {
    return parseQuantity(text, unit);
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    const hasUnit = unit === "" && /\d\s*[a-z]+$/i.test(text);
    throw new UserError(
      hasUnit
        ? `${name} is a plain number, so "${text}" cannot be converted. Type it without a unit, on the scale that the model uses for it.`
        : `${name}: ${error.message}`,
    );
  }
}

/** Splits `NAME=VALUE`. */
export function splitAssignment(
  text: string,
  example = "length=330mm",
): [name: string, value: string] {
  const [, name, value] = /^([^=]+)=(.+)$/s.exec(text) ?? [];
  if (name === undefined || value === undefined) {
    throw new UserError(`"${text}" needs a name, an equals sign and a value, like ${example}.`);
  }
  return [name.trim(), value.trim()];
}
