import type { ComplexSeries } from "./complex.ts";

/** `count` even steps from `start` to `stop`, both included. */
export function evenGrid(start: number, stop: number, count: number): number[] {
  if (count === 1) return [start];
  return Array.from({ length: count }, (_, index) =>
    index === count - 1 ? stop : start + ((stop - start) * index) / (count - 1),
  );
}

/** The index of the last value not above `x` in an ascending list, or 0 if all are above. */
export function floorIndex(ascending: readonly number[], x: number): number {
  let low = 0;
  let high = ascending.length - 1;
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (ascending[middle]! <= x) low = middle;
    else high = middle - 1;
  }
  return low;
}

export function nearestIndex(ascending: readonly number[], x: number): number {
  const below = floorIndex(ascending, x);
  const above = ascending[below + 1];
  return above !== undefined && above - x < x - ascending[below]! ? below + 1 : below;
}

/** Linear interpolation. Outside the grid it holds the end value, so check the span first. */
export function interpolate(xs: readonly number[], ys: readonly number[], x: number): number {
  const index = floorIndex(xs, x);
  const next = xs[index + 1];
  if (next === undefined || x <= xs[index]!) return ys[index]!;
  return ys[index]! + ((ys[index + 1]! - ys[index]!) * (x - xs[index]!)) / (next - xs[index]!);
}

export function interpolateSeries(
  xs: readonly number[],
  series: ComplexSeries,
  targets: readonly number[],
): ComplexSeries {
  return {
    re: targets.map((x) => interpolate(xs, series.re, x)),
    im: targets.map((x) => interpolate(xs, series.im, x)),
  };
}

/** The first index of the largest value. `Math.max(...values)` overflows the stack on long data. */
export function indexOfMax(values: readonly number[]): number {
  return values.reduce((best, value, index) => (value > values[best]! ? index : best), 0);
}

export function indexOfMin(values: readonly number[]): number {
  return values.reduce((best, value, index) => (value < values[best]! ? index : best), 0);
}

export const clamp = (value: number, low: number, high: number): number =>
  Math.min(Math.max(value, low), high);
