import { useSyncExternalStore } from "react";

export interface ChartTheme {
  ground: string;
  ink: string;
  muted: string;
  grid: string;
  frame: string;
  accent: string;
  warning: string;
  pass: string;
  fail: string;
  fontFamily: string;
  fontPx: number;
  linePx: number;
  hairlinePx: number;
  /** How much a large screen enlarges the window. */
  zoom: number;
  colourOf(colour: string | undefined): string;
}

/** Exports are black on white, in a face that every journal's tools have, whatever the window's theme. */
export const PAPER: ChartTheme = {
  ground: "#ffffff",
  ink: "#000000",
  muted: "#222222",
  grid: "#d9d9d9",
  frame: "#555555",
  accent: "#1459c2",
  warning: "#805000",
  pass: "#116b3c",
  fail: "#b81d24",
  fontFamily: "Helvetica, Arial, sans-serif",
  fontPx: 14,
  linePx: 1.8,
  hairlinePx: 1,
  zoom: 1,
  colourOf: (colour) => colour ?? "#000000",
};

/** As CSS's `brightness()` filter, which the legends use. */
function brightened(colour: string, factor: number): string {
  if (!/^#[\da-f]{6}$/i.test(colour)) return colour;
  const channel = (at: number): number =>
    Math.min(255, Math.round(factor * parseInt(colour.slice(at, at + 2), 16)));
  return `rgb(${[1, 3, 5].map(channel).join()})`;
}

function readTheme(): ChartTheme {
  const style = getComputedStyle(document.documentElement);
  const read = (name: string): string => style.getPropertyValue(name).trim();
  const size = parseFloat(style.fontSize) / 16;
  const ink = read("--text");
  const brightness = Number(read("--trace-brightness"));
  return {
    ground: read("--surface-card"),
    ink,
    muted: read("--chart-text"),
    grid: read("--chart-grid"),
    frame: read("--chart-axis"),
    accent: read("--accent"),
    warning: read("--warning"),
    pass: read("--good"),
    fail: read("--danger"),
    fontFamily: read("--font"),
    fontPx: 11.5 * size,
    linePx: 1.75 * size,
    hairlinePx: 1 / devicePixelRatio,
    zoom: size,
    colourOf: (colour) => (colour ? brightened(colour, brightness) : ink),
  };
}

let current: ChartTheme | undefined;

function subscribe(onChange: () => void): () => void {
  const refresh = (): void => {
    const next = readTheme();
    if (JSON.stringify(next) !== JSON.stringify(current)) current = next;
    onChange();
  };
  // Text that was measured in the fallback face must be laid out again.
  const refit = (): void => {
    current = readTheme();
    onChange();
  };
  const observer = new MutationObserver(refresh);
  observer.observe(document.documentElement, { attributeFilter: ["data-theme"] });
  addEventListener("resize", refresh);
  document.fonts.addEventListener("loadingdone", refit);
  refresh();
  return () => {
    observer.disconnect();
    removeEventListener("resize", refresh);
    document.fonts.removeEventListener("loadingdone", refit);
  };
}

/** The window's colours and text size, for drawing that CSS does not reach. */
export function useChartTheme(): ChartTheme {
  return useSyncExternalStore(subscribe, () => (current ??= readTheme()));
}
