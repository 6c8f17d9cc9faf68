import { clamp } from "../../../shared/numerics/grids.ts";
import { axisTitle, ticksOf } from "../plots/axis.ts";
import type { FittedAxis } from "../plots/plot.ts";
import type { Painter } from "./painter.ts";

/** Viridis, which reads in order to every eye and in grey. */
const STOPS = [
  0x440154, 0x472d7b, 0x3b528b, 0x2c728e, 0x21918c, 0x28ae80, 0x5ec962, 0xaddc30, 0xfde725,
];
const SHADES = 256;

const RAMP = Array.from({ length: SHADES }, (_, shade) => {
  const place = (shade / (SHADES - 1)) * (STOPS.length - 1);
  const below = Math.min(Math.floor(place), STOPS.length - 2);
  const channel = (shift: number): number => {
    const [from, to] = [(STOPS[below]! >> shift) & 255, (STOPS[below + 1]! >> shift) & 255];
    return Math.round(from + (to - from) * (place - below));
  };
  return [channel(16), channel(8), channel(0)] as const;
});

/** Red, green and blue, 0 to 255, for a share of the scale. */
function heatColour(share: number): readonly [number, number, number] {
  return RAMP[Math.round(clamp(share, 0, 1) * (SHADES - 1))]!;
}

export const heatCss = (share: number): string => `rgb(${heatColour(share).join(",")})`;

function paintPixels(
  painter: Painter,
  box: [left: number, top: number, width: number, height: number],
  image: ImageData,
): void {
  const canvas = document.createElement("canvas");
  [canvas.width, canvas.height] = [image.width, image.height];
  canvas.getContext("2d")!.putImageData(image, 0, 0);
  painter.context.drawImage(canvas, ...box);
}

/** Fills the area. `shareAt` gives NaN where nothing was measured. */
export function paintHeat(
  painter: Painter,
  rowAt: (y: number) => number,
  shareAt: (row: number, x: number) => number,
): void {
  const { area, density } = painter;
  const width = clamp(Math.round(area.width * density), 1, 1440);
  const height = clamp(Math.round(area.height * density), 1, 1200);
  const image = new ImageData(width, height);
  const { data } = image;
  const xs = Array.from(
    { length: width },
    (_, column) => painter.valueAt([area.left + ((column + 0.5) / width) * area.width, 0])[0],
  );
  for (let line = 0, lastRow = NaN; line < height; line++) {
    const row = rowAt(painter.valueAt([0, area.top + ((line + 0.5) / height) * area.height])[1]);
    const start = 4 * line * width;
    if (row === lastRow) data.copyWithin(start, start - 4 * width, start);
    else {
      for (let column = 0, at = start; column < width; column++, at += 4) {
        const share = shareAt(row, xs[column]!);
        if (Number.isNaN(share)) continue;
        const colour = heatColour(share);
        data[at] = colour[0];
        data[at + 1] = colour[1];
        data[at + 2] = colour[2];
        data[at + 3] = 255;
      }
    }
    lastRow = row;
  }
  paintPixels(painter, [area.left, area.top, area.width, area.height], image);
}

/** Stands to the right of the area. */
export function paintColourBar(painter: Painter, axis: FittedAxis): void {
  const { area, theme, context } = painter;
  const [left, width] = [area.right + 1.2 * theme.fontPx, theme.fontPx];
  const image = new ImageData(1, SHADES);
  RAMP.toReversed().forEach((colour, shade) => image.data.set([...colour, 255], 4 * shade));
  paintPixels(painter, [left, area.top, width, area.height], image);
  for (const { value, text } of ticksOf(axis, axis, area.height / (3 * theme.fontPx))) {
    const y = area.bottom - ((value - axis.min) / (axis.max - axis.min)) * area.height;
    painter.text(text, [left + width + 4, y], { align: "left" });
  }
  context.save();
  context.translate(left + 4.6 * theme.fontPx, area.top + area.height / 2);
  context.rotate(-Math.PI / 2);
  painter.text(axisTitle(axis), [0, 0]);
  context.restore();
}
