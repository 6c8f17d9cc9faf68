import { BasicPlatform, Chart, type ChartConfiguration } from "chart.js";
import { chartConfig, painterOf, type Drawing } from "../canvas/chart-config.ts";
import { DASHES } from "../canvas/curves.ts";
import type { Painter, View } from "../canvas/painter.ts";
import { PAPER } from "../canvas/theme.ts";
import { readDelta } from "../plots/markers.ts";
import { show } from "../plots/numbers.ts";
import { captionOf, type Track } from "../plots/plot.ts";

export interface Figure {
  title: string;
  drawing: Drawing;
  /** The part that the user zoomed to. */
  view?: View;
}

/** One piece of the legend, placed from the legend's top left corner. */
interface Entry {
  text: string;
  track?: Track;
  x: number;
  row: number;
}

export interface Sheet {
  width: number;
  height: number;
  draw(canvas: HTMLCanvasElement, density: number): void;
}

const SIZES = { axes: { width: 680, height: 400 }, round: { width: 520, height: 480 } };
const [EDGE, TITLE_PX, ROW_PX, SAMPLE_PX, GAP_PX] = [12, 30, 19, 38, 20];
const LEGEND_TEXT = { size: 0.92, align: "left", colour: PAPER.ink } as const;

function widthOf(text: string): number {
  const context = new OffscreenCanvas(1, 1).getContext("2d")!;
  context.font = `${PAPER.fontPx * LEGEND_TEXT.size}px ${PAPER.fontFamily}`;
  return context.measureText(text).width;
}

function wrapped(text: string, room: number): string[] {
  const lines = [""];
  for (const word of text.match(/\S{1,40}\s*/g) ?? []) {
    if (widthOf(lines.at(-1) + word) > room) lines.push("");
    lines[lines.length - 1] += word;
  }
  return lines.map((line) => line.trim());
}

function layOutLegend({ plot, shown, markers }: Drawing, room: number): Entry[] {
  const entries: Entry[] = [];
  let [x, row] = [0, 0];
  for (const track of shown) {
    const lines = wrapped(captionOf(track), room - SAMPLE_PX);
    const width = lines.length > 1 ? room : SAMPLE_PX + widthOf(lines[0]!);
    if (x > 0 && x + width > room) [x, row] = [0, row + 1];
    entries.push({ text: lines[0]!, track, x, row });
    for (const text of lines.slice(1)) entries.push({ text, x: SAMPLE_PX, row: ++row });
    x += width + GAP_PX;
  }
  const readings = markers.map((marker, place) => {
    const { number, track, index } = marker;
    const at = show(track.keys[index]!, plot.key.unit, 6);
    const delta = place > 0 ? `; ${readDelta(plot, marker, markers[0]!)}` : "";
    return `Marker ${number}: ${at}, ${track.read(index)}${delta}`;
  });
  if (shown.length > 0) row++;
  const notes = [...(plot.subject ? [captionOf(plot.subject)] : []), ...readings, ...plot.notes];
  for (const text of notes.flatMap((note) => wrapped(note, room))) {
    entries.push({ text, x: 0, row: row++ });
  }
  return entries;
}

function paintLegend(painter: Painter, entries: Entry[], left: number, top: number): void {
  for (const { text, track, x, row } of entries) {
    const [start, y] = [left + x, top + (row + 0.5) * ROW_PX];
    painter.text(text, [start + (track ? SAMPLE_PX : 0), y], LEGEND_TEXT);
    if (!track) continue;
    const colour = PAPER.colourOf(track.colour);
    const pen = { colour, width: PAPER.linePx, dash: DASHES[track.line] };
    if (track.line !== "none") painter.line(pen, [start, y], [start + 30, y]);
    if (track.dots || track.line === "none") painter.dot(colour, [start + 15, y], 2.6);
  }
}

/** The chart at a size for print, with its title, legend and markers' readings. */
export function layOutFigure({ title, drawing, view }: Figure): Sheet {
  const { axes } = drawing.plot;
  const { width, height: plotHeight } = axes ? SIZES.axes : SIZES.round;
  const room = width - 2 * EDGE;
  const entries = layOutLegend(drawing, room);
  const legendPx = ((entries.at(-1)?.row ?? 0) + 1) * ROW_PX + EDGE;
  const legendWidth = Math.max(
    ...entries.map(({ text, track, x }) => x + widthOf(text) + (track ? SAMPLE_PX : 0)),
  );
  const titleLines = wrapped(title, 0.82 * room);
  const inset = { top: TITLE_PX + (titleLines.length - 1) * ROW_PX, bottom: legendPx };
  const height = inset.top + plotHeight + legendPx;

  function draw(canvas: HTMLCanvasElement, density: number): void {
    const config = chartConfig(() => ({ ...drawing, theme: PAPER, inset }));
    Object.assign(config.options!, { responsive: false, devicePixelRatio: density });
    if (view) {
      // A circle stays round: the view keeps its height and takes the sheet's shape.
      const half = ((view.y.max - view.y.min) * width) / plotHeight / 2;
      const middle = (view.x.min + view.x.max) / 2;
      const x = axes ? view.x : { min: middle - half, max: middle + half };
      Object.assign(config.options!.scales!.x!, x);
      Object.assign(config.options!.scales!.y!, view.y);
    }
    config.plugins!.push({
      id: "sheet",
      beforeDraw: ({ ctx }) => {
        ctx.fillStyle = PAPER.ground;
        ctx.fillRect(0, 0, width, height);
      },
      afterDraw: (chart) => {
        const painter = painterOf(chart as Chart, PAPER);
        titleLines.forEach((line, row) =>
          painter.text(line, [width / 2, 17 + row * ROW_PX], { bold: true, colour: PAPER.ink }),
        );
        paintLegend(painter, entries, (width - legendWidth) / 2, height - legendPx + EDGE / 2);
      },
    });
    [canvas.width, canvas.height] = [width, height];
    const chart = new Chart(canvas, {
      ...config,
      platform: BasicPlatform,
    } as ChartConfiguration<"line">);
    // Destroying a chart wipes its canvas, unless it has let go of it.
    Object.assign(chart, { canvas: null });
    chart.destroy();
  }
  return { width, height, draw };
}
