// The comment lines that carry a trace's name and provenance through a file of any format.
import { ORIGINS, type Provenance, type Trace } from "../trace.ts";
import { unescapeComment } from "./csv-table.ts";

const OPENING = "Written by Boresight";
const DETAIL_JOINT = " = ";
const MOST_LINES = 2000;

export interface Stamp {
  name?: string;
  provenance?: Provenance;
  correctedByAnalyzer: boolean;
  /** Every `key: value` line, for what a format adds of its own. */
  fields: Map<string, string>;
}

/** Not yet escaped, and without comment marks. */
export function stampLines(
  trace: Trace,
  fields: Record<string, string | number | undefined> = {},
): string[] {
  const { origin, source, createdAt, details = {}, notes } = trace.provenance;
  const entries = [
    ["name", trace.name],
    ["origin", origin],
    ["source", source],
    ["created", createdAt],
    ...Object.entries(details).map(([label, text]) => ["detail", label + DETAIL_JOINT + text]),
    ["notes", notes],
    ["corrected_by_analyzer", trace.correctedByAnalyzer ? "yes" : undefined],
    ...Object.entries(fields),
  ];
  return [
    OPENING,
    ...entries.flatMap(([key, value]) => (value === undefined ? [] : `${key}: ${value}`)),
  ];
}

/** What the names of a file's traces begin with. Reading adds the rest again. */
export function sharedName(traces: readonly [Trace, ...Trace[]]): string {
  const [words, ...others] = traces.map(({ name }) => name.split(" ")) as [string[], ...string[][]];
  const end = words.findIndex((word, index) => others.some((other) => other[index] !== word));
  return end > 0 ? words.slice(0, end).join(" ") : traces[0].name;
}

/** The text of a comment line, as written or as a spreadsheet saved it again. */
function commentText(line: string): string | undefined {
  const [mark] = /^\s{0,40}"?(?:[#!]|comment\s)\s?/i.exec(line) ?? [];
  if (mark === undefined) return undefined;
  const text = line.slice(mark.length);
  const hasQuotedCells = mark.includes('"') || /[,;\t]"/.test(text);
  return unescapeComment(hasQuotedCells ? text.replace(/"("?)/g, "$1") : text);
}

export function readStamp(lines: readonly string[]): Stamp | undefined {
  const comments = lines.slice(0, MOST_LINES).flatMap((line) => commentText(line) ?? []);
  const start = comments.findIndex((comment) => comment.toLowerCase() === OPENING.toLowerCase());
  if (start < 0) return undefined;
  const fields = new Map<string, string>();
  const details: [string, string][] = [];
  for (const comment of comments.slice(start + 1)) {
    const [, key, value = ""] = /^(\w{1,40}): ?(.*)$/s.exec(comment) ?? [];
    const [label = "", ...text] = value.split(DETAIL_JOINT);
    if (key === "detail") details.push([label, text.join(DETAIL_JOINT)]);
    else if (key !== undefined) fields.set(key.toLowerCase(), value);
  }
  const origin = ORIGINS.find((known) => known === fields.get("origin")?.toLowerCase());
  const [source = "", createdAt, notes] = ["source", "created", "notes"].map((key) =>
    fields.get(key),
  );
  return {
    name: fields.get("name"),
    provenance: origin && {
      origin,
      source,
      ...(createdAt !== undefined && { createdAt }),
      ...(details.length > 0 && { details: Object.fromEntries(details) }),
      ...(notes !== undefined && { notes }),
    },
    correctedByAnalyzer: fields.get("corrected_by_analyzer") === "yes",
    fields,
  };
}

/** A stamp's field, if it holds a number. */
export function stampNumber(stamp: Stamp | undefined, key: string): number | undefined {
  const value = Number(stamp?.fields.get(key) || NaN);
  return Number.isFinite(value) ? value : undefined;
}
