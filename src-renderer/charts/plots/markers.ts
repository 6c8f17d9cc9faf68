import { wrap180 } from "../../../shared/numerics/angles.ts";
import { nearestIndex } from "../../../shared/numerics/grids.ts";
import { showSigned } from "./numbers.ts";
import type { Plot, Track } from "./plot.ts";

/** It keeps its frequency or angle, so it stays put while its curve changes. */
export interface Marker {
  number: number;
  trackId: string;
  key: number;
}

export interface PlacedMarker {
  number: number;
  track: Track;
  index: number;
}

export const MAX_MARKERS = 9;

export function indexNear({ keys }: Track, key: number, circular = false): number {
  if (!circular) return nearestIndex(keys, key);
  const away = (index: number): number => Math.abs(wrap180(keys[index]! - key));
  const inTurn = key >= keys[0]! && key <= keys.at(-1)! ? [nearestIndex(keys, key)] : [];
  return [...inTurn, ...keys.keys()].reduce((best, at) => (away(at) < away(best) ? at : best));
}

/** Markers whose curve is gone or hidden are left out. */
export function placeMarkers(
  markers: readonly Marker[],
  tracks: readonly Track[],
  circular = false,
): PlacedMarker[] {
  return markers.flatMap(({ number, trackId, key }) => {
    const track = tracks.find(({ id }) => id === trackId);
    return track ? [{ number, track, index: indexNear(track, key, circular) }] : [];
  });
}

export function extremeIndex(values: readonly number[], kind: "min" | "max"): number {
  const sign = kind === "max" ? 1 : -1;
  let best = Math.max(values.findIndex(Number.isFinite), 0);
  values.forEach((value, index) => {
    if (sign * value > sign * values[best]!) best = index;
  });
  return best;
}

/** The next peak or dip that stands clear of the ripple, or `from` if there is none. */
export function nextExtremeIndex(
  values: readonly number[],
  from: number,
  step: 1 | -1,
  kind: "min" | "max",
): number {
  const sign = kind === "max" ? 1 : -1;
  const span = values[extremeIndex(values, "max")]! - values[extremeIndex(values, "min")]!;
  const excursion = Math.min(0.02 * span, 1);
  let valley = Infinity;
  let top: number | undefined;
  for (let index = from; index >= 0 && index < values.length; index += step) {
    const height = sign * values[index]!;
    if (Number.isNaN(height)) continue;
    if (top === undefined) {
      valley = Math.min(valley, height);
      if (height > valley + excursion) top = index;
    } else if (height > sign * values[top]!) top = index;
    else if (height < sign * values[top]! - excursion) return top;
  }
  return from;
}

/** How far a marker lies from the reference marker. */
export function readDelta(plot: Plot, marker: PlacedMarker, reference: PlacedMarker): string {
  const step = marker.track.keys[marker.index]! - reference.track.keys[reference.index]!;
  const rise = marker.track.values[marker.index]! - reference.track.values[reference.index]!;
  const along = showSigned(plot.key.circular ? wrap180(step) : step, plot.key.unit, 5);
  return `Δ${reference.number}: ${along}, ${showSigned(rise, plot.valueUnit)}`;
}
