import { impedanceToReflection } from "../rf/reflection.ts";
import { curve, framed, GRID, INK, line, round, text, type Picture, type Spot } from "./drawing.ts";
import { markup, type Markup } from "./markup.ts";

export interface SmithPicture extends Picture {
  /** Labels the grid in ohms. Default: in multiples of the reference. */
  referenceOhm?: number;
  /** Stands under the chart. */
  caption?: string;
}

const MARGIN = 26;
const CAPTION_HEIGHT = 16;
/** Resistances and reactances, over the reference impedance. */
const GRID_VALUES = [0.2, 0.5, 1, 2, 5];

/** An SVG document. Each series holds Γ, its real part as `x` and its imaginary part as `y`. */
export function smithPlot(picture: SmithPicture): Markup {
  const { series, referenceOhm = 1, caption, width = 400 } = picture;
  const radius = width / 2 - MARGIN;
  const spotOf = (re: number, im: number): Spot => [
    width / 2 + radius * re,
    width / 2 - radius * im,
  ];
  const ohms = (value: number): string => String(Number((value * referenceOhm).toPrecision(3)));
  const circle = (resistance: number, colour: string): Markup => {
    const [x, y] = spotOf(resistance / (1 + resistance), 0);
    return markup`<circle cx="${round(x)}" cy="${round(y)}" r="${round(radius / (1 + resistance))}" fill="none" stroke="${colour}" stroke-width="0.8"/>`;
  };
  const arc = (reactance: number): Markup => {
    const { re, im } = impedanceToReflection({ re: 0, im: reactance }, 1);
    const size = round(radius / Math.abs(reactance));
    const [x, y] = spotOf(re * (1 + 16 / radius), im * (1 + 9 / radius));
    const label = `${reactance < 0 ? "−" : ""}j${ohms(Math.abs(reactance))}`;
    return markup`<path d="M${spotOf(1, 0).join(" ")}A${size} ${size} 0 0 ${reactance > 0 ? 1 : 0} ${spotOf(re, im).map(round).join(" ")}" fill="none" stroke="${GRID}"/>${text([x, y + 3], "middle", label)}`;
  };
  const resistanceLabel = (resistance: number): Markup => {
    const [x, y] = spotOf((resistance - 1) / (resistance + 1), 0);
    return text([x + 2, y - 3], "start", ohms(resistance));
  };
  return framed(picture, width, width + (caption ? CAPTION_HEIGHT : 0), [
    line(spotOf(-1, 0), spotOf(1, 0)),
    GRID_VALUES.map((resistance) => circle(resistance, GRID)),
    markup`<g font-size="9">${GRID_VALUES.map((value) => [arc(value), arc(-value), resistanceLabel(value)])}</g>`,
    circle(0, INK),
    series.map((one, index) =>
      curve(
        one,
        index,
        one.y.map((im, at) => (im === null ? null : spotOf(one.x[at]!, im))),
      ),
    ),
    caption && text([width / 2, width + CAPTION_HEIGHT - 8], "middle", caption),
  ]);
}
