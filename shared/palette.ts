/**
 * Trace colours that stay apart under colour blindness and show on light and dark backgrounds:
 * Okabe and Ito's set without its yellow and black, and two of Paul Tol's.
 */
export const TRACE_COLOURS = [
  "#0072b2",
  "#d55e00",
  "#009e73",
  "#cc79a7",
  "#e69f00",
  "#56b4e9",
  "#999933",
  "#aa4499",
] as const;

export function traceColour(index: number): string {
  return TRACE_COLOURS[index % TRACE_COLOURS.length]!;
}
