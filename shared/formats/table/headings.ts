import type { Block, TextLine } from "./blocks.ts";
import { cellValue, splitCells, type Dialect } from "./cells.ts";
import { isComment } from "./dialect.ts";
import { isAxis, parameterNamed, roleOf } from "./roles.ts";

const LINES_SEARCHED = 8;
const LONGEST_HEADING = 300;
const UNIT =
  /^[[(]?(?:[kmgt]?hz|db[a-z]{0,2}|deg(?:rees?)?\.?|rad(?:ians?)?|°|ohms?|Ω|lin(?:ear)?|v\/m|-|)[\])]?$/i;

export interface Headings {
  /** One for each column; empty where it has none. */
  names: string[];
  /** The rest of the preamble. */
  remarks: TextLine[];
  /** Set where a row names an axis but has fewer names than the data has columns. */
  shortLine?: number;
}

/** Splits where `separator` matches outside brackets, and not inside CST's `S1,1/abs,dB`. */
function splitOutside(text: string, separator: RegExp): string[] {
  const masked = text.replace(
    /\((?:[^()]|\([^()]{0,80}\)){0,80}\)|\[[^[\]]{0,80}\]|'[^']{0,80}'|S\d,\d(?:\/\w+,\w+)?/g,
    (kept) => "x".repeat(kept.length),
  );
  const parts: string[] = [];
  let start = 0;
  for (const match of masked.matchAll(separator)) {
    parts.push(text.slice(start, match.index).trim());
    start = match.index + match[0].length;
  }
  return [...parts, text.slice(start).trim()];
}

/** Words, with a unit joined to the name before it. */
function namesWithUnits(text: string): string[] {
  const names: string[] = [];
  for (const part of splitOutside(text, /[\s,]+/g)) {
    const joins =
      names.length > 0 &&
      (UNIT.test(part) ||
        /^[[(/]|^(?:in|loss|pha)$/i.test(part) ||
        /(?:\/| in)$/.test(names.at(-1)!));
    if (joins) names[names.length - 1] += ` ${part}`;
    else names.push(part);
  }
  return names;
}

/** The ways in which a line might be a row of headings, the likeliest first. */
function* splits(written: string, { delimiter }: Dialect): Generator<string[]> {
  const text = written.replace(
    /^\s{0,40}(?:[#!%]+|\/\/(?: >>)?) {0,40}(?:(?:DATA|columns?:?) (?=.*freq))?/i,
    "",
  );
  const isSpaced = delimiter === " " || delimiter === ", ";
  // The PNA quotes part of a name, as in "A,1"(REAL).
  if (!isSpaced || text.includes('"'))
    yield splitCells(text.replace(/"(\(\w{1,9}\))/g, '$1"'), delimiter);
  if (text.length > 20_000) return;
  const bare = text.replaceAll('"', "").trim();
  if (delimiter === "," || delimiter === ";") yield splitOutside(bare, new RegExp(delimiter, "g"));
  for (const separator of [/\t+/g, /\s{2,}|\t/g, /[,;]/g]) yield splitOutside(bare, separator);
  yield namesWithUnits(bare);
  yield splitOutside(bare, /\s+/g);
  if (text.includes('"')) yield splitOutside(bare, /[\s,;]+/g).filter((name) => name !== "");
  // A frequency with its unit, and then all the rest.
  const [, axis, rest] = /^(freq\w*\W{0,6}[kmgt]?hz[\])]?)\W+(.+)$/i.exec(bare) ?? [];
  if (axis !== undefined && rest !== undefined) yield [axis, rest];
}

function withoutEmptyEnd(cells: string[]): string[] {
  return cells
    .slice(0, cells.findLastIndex((cell) => cell !== "") + 1)
    .map((cell) => cell.slice(0, LONGEST_HEADING));
}

/** Whether a unit in brackets was parted from its name. */
const tearsUnits = ([first = "", ...others]: readonly string[]): boolean =>
  !/^[[(]/.test(first) && others.some((name) => /^[[(]\w+[\])]/.test(name));

/** The line as one name for each column, if it can be that. */
function asRow(text: string, block: Block, dialect: Dialect): string[] | undefined {
  const filled = Array.from({ length: block.width }, (_, column) => column).filter((column) =>
    block.rows
      .slice(0, 50)
      .some((row) => (row.cells ? row.cells[column] : column < row.values.length)),
  );
  const rows = [...splits(text, dialect)]
    .map(withoutEmptyEnd)
    .filter((cells, way) => way === 0 || !tearsUnits(cells));
  const exact = rows.find((cells) => cells.length === block.width);
  if (exact) return exact;
  const packed = rows.find((cells) => cells.length === filled.length && !cells.includes(""));
  if (packed)
    return Array.from({ length: block.width }, (_, column) => packed[filled.indexOf(column)] ?? "");
  // Analyzers fill a last column with zeros, and give it no name.
  const isPadded = block.rows.every(({ values }) => values[block.width - 1] === 0);
  const short = isPadded && rows.find((cells) => cells.length === block.width - 1);
  if (short && block.width > 2) return [...short, ""];
  // The last columns have a name, but no values.
  const isDelimited = dialect.delimiter !== " " && dialect.delimiter !== ", ";
  return isDelimited && rows[0]!.length > block.width && !isComment(text)
    ? rows[0]!.slice(0, block.width)
    : undefined;
}

/** `Frequency, 2.4 GHz` is a setting, and `Angle, 2400` a row of headings. */
function namesAxis(names: readonly string[], dialect: Dialect): boolean {
  const roles = names.map(roleOf);
  const isSetting =
    names.length <= 3 &&
    roles[0] === "frequency" &&
    /^[+-]?\d/.test(names[1]!) &&
    !Number.isNaN(cellValue(names[1]!.split(" ")[0]!, dialect.decimal));
  return (
    roles.some(isAxis) &&
    !isSetting &&
    !/^(?:start|stop|cent(?:er|re))|^(?:[xy]\W?)?units?$|[:=]$/i.test(names[0]!) &&
    !names.some((name) => /^[:=]$/.test(name)) &&
    !/^freq\w* unit/i.test(names.join(" "))
  );
}

export function findHeadings(block: Block, dialect: Dialect): Headings {
  const near = block.preamble.filter(({ text }) => /[\p{L}\d°]/u.test(text)).slice(-LINES_SEARCHED);
  const rows = near.map(({ text }) => asRow(text, block, dialect));
  const isUnits = (names: readonly string[] | undefined): boolean =>
    names?.every((name) => UNIT.test(name)) ?? false;
  let at = rows.findLastIndex(
    (names) => names !== undefined && namesAxis(names, dialect) && !isUnits(names),
  );
  const last = near.at(-1);
  if (
    at < 0 &&
    rows.at(-1) &&
    (isUnits(rows.at(-1)) ||
      rows
        .at(-1)!
        .slice(1)
        .some((name) => roleOf(name) !== "unknown") ||
      !/^\s*[#!%]|[:=]/.test(last!.text))
  ) {
    at = near.length - (isUnits(rows.at(-1)) && rows.at(-2) ? 2 : 1);
  }
  if (at < 0) {
    const short = last && withoutEmptyEnd(splitCells(last.text, dialect.delimiter));
    const isShort =
      short && short.length >= 2 && short.length < block.width && namesAxis(short, dialect);
    return {
      names: Array<string>(block.width).fill(""),
      remarks: block.preamble,
      ...(isShort && { shortLine: last.line }),
    };
  }
  const used = [near[at]!];
  let names = rows[at]!;
  const below = near[at + 1];
  const units = below && (rows[at + 1] ?? splitCells(below.text, dialect.delimiter));
  if (
    units &&
    at + 2 === near.length &&
    (isUnits(units) || (rows[at + 1] && units.slice(1).every((name) => roleOf(name) !== "unknown")))
  ) {
    names = names.map((name, column) => `${name} ${units[column] ?? ""}`.trim());
    used.push(below);
  }
  // A row of group names, such as S11 over two columns and S21 over the next two.
  const above = near[at - 1];
  const groups =
    above?.line === near[at]!.line - 1 && !isComment(above.text) && dialect.delimiter !== " "
      ? splitCells(above.text, dialect.delimiter)
      : [];
  if (groups.filter((group) => /^s\d\d$/i.test(group)).length > 1 && !names.some(parameterNamed)) {
    let group = "";
    names = names.map((name, column) =>
      roleOf(name) === "frequency" ? name : `${(group = groups[column] || group)} ${name}`.trim(),
    );
  }
  return { names, remarks: block.preamble.filter((line) => !used.includes(line)) };
}
