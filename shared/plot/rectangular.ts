import { clamp } from "../numerics/grids.ts";
import { scaleOf, type Axis } from "./axis.ts";
import { curve, framed, INK, line, round, text, type Picture, type Spot } from "./drawing.ts";
import { markup, type Markup } from "./markup.ts";

export interface RectangularPicture extends Picture {
  x: Axis;
  y: Axis;
  /** Horizontal lines, such as a floor or a limit. */
  levels?: { y: number; label: string }[];
}

const MARGIN = { left: 56, right: 18, top: 10, bottom: 40 };
const TICK_SPACING = { x: 55, y: 26 };

/** An SVG document; its `text` is the file's. Curves are cut off at the axes' ends. */
export function rectangularPlot(picture: RectangularPicture): Markup {
  const { series, width = 640, height = 320, levels = [] } = picture;
  const [left, right, top, bottom] = [
    MARGIN.left,
    width - MARGIN.right,
    MARGIN.top,
    height - MARGIN.bottom,
  ];
  const across = scaleOf(
    picture.x,
    series.flatMap(({ x }) => x),
    (right - left) / TICK_SPACING.x,
    false,
  );
  const upward = scaleOf(
    picture.y,
    series.flatMap(({ y }) => y.filter((value) => value !== null)),
    (bottom - top) / TICK_SPACING.y,
    true,
  );
  const toX = (x: number): number =>
    left + ((right - left) * (x - across.min)) / (across.max - across.min);
  const toY = (y: number): number =>
    bottom - ((bottom - top) * (y - upward.min)) / (upward.max - upward.min);
  // Far outside the frame a point only has to keep its line steep.
  const spotOf = (x: number, y: number | null): Spot | null =>
    y === null ? null : [toX(x), clamp(toY(y), -10 * height, 10 * height)];
  const box = markup`x="${left}" y="${top}" width="${right - left}" height="${bottom - top}"`;
  return framed(picture, width, height, [
    across.ticks.map((tick) => [
      line([toX(tick.value), top], [toX(tick.value), bottom]),
      text([toX(tick.value), bottom + 15], "middle", tick.text),
    ]),
    upward.ticks.map((tick) => [
      line([left, toY(tick.value)], [right, toY(tick.value)]),
      text([left - 6, toY(tick.value) + 4], "end", tick.text),
    ]),
    levels
      .filter(({ y }) => y > upward.min && y < upward.max)
      .map(
        ({ y, label }) =>
          markup`<g stroke-dasharray="2 3" font-size="10">${line([left, toY(y)], [right, toY(y)], INK)}${text([left + 4, toY(y) - 4], "start", label)}</g>`,
      ),
    markup`<svg ${box} viewBox="${left} ${top} ${right - left} ${bottom - top}">${series.map(
      (one, index) =>
        curve(
          one,
          index,
          one.x.map((x, at) => spotOf(x, one.y[at] ?? null)),
        ),
    )}</svg>`,
    markup`<rect ${box} fill="none" stroke="${INK}" stroke-width="0.8"/>`,
    text([(left + right) / 2, height - 8], "middle", picture.x.label),
    markup`<g transform="translate(14 ${round((top + bottom) / 2)}) rotate(-90)">${text([0, 0], "middle", picture.y.label)}</g>`,
  ]);
}
