import { clamp } from "../../../shared/numerics/grids.ts";
import type { Track } from "../plots/plot.ts";
import type { Band, LimitLine, Span } from "../props.ts";
import type { Painter, Point } from "./painter.ts";

export function paintBands(painter: Painter, bands: readonly Band[]): void {
  const { area, theme } = painter;
  for (const { fromX, toX, label, kind = "doubtful" } of bands) {
    const left = Math.max(painter.x(fromX), area.left);
    const right = Math.min(painter.x(toX), area.right);
    if (right < left) continue;
    const colour = kind === "doubtful" ? theme.warning : theme.accent;
    const width = Math.max(right - left, 1);
    painter.fill(colour, (context) => context.rect(left, area.top, width, area.height), 0.14);
    painter.label(label, [[(left + right) / 2, area.bottom - theme.fontPx]], {
      colour,
      size: 0.92,
    });
  }
}

export function paintLimits(painter: Painter, limits: readonly LimitLine[], ink?: string): void {
  const { area, theme } = painter;
  for (const { y, label, fromX = -Infinity, toX = Infinity, verdict } of limits) {
    const left = Math.max(painter.x(fromX), area.left);
    const right = Math.min(painter.x(toX), area.right);
    const level = painter.y(y);
    if (right < left || !painter.contains([left, level])) continue;
    const colour = verdict ? theme[verdict] : theme.muted;
    const pen = verdict ? { colour, width: 2 } : { colour: ink ?? colour, dash: [3, 3] };
    painter.line(pen, [left, level], [right, level]);
    if (!label) continue;
    const places = [-1, 1].map((side): Point => [right - 4, level + side * 0.8 * theme.fontPx]);
    painter.label(label, places, { colour, align: "right", plate: true, size: 0.92 });
  }
}

/** Dimension lines, stepped apart and tied to their crossings, with their labels in a column. */
export function paintSpans(
  painter: Painter,
  spans: readonly Span[],
  shown: readonly Track[],
): void {
  const { theme, area } = painter;
  const rowPx = theme.fontPx * 1.35;
  const style = { colour: theme.ink, plate: true, size: 0.92, align: "left" } as const;
  const placed = spans.flatMap(({ curveId, fromX, toX, y, label }) => {
    const track = shown.find(({ id }) => id === curveId);
    const [left, right, level] = [painter.x(fromX), painter.x(toX), painter.y(y)];
    if (!track || right < area.left || left > area.right) return [];
    return level < area.top || level > area.bottom ? [] : { track, left, right, level, label };
  });
  if (placed.length === 0) return;
  const first = placed[0]!.level;
  const away = area.bottom - first > placed.length * rowPx ? 1 : -1;
  const samplePx = placed.length > 1 ? 1.5 * theme.fontPx : 0;
  const width = samplePx + Math.max(...placed.map(({ label }) => painter.widthOf(label, style)));
  const leftmost = Math.min(...placed.map(({ left }) => left));
  const rightmost = Math.max(...placed.map(({ right }) => right));
  const inside = (leftmost + rightmost - width) / 2;
  const fitsInside = placed.every(
    ({ left, right }) => inside > left + 12 && inside + width < right - 12,
  );
  const beside = [rightmost + 12, leftmost - 12 - width].find(
    (x) => x > area.left && x + width < area.right,
  );
  const column = clamp(fitsInside ? inside : (beside ?? inside), area.left + 2, area.right - width);

  placed.forEach(({ track, left, right, level }, row) => {
    const colour = theme.colourOf(track.colour);
    const line = first + away * rowPx * row;
    painter.line({ colour }, [left, level], [left, line], [right, line], [right, level]);
    for (const [x, inward] of [
      [left, 7],
      [right, -7],
    ] as const) {
      painter.dot(colour, [x, level], 2.5);
      if (right - left > 20)
        painter.polygon(colour, [x, line], [x + inward, line - 2.5], [x + inward, line + 2.5]);
    }
  });
  placed.forEach(({ track, label }, row) => {
    const line = first + away * rowPx * row;
    painter.text(label, [column + samplePx, line], style);
    if (samplePx === 0) return;
    const pen = {
      colour: theme.colourOf(track.colour),
      width: 2,
      dash: track.line === "solid" ? [] : [5, 3],
    };
    painter.line(pen, [column, line], [column + samplePx - 4, line]);
  });
}

export function paintCursor(painter: Painter, x: number, label: string): void {
  const { area, theme } = painter;
  const at = painter.x(x);
  if (!painter.contains([at, area.top])) return;
  painter.line({ colour: theme.accent, width: 1.5 }, [at, area.top], [at, area.bottom]);
  painter.label(label, [[at, area.bottom - theme.fontPx]], { colour: theme.accent, plate: true });
}
