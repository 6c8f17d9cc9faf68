import { plainNumbers } from "./plain-numbers.ts";
import { quoted, unquoted } from "./text.ts";
import type { Reading } from "./reading.ts";

const ZERO = 0x30;
const LETTERS_START = 0x41;

/** A finite decimal number, or NaN. `Number` alone would also take blanks and `0x10`. */
export function decimalValue(text: string): number {
  const value = Number(text);
  if (value === 0) return text.includes("0") && !/[box]/i.test(text) ? value : NaN;
  if (text.charCodeAt(0) === ZERO && text.charCodeAt(1) >= LETTERS_START) return NaN;
  if (Number.isFinite(value)) return value;
  const fortran = /^[+-]?[\d.]{1,30}d[+-]?\d{1,3}$/i.test(text)
    ? Number(text.replace(/d/i, "e"))
    : NaN;
  return Number.isFinite(fortran) ? fortran : NaN;
}

/**
 * The fields of a line in a format that holds only numbers. Commas are decimal marks where spaces
 * or semicolons part the fields and no point occurs; otherwise they part fields too.
 */
export function fieldsOf(written: string): string[] {
  const line = unquoted(written);
  if (!/[,;]/.test(line)) return line.trim().split(/\s+/);
  const split = (text: string, separator: RegExp): string[] =>
    text.split(separator).filter((field) => field !== "");
  const spaced = split(line, /[\s;]+/).filter((field) => !/^,+$/.test(field));
  const hasDecimalCommas =
    spaced.length > 1 &&
    !line.includes(".") &&
    spaced.every((field) => /^[^,]*$|^[+-]?\d*,\d[^,]*$/.test(field));
  return hasDecimalCommas ? spaced.map((field) => field.replace(",", ".")) : split(line, /[\s;,]+/);
}

/** Every field of the line as a number. */
export function numbersOn(reading: Reading, line: number, content: string): number[] {
  const plain = plainNumbers(content, " ", ".");
  if (plain) return plain;
  return fieldsOf(content).map((field) => {
    const value = decimalValue(field);
    if (Number.isNaN(value))
      reading.fail(line, `${quoted(field)} is not a number. Correct or delete the line.`);
    return value;
  });
}

/** The lowest and the highest of many numbers, passing over NaN. */
export function rangeOf(values: readonly number[]): [min: number, max: number] {
  let [min, max] = [Infinity, -Infinity];
  for (const value of values) {
    if (value < min) min = value;
    if (value > max) max = value;
  }
  return [min, max];
}

/** The share of the numbers, NaN aside, that pass a test. */
export function shareOf(values: readonly number[], passes: (value: number) => boolean): number {
  let [passed, all] = [0, 0];
  for (const value of values) {
    if (Number.isNaN(value)) continue;
    all++;
    if (passes(value)) passed++;
  }
  return all === 0 ? 0 : passed / all;
}

/** Short enough for a message. */
export const brief = (value: number): string => String(Number(value.toPrecision(6)));

export const briefRange = (values: readonly number[]): string =>
  rangeOf(values).map(brief).join(" to ");

/** Groups items by a key, in the order in which the keys first occur. */
export function groupBy<Item, Key>(
  items: readonly Item[],
  keyOf: (item: Item) => Key,
): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return groups;
}
