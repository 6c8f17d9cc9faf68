import { complex } from "../../numerics/complex.ts";
import { evenGrid } from "../../numerics/grids.ts";
import {
  curve,
  framed,
  GRID,
  INK,
  round,
  text,
  type Picture,
  type Spot,
} from "../../plot/drawing.ts";
import { markup, type Markup } from "../../plot/markup.ts";
import { impedanceToReflection } from "../../rf/reflection.ts";

const WIDTH = 400;
const RADIUS = 170;
const MARKED = [0.2, 0.5, 1, 2, 5];
/** From 0 to nearly infinity, in steps that are about even on the chart. */
const OUTWARD = evenGrid(0, 1.565, 48).map(Math.tan);

const spotOf = (re: number, im: number): Spot => [WIDTH / 2 + RADIUS * re, WIDTH / 2 - RADIUS * im];

function spotOfImpedance(resistance: number, reactance: number, stretch = 1): Spot {
  const { re, im } = impedanceToReflection(complex(resistance, reactance), 1);
  return spotOf(re * stretch, im * stretch);
}

/** A Smith chart. Each series holds the real part of Γ as `x` and the imaginary part as `y`. */
export function smithPlot(picture: Picture): Markup {
  const circle = (resistance: number, colour: string): Markup =>
    markup`<circle cx="${round(spotOf(resistance / (1 + resistance), 0)[0])}" cy="${WIDTH / 2}" r="${round(RADIUS / (1 + resistance))}" fill="none" stroke="${colour}"/>`;
  const arc = (reactance: number): Markup => {
    const points = OUTWARD.map((resistance) =>
      spotOfImpedance(resistance, reactance).map(round).join(" "),
    );
    return markup`<path d="M${points.join("L")}" fill="none" stroke="${GRID}"/>`;
  };
  const reactances = MARKED.flatMap((value) => [value, -value]);
  return framed(picture, WIDTH, WIDTH, [
    MARKED.map((resistance) => circle(resistance, GRID)),
    [0, ...reactances].map(arc),
    circle(0, INK),
    picture.series.map((one, index) =>
      curve(
        one,
        index,
        one.x.map((re, at) => spotOf(re, one.y[at]!)),
      ),
    ),
    markup`<g font-size="10" transform="translate(0 4)">${[
      MARKED.map((resistance) => text(spotOfImpedance(resistance, 0), "middle", `${resistance}`)),
      reactances.map((reactance) =>
        text(
          spotOfImpedance(0, reactance, 1.09),
          "middle",
          `${reactance < 0 ? "−" : ""}j${Math.abs(reactance)}`,
        ),
      ),
    ]}</g>`,
  ]);
}
