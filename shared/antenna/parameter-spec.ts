import { UserError } from "../errors.ts";
import { formatQuantity } from "../units.ts";
import type { Model, ParameterInfo } from "./model.ts";
import type { ParameterSpec } from "./templates/template.ts";

function checkValue({ name, unit, limits, integer }: ParameterSpec, value: number): void {
  const shown = (number: number): string => formatQuantity(number, unit);
  const allowed = limits ? value >= limits[0] && value <= limits[1] : value > 0;
  if (allowed && (!integer || Number.isInteger(value))) return;
  const range = !limits
    ? "above 0"
    : limits[1] === Infinity
      ? `${shown(limits[0])} or more`
      : `from ${shown(limits[0])} to ${shown(limits[1])}`;
  throw new UserError(
    `${name} cannot be ${shown(value)}: it must be ${integer ? "a whole number " : ""}${range}.`,
  );
}

/** A declared parameter with the model's value for it, which must be a possible one. */
export function settleParameter(
  spec: ParameterSpec,
  values: Model["values"],
  feedElement: string | null = null,
): ParameterInfo {
  const { name, label, description, unit, initial, integer = false } = spec;
  const value = Object.hasOwn(values, name) ? values[name]! : initial;
  checkValue(spec, value);
  const [min, max] = spec.usual ?? [initial / 2, initial * 1.5];
  // A value outside the usual range still gets room to move.
  const room = integer ? 0 : Math.abs(value) / 4;
  const [least, most] = spec.limits ?? [0, Infinity];
  return {
    name,
    label,
    description,
    unit,
    value,
    defaultValue: initial,
    min: value < min ? Math.max(least, value - room) : min,
    max: value > max ? Math.min(most, value + room) : max,
    integer,
    continuous: !integer && !spec.nominal,
    feedElement,
  };
}
