import { toRadians } from "../numerics/angles.ts";
import { clamp } from "../numerics/grids.ts";
import { roundStep, scaleOf } from "./axis.ts";
import {
  curve,
  framed,
  GRID,
  INK,
  line,
  round,
  text,
  type Picture,
  type Series,
  type Spot,
} from "./drawing.ts";
import { markup, type Markup } from "./markup.ts";

export interface PolarPicture extends Picture {
  /** Of the rings. Default "dB". */
  unit?: string;
  /** The outer ring. Default: the data's peak, raised to a multiple of 5. */
  maxDb?: number;
  /** From the outer ring to the centre. Default 30. */
  rangeDb?: number;
  /** Default: 0° points right and angles run anticlockwise, as phi does seen from above. */
  zero?: "right" | "top";
  clockwise?: boolean;
}

const MARGIN = 36;
const SPOKES_DEG = Array.from({ length: 12 }, (_, at) => 30 * at);

/** A cut that comes within a step of a full turn is closed. */
function closed({ x, y }: Series): Pick<Series, "x" | "y"> {
  const missingDeg = 360 - (x.at(-1)! - x[0]!);
  const isWhole = x.length > 2 && missingDeg > 0 && missingDeg <= 1.5 * (x[1]! - x[0]!);
  return isWhole ? { x: [...x, x[0]!], y: [...y, y[0]!] } : { x, y };
}

/** An SVG document; its `text` is the file's. */
export function polarPlot(picture: PolarPicture): Markup {
  const { series, width = 400, height = width - 16, rangeDb = 30, unit = "dB" } = picture;
  const levelsDb = series.flatMap(({ y }) => y.filter((value) => value !== null));
  const maxDb = picture.maxDb ?? scaleOf({ label: "", step: 5 }, levelsDb, 1, true).max;
  const rings = scaleOf(
    { label: "", min: maxDb - rangeDb, max: maxDb, step: roundStep(rangeDb, 5) },
    [],
    1,
    false,
  ).ticks;
  const centre: Spot = [width / 2, height / 2];
  const radius = Math.min(width / 2 - MARGIN, height / 2 - MARGIN + 8);
  const radiusOf = (levelDb: number): number =>
    radius * clamp(1 - (maxDb - levelDb) / rangeDb, 0, 1.06);
  const onPage = (pageDeg: number, distance: number): Spot => [
    centre[0] + distance * Math.cos(toRadians(pageDeg)),
    centre[1] - distance * Math.sin(toRadians(pageDeg)),
  ];
  const spotOf = (angleDeg: number, distance: number): Spot =>
    onPage(
      (picture.zero === "top" ? 90 : 0) + (picture.clockwise ? -angleDeg : angleDeg),
      distance,
    );
  const circle = (distance: number, colour: string): Markup =>
    markup`<circle cx="${centre[0]}" cy="${centre[1]}" r="${round(distance)}" fill="none" stroke="${colour}" stroke-width="0.8"/>`;
  return framed(picture, width, height, [
    rings.map(({ value }) => circle(radiusOf(value), GRID)),
    SPOKES_DEG.map((angleDeg) => {
      const [x, y] = spotOf(angleDeg, radius + 18);
      return [line(centre, spotOf(angleDeg, radius)), text([x, y + 4], "middle", `${angleDeg}°`)];
    }),
    circle(radius, INK),
    series.map((one, index) => {
      const { x, y } = closed(one);
      return curve(
        one,
        index,
        y.map((levelDb, at) => (levelDb === null ? null : spotOf(x[at]!, radiusOf(levelDb)))),
      );
    }),
    markup`<g font-size="10" stroke="#fff" stroke-width="3" paint-order="stroke">${rings
      .filter(({ value }) => value > maxDb - rangeDb)
      .map((ring, at, all) =>
        text(
          onPage(255, radiusOf(ring.value) - 2),
          "middle",
          at === all.length - 1 ? `${ring.text} ${unit}` : ring.text,
        ),
      )}</g>`,
  ]);
}
