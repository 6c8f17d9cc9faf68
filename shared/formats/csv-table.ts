import Papa from "papaparse";

export type Cell = string | number | boolean | null | undefined;

/** What a spreadsheet would run, and text that already begins with the apostrophe that stops it. */
const FORMULA = /^(?:\s*[=+\-@]|[\t\r'])/;
/** Where a spreadsheet set to another separator would start a cell with a formula. */
const FORMULA_AFTER_SEPARATOR = /([;\t\r\n] {0,40})(?=[=+\-@'])/g;

function cellText(cell: Cell): string {
  if (typeof cell === "number") return Number.isFinite(cell) ? String(cell) : "";
  const text = String(cell ?? "").replace(FORMULA_AFTER_SEPARATOR, "$1'");
  return FORMULA.test(text) ? `'${text}` : text;
}

/** Undoes the guard that `writeCsvTable` puts on text. */
export function unguardedCell(text: string): string {
  return text.replace(/^'/, "").replace(/([;\t] {0,40})'(?=[=+\-@'])/g, "$1");
}

/** Keeps a comment on its line, and in a spreadsheet out of any cell that could run. */
export function escapeComment(text: string): string {
  return text
    .replace(/\p{Cs}/gu, "\uFFFD")
    .replace(
      /%(?=[\da-f]{2})|(?<=[,;] {0,200})"|[\p{Cc}\p{Cf}\u2013\u2212\uff01-\uff5e]|[^\S ]|[,;](?= {0,200}(?:[=+\-@]|$))|^ | $/giu,
      encodeURIComponent,
    );
}

export function unescapeComment(text: string): string {
  return text.replace(/(?:%[\da-f]{2})+/gi, (escaped) => {
    try {
      return decodeURIComponent(escaped);
    } catch {
      return escaped;
    }
  });
}

/** A CSV file in which text stays text in a spreadsheet. Each comment becomes a `#` line on top. */
export function writeCsvTable(
  header: readonly string[],
  rows: readonly (readonly Cell[])[],
  comments: readonly string[] = [],
): string {
  const cells = [header, ...rows].map((row) => row.map(cellText));
  const lines = comments.map((comment) => `# ${escapeComment(comment)}`);
  return `${[...lines, Papa.unparse(cells, { newline: "\n" })].join("\n")}\n`;
}
