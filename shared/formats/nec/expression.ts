import { UserError } from "../../errors.ts";
import { toDegrees, toRadians } from "../../numerics/angles.ts";
import { MAX_EXPRESSION_DEPTH } from "../limits.ts";
import { quoted } from "../text.ts";

/** 4nec2's units: predefined factors to SI. */
export const DECK_UNITS = new Map<string, { factor: number; unit: "m" | "F" | "H" }>([
  ["mm", { factor: 1e-3, unit: "m" }],
  ["cm", { factor: 1e-2, unit: "m" }],
  ["m", { factor: 1, unit: "m" }],
  ["in", { factor: 0.0254, unit: "m" }],
  ["ft", { factor: 0.3048, unit: "m" }],
  ["pf", { factor: 1e-12, unit: "F" }],
  ["nf", { factor: 1e-9, unit: "F" }],
  ["uf", { factor: 1e-6, unit: "F" }],
  ["nh", { factor: 1e-9, unit: "H" }],
  ["uh", { factor: 1e-6, unit: "H" }],
]);

const roundHalfAway = (x: number): number => Math.sign(x) * Math.round(Math.abs(x));

const FUNCTIONS = new Map<string, (x: number, y: number) => number>([
  ["sin", (x) => Math.sin(toRadians(x))],
  ["cos", (x) => Math.cos(toRadians(x))],
  ["tan", (x) => Math.tan(toRadians(x))],
  ["atn", (x) => toDegrees(Math.atan(x))],
  ["sqr", (x) => Math.sqrt(x)],
  ["sqrt", (x) => Math.sqrt(x)],
  ["exp", (x) => Math.exp(x)],
  ["log", (x) => Math.log(x)],
  ["log10", (x) => Math.log10(x)],
  ["abs", (x) => Math.abs(x)],
  ["sgn", (x) => Math.sign(x)],
  ["fix", (x) => Math.trunc(x)],
  ["int", roundHalfAway],
  ["mod", (x, y) => x % y],
  ["min", (x, y) => Math.min(x, y)],
  ["max", (x, y) => Math.max(x, y)],
]);

const POWER_RANK = 5;
const OPERATORS = new Map<string, [rank: number, apply: (a: number, b: number) => number]>([
  ["+", [1, (a, b) => a + b]],
  ["-", [1, (a, b) => a - b]],
  ["*", [2, (a, b) => a * b]],
  ["/", [2, (a, b) => a / b]],
  ["^", [POWER_RANK, (a, b) => a ** b]],
]);
/** What 4nec2 takes for "true" is not documented, so a deck that computes with it is refused. */
const LOGIC = /^(?:[<>=]|and|or|not|xor|eqv)$/;

const TOKEN = /(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?|[\p{L}_][\p{L}\d_]*|#\d+|\S/gu;

/** The radius of American wire gauge `#12`; `#00` is gauge −1. */
function gaugeRadiusM(digits: string): number {
  const gauge = /^0+$/.test(digits) ? 1 - digits.length : Number(digits);
  return 0.0635e-3 * 92 ** ((36 - gauge) / 39);
}

export interface Evaluation {
  value: number;
  usesSymbols: boolean;
  /** `int` gave a result that depends on whether it rounds or truncates. */
  roundedByInt: boolean;
  /** The unit of a plain quantity, such as `30mm` or `#12`. */
  unit?: "m" | "F" | "H";
}

/** Works out one of 4nec2's expressions. `symbols` is keyed in lower case. */
export function evaluate(source: string, symbols: ReadonlyMap<string, number>): Evaluation {
  const tokens = source.toLowerCase().match(TOKEN) ?? [];
  const result: Evaluation = { value: 0, usesSymbols: false, roundedByInt: false };
  let at = 0;

  function fail(reason: string): never {
    throw new UserError(`${quoted(source)} ${reason}.`);
  }

  function unexpected(token: string | undefined): never {
    if (token === undefined) fail("is not complete");
    if (LOGIC.test(token)) fail(`uses "${token}"; comparisons and logic are not supported`);
    fail(`is not a number or a formula: ${quoted(token)} is out of place`);
  }

  function expect(token: string): void {
    if (tokens[at] !== token) unexpected(tokens[at]);
    at++;
  }

  function named(name: string, depth: number): number {
    const apply = FUNCTIONS.get(name);
    if (apply && tokens[at] === "(") {
      at++;
      const x = formula(0, depth + 1);
      if (apply.length === 2) expect(",");
      const y = apply.length === 2 ? formula(0, depth + 1) : 0;
      expect(")");
      if (name === "int" && roundHalfAway(x) !== Math.trunc(x)) result.roundedByInt = true;
      return apply(x, y);
    }
    result.usesSymbols ||= symbols.has(name);
    // `m` is too likely a forgotten symbol to stand alone as a unit.
    const unit = name === "m" ? undefined : DECK_UNITS.get(name);
    const value = symbols.get(name) ?? (name === "pi" ? Math.PI : unit?.factor);
    if (value !== undefined) return value;
    if (LOGIC.test(name)) unexpected(name);
    if (tokens[at] === "(") fail(`calls the unknown function "${name}"`);
    const spelling = source.slice(source.toLowerCase().indexOf(name)).slice(0, name.length);
    throw new UserError(`the symbol ${quoted(spelling)} is not defined. Add an SY card above it.`);
  }

  function operand(depth: number): number {
    const token = tokens[at++];
    if (token === "-") return -formula(POWER_RANK, depth + 1);
    if (token === "+") return formula(POWER_RANK, depth + 1);
    let value: number;
    if (token === "(") {
      value = formula(0, depth + 1);
      expect(")");
    } else if (token === undefined) unexpected(token);
    else if (/^\.?\d/.test(token)) value = Number(token);
    else if (/^#\d/.test(token)) value = gaugeRadiusM(token.slice(1));
    else if (/^[\p{L}_]/u.test(token)) value = named(token, depth);
    else unexpected(token);
    const unit = DECK_UNITS.get(tokens[at] ?? "");
    if (!unit) return value;
    at++;
    return value * unit.factor;
  }

  function formula(lowestRank: number, depth: number): number {
    if (depth > MAX_EXPRESSION_DEPTH)
      fail(`nests deeper than the limit of ${MAX_EXPRESSION_DEPTH}`);
    let value = operand(depth);
    for (;;) {
      const operator = OPERATORS.get(tokens[at] ?? "");
      if (!operator || operator[0] < lowestRank) return value;
      const [rank, apply] = operator;
      at++;
      value = apply(value, formula(rank === POWER_RANK ? rank : rank + 1, depth + 1));
    }
  }

  result.value = formula(0, 0);
  if (at < tokens.length) unexpected(tokens[at]);
  if (!Number.isFinite(result.value)) fail("does not give a finite number");
  const [, unitName] =
    /^[+-]?[\d.][\d.e+-]* ?\*? ?([a-z]+)$/.exec(source.trim().toLowerCase()) ?? [];
  const unit = /^#\d+$/.test(source.trim()) ? "m" : DECK_UNITS.get(unitName ?? "")?.unit;
  if (unit && !result.usesSymbols) result.unit = unit;
  return result;
}
