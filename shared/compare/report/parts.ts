import { markup, type Content, type Markup } from "../../plot/markup.ts";
import { ORIGIN_LABELS, type Provenance } from "../../trace.ts";
import { NOT_DEFINED } from "../wording.ts";

export const originBadge = ({ origin }: Provenance): Markup =>
  markup`<span class="origin ${origin}">${ORIGIN_LABELS[origin]}</span>`;

export const warningBoxes = (warnings: readonly string[]): Markup[] =>
  warnings.map((warning) => markup`<p class="warning">${warning}</p>`);

export const bullets = (items: readonly string[], style = ""): Content =>
  items.length > 0 &&
  markup`<ul class="${style}">${items.map((item) => markup`<li>${item}</li>`)}</ul>`;

export const facts = (rows: readonly (readonly [label: string, text: Content])[]): Markup =>
  markup`<dl>${rows.map(([label, text]) => markup`<dt>${label}</dt><dd>${text}</dd>`)}</dl>`;

/** The first cell of each row heads it. `prose` sets the cells flush left. */
export function table(
  head: readonly Content[],
  rows: readonly (readonly Content[])[],
  { caption, prose }: { caption?: string; prose?: boolean } = {},
): Markup {
  const cell = (content: Content): Markup =>
    markup`<td${content === NOT_DEFINED && markup` class="quiet"`}>${content}</td>`;
  return markup`<table${prose && markup` class="prose"`}>${caption && markup`<caption>${caption}</caption>`}
<thead><tr>${head.map((content) => markup`<th scope="col">${content}</th>`)}</tr></thead>
<tbody>${rows.map(([first, ...rest]) => markup`<tr><th scope="row">${first}</th>${rest.map(cell)}</tr>\n`)}</tbody></table>`;
}

/** Such as "2026-03-01 14:05 UTC". Text that is no ISO time stays as it is. */
export const formatTime = (iso: string): string =>
  iso.replace(/^(\d{4}-\d\d-\d\d)T(\d\d:\d\d)[:\d.]*Z$/, "$1 $2 UTC");
