import { DECK_UNITS } from "./expression.ts";

const NUMBER = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[ed][+-]?\d+)?$/i;
const WIRE_FIELDS = 9;
/** A wire as programs write them by the thousand, which needs none of the care below. */
const TIDY_WIRE = /^(?:[ \t]+\d+){2}(?:[ \t]+-?\d+(?:\.\d+)?(?:[eE][+-]?\d+)?){7}\s*$/;

/** A field's value if it is a plain number, Fortran's `1.0D-3` included. */
export function plainNumber(field: string): number | undefined {
  return NUMBER.test(field) ? Number(field) || Number(field.replace(/d/i, "e")) : undefined;
}

const NEEDED_FIELDS = new Map([
  ["GW", WIRE_FIELDS],
  ["GH", WIRE_FIELDS],
  ["GA", 6],
]);

const spacedFields = (body: string): string[] =>
  body.split(/[\s;]+/).filter((field) => field !== "");

/** Whether spaces or semicolons part all the card's fields, so that its commas lie inside numbers. */
export function hasInnerCommas(name: string, body: string): boolean {
  const fields = spacedFields(body);
  return (
    fields.length >= (NEEDED_FIELDS.get(name) ?? 3) &&
    body.includes(",") &&
    fields.every(
      (field, index) => !field.includes(",") || (index >= 2 && !/\..*,|,.*\.|,\d*,/.test(field)),
    )
  );
}

/** True where a wire or a symbol has a decimal comma, and no wire parts its fields with commas. */
export function usesDecimalCommas(cards: readonly { name: string; body: string }[]): boolean {
  const wires = cards.filter(({ name }) => NEEDED_FIELDS.has(name));
  const withCommas = wires.filter(({ body }) => body.includes(","));
  return (
    withCommas.every(({ name, body }) => hasInnerCommas(name, body)) &&
    (withCommas.some(({ body }) => /,\d/.test(body)) ||
      cards.some(({ name, body }) => name === "SY" && /=\s*-?\d+,\d/.test(body)))
  );
}

/** With points for its decimal commas. Those between definitions or arguments stay. */
export function withDecimalPoints(name: string, body: string): string {
  if (name !== "SY" && !hasInnerCommas(name, body)) return body;
  return body.replace(
    name === "SY" || body.includes("(") ? /(?<=(?<![\p{L}\d_])\d{1,30}),(?=\d)/gu : /,/g,
    ".",
  );
}

/** Splits at each separator that is outside brackets. */
function splitOutsideBrackets(body: string, separator: RegExp): string[] {
  if (!body.includes("(")) return body.split(separator);
  const parts: string[] = [];
  let [depth, start, scanned] = [0, 0, 0];
  for (const match of body.matchAll(separator)) {
    for (; scanned < match.index; scanned++) {
      depth += body[scanned] === "(" ? 1 : body[scanned] === ")" ? -1 : 0;
    }
    if (depth > 0) continue;
    parts.push(body.slice(start, match.index));
    start = match.index + match[0].length;
  }
  return [...parts, body.slice(start)];
}

/** Puts `len / 2` and `135 ft` together again after the split at spaces. */
function rejoin(parts: string[], wholeFields: number, symbolNames: ReadonlySet<string>): string[] {
  const fields: string[] = [];
  for (const part of parts) {
    const previous = fields.at(-1) ?? "";
    const name = part.toLowerCase();
    const isUnit =
      fields.length > wholeFields &&
      DECK_UNITS.has(name) &&
      !symbolNames.has(name) &&
      NUMBER.test(previous);
    const continues = /^(?:[*/^]|[+-]$)/.test(part) || /[-+*/^]$/.test(previous);
    if (previous !== "" && (isUnit || continues)) fields[fields.length - 1] += ` ${part}`;
    else fields.push(part);
  }
  return fields;
}

/** NEC's punched-card columns, in which a blank is zero and neighbours may touch. */
function fixedColumns(body: string, wholeFields: number): string[] | undefined {
  const fields: string[] = [];
  for (let at = 0; at < body.trimEnd().length;) {
    const isWhole = fields.length < wholeFields;
    const width = fields.length === 0 ? 3 : isWhole ? 5 : 10;
    const field = body.slice(at, (at += width));
    if (field.trim() !== "" && !(isWhole ? /^ *-?\d+$/.test(field) : NUMBER.test(field.trim()))) {
      return undefined;
    }
    fields.push(field.trim());
  }
  return fields;
}

/** The fields of one card. SY cards add their names to `symbolNames`. */
export function splitFields(
  name: string,
  body: string,
  isGeometry: boolean,
  symbolNames: Set<string>,
): string[] {
  if (name === "GW" && TIDY_WIRE.test(body)) return body.trim().split(/\s+/);
  if (name === "SY") {
    const definitions = splitOutsideBrackets(body, /[,;]/g).map((part) => part.trim());
    for (const part of definitions) symbolNames.add(part.split("=")[0]!.trim().toLowerCase());
    return definitions.filter((part) => part !== "");
  }
  // 4nec2's editor parts fields with tabs, so that `a -b` is one formula there.
  const tabbed = body.trim().split("\t");
  if (
    name === "GW" &&
    tabbed.length === WIRE_FIELDS &&
    tabbed.every((field) => /^[^,;]+$/.test(field)) &&
    /[a-z)] +[+-]\w/i.test(body)
  )
    return tabbed.map((field) => field.trim());
  const wholeFields = isGeometry ? 2 : 4;
  const inner = body
    .replace(/\s+/g, " ")
    .trim()
    .replace(/^[,;] ?/, "");
  const parts = splitOutsideBrackets(inner, / ?[,;] ?| /g);
  while (parts.at(-1) === "") parts.pop();
  const allPlain = parts.every((part) => NUMBER.test(part));
  const fields = allPlain ? parts : rejoin(parts, wholeFields, symbolNames);

  const cannotBeFree =
    (name === "GW" && fields.length < WIRE_FIELDS) ||
    fields.slice(0, wholeFields).some((field) => /\.\d*[1-9]|[1-9]\d*\./.test(field)) ||
    (!allPlain && symbolNames.size === 0 && fields.some((field) => /[\d.]-[\d.]/.test(field)));
  return (cannotBeFree && !body.includes("\t") && fixedColumns(body, wholeFields)) || fields;
}
