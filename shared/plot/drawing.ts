// What the rectangular and the polar plot share: curves, the legend and the frame.
import { traceColour } from "../palette.ts";
import { markup, type Content, type Markup } from "./markup.ts";

export interface Series {
  label: string;
  /** On a polar plot, angles in degrees. */
  x: readonly number[];
  /** Null breaks the line. */
  y: readonly (number | null)[];
  /** Default: the palette's, in order. */
  colour?: string;
  style?: "solid" | "dashed" | "dotted";
  /** Marks each sample. */
  dots?: boolean;
}

export interface Picture {
  /** Names the picture for a screen reader, and heads it where `showTitle` is set. */
  title: string;
  showTitle?: boolean;
  /** Default true. */
  showLegend?: boolean;
  series: Series[];
  width?: number;
  /** Without the title and legend. */
  height?: number;
}

export type Spot = readonly [x: number, y: number];

export const INK = "#333a42";
export const GRID = "#dde1e6";
const DASHES = { solid: "none", dashed: "7 4", dotted: "1.5 3.5" };
const LINE_HEIGHT = 17;
const CHARACTER_WIDTH = 6.4;
const SWATCH_WIDTH = 32;
const MARGIN = 12;

export const round = (value: number): number => Math.round(value * 10) / 10;

export const text = ([x, y]: Spot, anchor: "start" | "middle" | "end", content: string): Markup =>
  markup`<text x="${round(x)}" y="${round(y)}" text-anchor="${anchor}">${content}</text>`;

export const line = ([x1, y1]: Spot, [x2, y2]: Spot, colour = GRID): Markup =>
  markup`<path d="M${round(x1)} ${round(y1)}L${round(x2)} ${round(y2)}" stroke="${colour}"/>`;

const colourOf = (series: Series, index: number): string => series.colour ?? traceColour(index);

const stroke = (series: Series, index: number, path: string): Markup =>
  markup`<path d="${path}" fill="none" stroke="${colourOf(series, index)}" stroke-width="1.7" stroke-linejoin="round" stroke-linecap="round" stroke-dasharray="${DASHES[series.style ?? "solid"]}"/>`;

/** Of the points in one column of the picture, only the ends and the extremes show. */
function thinned(run: Spot[]): Spot[] {
  const kept: Spot[] = [];
  for (let start = 0, end = 0; start < run.length; start = end) {
    let [top, bottom] = [start, start];
    for (; end < run.length && Math.round(run[end]![0]) === Math.round(run[start]![0]); end++) {
      if (run[end]![1] < run[top]![1]) top = end;
      if (run[end]![1] > run[bottom]![1]) bottom = end;
    }
    const indices = [...new Set([start, top, bottom, end - 1])].sort((a, b) => a - b);
    kept.push(...indices.map((at) => run[at]!));
  }
  return kept;
}

export function curve(series: Series, index: number, spots: (Spot | null)[]): Markup {
  const runs: Spot[][] = [[]];
  for (const spot of spots) {
    if (spot && spot.every(Number.isFinite)) runs.at(-1)!.push(spot);
    else runs.push([]);
  }
  const drawn = runs.filter((run) => run.length > 0).map(thinned);
  const path = drawn.map((run) => `M${run.map(([x, y]) => `${round(x)} ${round(y)}`).join("L")}`);
  const dotted = drawn.filter((run) => series.dots || run.length === 1).flat();
  const dots = dotted.map(
    ([x, y]) =>
      markup`<circle cx="${round(x)}" cy="${round(y)}" r="2" fill="${colourOf(series, index)}"/>`,
  );
  return markup`${stroke(series, index, path.join(""))}${dots}`;
}

function legend(all: Series[], width: number): { content: Markup[]; height: number } {
  const longest = Math.floor((width - 2 * MARGIN - SWATCH_WIDTH) / CHARACTER_WIDTH);
  let [x, row] = [MARGIN, 1];
  const content = all.map((series, index) => {
    const letters = [...series.label];
    const label =
      letters.length > longest ? `${letters.slice(0, longest - 1).join("")}…` : series.label;
    const size = SWATCH_WIDTH + CHARACTER_WIDTH * Math.min(letters.length, longest);
    if (x > MARGIN && x + size > width - MARGIN) [x, row] = [MARGIN, row + 1];
    const [left, y] = [x, row * LINE_HEIGHT - 4];
    x += size + MARGIN;
    return markup`${stroke(series, index, `M${round(left)} ${y - 4}h${SWATCH_WIDTH - 7}`)}${text([left + SWATCH_WIDTH, y], "start", label)}`;
  });
  return { content, height: row * LINE_HEIGHT + 4 };
}

/** A whole SVG document, on white so that it reads on a dark page too. */
export function framed(picture: Picture, width: number, height: number, body: Content): Markup {
  const top = picture.showTitle ? 26 : 0;
  const key =
    picture.showLegend === false ? { content: [], height: 0 } : legend(picture.series, width);
  const whole = top + height + key.height;
  const heading =
    picture.showTitle &&
    markup`<g font-size="14" font-weight="600">${text([width / 2, 19], "middle", picture.title)}</g>`;
  return markup`<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${width} ${whole}" width="${width}" height="${whole}" role="img" aria-label="${picture.title}" font-family="Helvetica, Arial, sans-serif" font-size="12" fill="${INK}"><rect width="${width}" height="${whole}" fill="#fff"/>${heading}<g transform="translate(0 ${top})">${body}</g><g transform="translate(0 ${top + height})">${key.content}</g></svg>`;
}
