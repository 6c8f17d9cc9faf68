import { ticksOf } from "../plots/axis.ts";
import type { Track } from "../plots/plot.ts";
import type { Span } from "../props.ts";
import type { Painter, Point } from "./painter.ts";

/** How angles and levels lie on the unit circle. */
export interface Dial {
  topDb: number;
  rangeDb: number;
  unit: string;
  /** Anticlockwise from the right. */
  bearingRad(angleDeg: number): number;
  radiusOf(levelDb: number): number;
}

function placeOn(painter: Painter, dial: Dial, angleDeg: number, radius: number): Point {
  const bearing = dial.bearingRad(angleDeg);
  return painter.at(radius * Math.cos(bearing), radius * Math.sin(bearing));
}

/** Counted inward from the rim, so that the rim is always labelled. */
function ringsOf({ theme, xScale: radiusPx }: Painter, dial: Dial): number[] {
  const depths = { label: "", unit: "dB", min: 0, max: dial.rangeDb };
  return ticksOf(depths, depths, Math.max(radiusPx / (3 * theme.fontPx), 4))
    .map(({ value }) => Number((dial.topDb - value).toFixed(6)))
    .filter((levelDb) => dial.radiusOf(levelDb) > 0.02);
}

export function paintPolarGrid(painter: Painter, dial: Dial): void {
  const { theme, xScale: radiusPx } = painter;
  const centre = painter.at(0, 0);
  const grid = { colour: theme.frame, alpha: 0.38 };
  ringsOf(painter, dial).forEach((levelDb) =>
    painter.ring(grid, centre, dial.radiusOf(levelDb) * radiusPx),
  );

  for (let angleDeg = 0; angleDeg < 360; angleDeg += 10) {
    const rim = placeOn(painter, dial, angleDeg, 1);
    const spoke = angleDeg % 30 === 0;
    if (spoke) painter.line(grid, centre, rim);
    painter.line({ colour: theme.frame }, rim, placeOn(painter, dial, angleDeg, 1 + 3 / radiusPx));
    if (!spoke) continue;
    const text = `${angleDeg}°`;
    const sideways = Math.abs(Math.cos(dial.bearingRad(angleDeg)));
    const outPx = theme.fontPx + sideways * (painter.widthOf(text) / 2 - 5);
    const point = placeOn(painter, dial, angleDeg, 1 + outPx / radiusPx);
    if (painter.contains(point)) painter.label(text, [point], { size: 0.92 });
  }
  painter.ring({ colour: theme.frame }, centre, radiusPx);
}

/** Painted after the curves, which would otherwise strike them through. */
export function paintRingLevels(painter: Painter, dial: Dial): void {
  const radiusPx = painter.xScale;
  ringsOf(painter, dial).forEach((levelDb, index) => {
    const text = `${levelDb}`.replace("-", "−") + (index === 0 ? ` ${dial.unit}` : "");
    const point = placeOn(
      painter,
      dial,
      165,
      dial.radiusOf(levelDb) + (index === 0 ? (1.1 * painter.theme.fontPx) / radiusPx : 0),
    );
    if (painter.contains(point)) painter.label(text, [point], { size: 0.88, plate: true });
  });
}

/** In lines of text. On a smaller dial the labels hide the curves. */
const LEAST_RADIUS_FOR_BEAMS = 8;

/** Each beamwidth as two radii to the half-power points, and an arc between them. */
export function paintBeams(
  painter: Painter,
  dial: Dial,
  spans: readonly Span[],
  shown: readonly Track[],
): void {
  const { theme, xScale: radiusPx } = painter;
  if (radiusPx < LEAST_RADIUS_FOR_BEAMS * theme.fontPx) return;
  let row = 0;
  for (const { curveId, fromX, toX, y, label } of spans) {
    const track = shown.find(({ id }) => id === curveId);
    const radius = dial.radiusOf(y);
    if (!track || radius < 0.25) continue;
    const colour = theme.colourOf(track.colour);
    const at = (angleDeg: number, out: number): Point => placeOn(painter, dial, angleDeg, out);
    const pen = { colour, alpha: 0.6, dash: track.line === "solid" ? [] : [3, 3] };
    painter.line(pen, at(fromX, radius), at(0, 0), at(toX, radius));
    painter.dot(colour, at(fromX, radius), 3);
    painter.dot(colour, at(toX, radius), 3);
    const arc = Math.max(0.72 * radius - (row++ * 1.7 * theme.fontPx) / radiusPx, 0.1);
    const steps = Array.from({ length: 49 }, (_, step) => fromX + ((toX - fromX) * step) / 48);
    painter.line(pen, ...steps.map((angleDeg) => at(angleDeg, arc)));
    const places = [24, 12, 36]
      .map((step) => at(steps[step]!, arc))
      .filter((point) => painter.contains(point));
    painter.label(label, places, { colour: theme.ink, plate: true, size: 0.92 });
  }
}

export function paintNeedle(painter: Painter, dial: Dial, angleDeg: number): void {
  const { theme, xScale: radiusPx } = painter;
  const at = (offsetDeg: number, radius: number): Point =>
    placeOn(painter, dial, angleDeg + offsetDeg, radius);
  const [halfDeg, base] = [300 / radiusPx, 1 - 11 / radiusPx];
  painter.line({ colour: theme.accent, width: 1.5, alpha: 0.8 }, at(0, 0), at(0, base));
  painter.polygon(theme.accent, at(0, 1), at(-halfDeg, base), at(halfDeg, base));
}
