import type { ParameterInfo } from "../../../shared/antenna/model.ts";
import type { FrequencySpan } from "../../../shared/ranges.ts";
import { hertz } from "../../../shared/words.ts";

export function describeSpan({ startHz, stopHz, points }: FrequencySpan): string {
  if (points === 1) return hertz(startHz);
  const [start, stop] = [hertz(startHz), hertz(stopHz)];
  const [number, unit] = start.split(" ");
  return `${stop.endsWith(` ${unit}`) ? number : start}–${stop}, ${points} points`;
}

export function describeTime(iso: string): string {
  const time = new Date(iso);
  if (Number.isNaN(time.getTime())) return iso;
  return time.toLocaleString(undefined, { dateStyle: "medium", timeStyle: "short" });
}

/** Feed parts share their labels, so among all parameters each needs its part's name. */
export const parameterLabel = ({ label, feedElement }: ParameterInfo): string =>
  feedElement === null ? label : `${label} of ${feedElement}`;
