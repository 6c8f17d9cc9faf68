import { fixed } from "../../../shared/compare/wording.ts";
import { roundStep } from "../../../shared/plot/axis.ts";
import type { Axis } from "../props.ts";
import type { Extent, FittedAxis } from "./plot.ts";

type Sizes = readonly (readonly [from: number, size: number, symbol: string])[];

const prefixes = (symbol: string, ...steps: [number, string][]): Sizes =>
  steps.map(([size, prefix]) => [size, size, prefix + symbol]);

const SHOWN_UNITS: Record<string, Sizes> = {
  Hz: [[2e9, 1e9, "GHz"], ...prefixes("Hz", [1e6, "M"], [1e3, "k"], [1, ""])],
  m: [[2, 1, "m"], ...prefixes("m", [1e-3, "m"])],
  s: [
    [10_800, 3600, "h"],
    [180, 60, "min"],
    ...prefixes("s", [1, ""], [1e-3, "m"]),
    [1e-5, 1e-6, "µs"],
    ...prefixes("s", [1e-9, "n"], [1e-12, "p"]),
  ],
  F: prefixes("F", [1e-6, "µ"], [1e-9, "n"], [1e-12, "p"]),
  H: prefixes("H", [1e-3, "m"], [1e-6, "µ"], [1e-9, "n"]),
  "S/m": prefixes("S/m", [1e6, "M"], [1, ""]),
  ohm: [[0, 1, "Ω"]],
  deg: [[0, 1, "°"]],
};

/** The multiple of its unit that an axis is labelled in. */
function shownUnit({ unit, min, max }: FittedAxis): { size: number; symbol: string } {
  const sizes = Object.hasOwn(SHOWN_UNITS, unit) ? SHOWN_UNITS[unit]! : [[0, 1, unit] as const];
  const largest = Math.max(Math.abs(min), Math.abs(max));
  const [, size, symbol] = sizes.find(([from]) => largest >= from) ?? sizes.at(-1)!;
  return { size, symbol };
}

export function axisTitle(axis: FittedAxis): string {
  const { symbol } = shownUnit(axis);
  return symbol ? `${axis.label} (${symbol})` : axis.label;
}

/** The least round step that is not below `rough`. */
export function tickStep(rough: number, unit = ""): number {
  if (unit === "deg" && rough > 10) {
    return [15, 30, 45, 60, 90].find((step) => step >= rough) ?? 180 * Math.ceil(rough / 180);
  }
  return roundStep(rough, 1);
}

export interface Tick {
  value: number;
  text: string;
}

/** At most about `count` round values inside the part of the axis that is in view. */
export function ticksOf(axis: FittedAxis, view: Extent, count: number): Tick[] {
  const { size } = shownUnit(axis);
  const [min, max] = [view.min / size, view.max / size];
  if (!(max > min)) return [];
  const step = tickStep((max - min) / Math.max(count, 2), axis.unit);
  const decimals = Math.min(Math.max(0, -Math.floor(Math.log10(step) + 1e-9)), 20);
  const first = Math.ceil(min / step - 1e-6);
  const length = Math.floor(max / step + 1e-6) - first + 1;
  // One label alone gives no scale.
  if (length < 2 && count < 6) return ticksOf(axis, view, Math.max(count, 2) + 1);
  return Array.from({ length }, (_, index) => (first + index) * step).map((shown) => ({
    value: shown * size,
    text: fixed(shown, decimals),
  }));
}

function extentOf(lists: readonly (readonly number[])[]): Extent {
  let [min, max] = [Infinity, -Infinity];
  for (const list of lists) {
    for (const value of list) {
      if (!Number.isFinite(value)) continue;
      if (value < min) min = value;
      if (value > max) max = value;
    }
  }
  return min <= max ? { min, max } : { min: 0, max: 1 };
}

/** A value a hair past a round one, as noise above 0 dB is, does not cost a whole step. */
function roundOutward(value: number, step: number): number {
  const steps = Math.ceil(value / step - 1e-9);
  const justPast = steps - 0.75;
  return (value / step <= justPast ? justPast : steps) * step;
}

/** The ends that show the data: tight, or rounded outward. */
export function fitAxis(
  axis: Axis,
  data: readonly (readonly number[])[],
  ends: "tight" | "round",
): FittedAxis {
  const { label, unit, floor = -Infinity, ceiling = Infinity } = axis;
  const found = extentOf(data);
  // A bound that would hide all the data gives way to it.
  const bounded = [
    found.max > floor ? Math.max(found.min, floor) : found.min,
    found.min < ceiling ? Math.min(found.max, ceiling) : found.max,
  ];
  const wanted = extentOf([bounded, axis.include ?? []]);
  let [min, max] = [axis.min ?? wanted.min, axis.max ?? wanted.max];
  if (max - min <= Math.abs(max) * 1e-12) {
    const room = Math.abs(max) * (unit === "Hz" ? 0.01 : 0.1) || 1;
    [min, max] = [axis.min ?? Math.min(min, max) - room, axis.max ?? Math.max(min, max) + room];
  } else if (ends === "round") {
    const step = tickStep((max - min) / 10, unit);
    min = axis.min ?? 0 - roundOutward(-min, step);
    max = axis.max ?? roundOutward(max, step);
  }
  return { label, unit, min, max };
}
