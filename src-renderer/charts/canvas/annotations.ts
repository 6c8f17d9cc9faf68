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

/** Dimension lines. Those at one level are stepped apart, each tied to its crossings. */
export function paintSpans(
  painter: Painter,
  spans: readonly Span[],
  shown: readonly Track[],
): void {
  const { theme, area } = painter;
  const rowPx = theme.fontPx * 1.35;
  let row = 0;
  for (const { curveId, fromX, toX, y, label } of spans) {
    const track = shown.find(({ id }) => id === curveId);
    const [left, right, level] = [painter.x(fromX), painter.x(toX), painter.y(y)];
    if (!track || right < area.left || left > area.right) continue;
    if (level < area.top || level > area.bottom) continue;
    const colour = theme.colourOf(track.colour);
    const away = area.bottom - level > spans.length * rowPx ? 1 : -1;
    const line = level + away * rowPx * row++;
    painter.line({ colour }, [left, level], [left, line], [right, line], [right, level]);
    for (const [x, inward] of [
      [left, 1],
      [right, -1],
    ] as const) {
      painter.dot(colour, [x, level], 2.5);
      if (right - left < 20) continue;
      painter.polygon(
        colour,
        [x, line],
        [x + 7 * inward, line - 2.5],
        [x + 7 * inward, line + 2.5],
      );
    }
    const style = { colour: theme.ink, plate: true, size: 0.92 };
    const width = painter.widthOf(label, style);
    const beside = right + width + 16 < area.right ? right + width / 2 + 10 : left - width / 2 - 10;
    const x = width + 26 < right - left ? (left + right) / 2 : beside;
    painter.label(
      label,
      [
        [x, line],
        [beside, line],
        [beside, line + rowPx],
      ],
      style,
    );
  }
}

export function paintCursor(painter: Painter, x: number, label: string): void {
  const { area, theme } = painter;
  const at = painter.x(x);
  if (!painter.contains([at, area.top])) return;
  painter.line({ colour: theme.accent, width: 1.5 }, [at, area.top], [at, area.bottom]);
  painter.label(label, [[at, area.bottom - theme.fontPx]], { colour: theme.accent, plate: true });
}
