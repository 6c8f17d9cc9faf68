import { UserError } from "../../shared/errors.ts";
import { formatQuantity, parseQuantity, type Unit } from "../../shared/units.ts";

export interface QuantityRule {
  unit: Unit;
  min?: number;
  max?: number;
  integer?: boolean;
  /** A further check; returns what is wrong with the value. */
  validate?(value: number): string | undefined;
}

const BARE_NUMBER = /^[\d\s.,+\-−]+$/;

/** Nobody means this many megahertz. */
const SURELY_HERTZ = 1e6;

/**
 * Reads what was typed over `shown`. A bare number keeps the unit that was on show, so 480 typed
 * over "470 MHz" is 480 MHz.
 */
export function readQuantity(text: string, shown: string, rule: QuantityRule): number {
  const { unit, min = -Infinity, max = Infinity } = rule;
  if (text.trim() === "") throw new UserError("Type a value.");
  const shownUnit = unit === "" ? "" : (/ (\S+)$/.exec(shown)?.[1] ?? "");
  const asTyped = parseQuantity(text, unit);
  const borrows = BARE_NUMBER.test(text) && !(unit === "Hz" && asTyped >= SURELY_HERTZ);
  const value = borrows ? parseQuantity(text + shownUnit, unit) : asTyped;
  const write = (quantity: number): string => formatQuantity(quantity, unit);
  if (rule.integer && !Number.isInteger(value)) throw new UserError("Type a whole number.");
  if (value < min) throw new UserError(`${write(value)} is too low: the least is ${write(min)}.`);
  if (value > max) throw new UserError(`${write(value)} is too high: the most is ${write(max)}.`);
  const problem = rule.validate?.(value);
  if (problem) throw new UserError(problem);
  return value;
}
