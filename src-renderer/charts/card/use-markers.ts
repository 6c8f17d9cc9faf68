import { useEffect, useMemo, useState } from "react";
import { extremeIndex, MAX_MARKERS, placeMarkers } from "../plots/markers.ts";
import type { Marker, PlacedMarker } from "../plots/markers.ts";
import type { Plot, Track } from "../plots/plot.ts";

export interface Markers {
  placed: PlacedMarker[];
  canAdd: boolean;
  /** By default at the best point of the newest curve that is not a prediction. */
  add(at?: Pick<PlacedMarker, "track" | "index">): void;
  move(number: number, track: Track, index: number): void;
  remove(number: number): void;
}

const kept = new Map<string | undefined, Marker[]>();

export function useMarkers(plot: Plot, shown: readonly Track[], keptAs?: string): Markers {
  const [markers, setMarkers] = useState(kept.get(keptAs) ?? []);
  useEffect(() => {
    if (keptAs) kept.set(keptAs, markers);
  }, [keptAs, markers]);
  const { circular } = plot.key;
  const placed = useMemo(() => placeMarkers(markers, shown, circular), [markers, shown, circular]);
  const canAdd = shown.length > 0 && placed.length < MAX_MARKERS;

  function move(number: number, track: Track, index: number): void {
    const moved = { number, trackId: track.id, key: track.keys[index]! };
    setMarkers((all) =>
      [...all.filter((marker) => marker.number !== number), moved].sort(
        (a, b) => a.number - b.number,
      ),
    );
  }

  function add(at?: Pick<PlacedMarker, "track" | "index">): void {
    if (!canAdd) return;
    let number = 1;
    while (placed.some((marker) => marker.number === number)) number++;
    const track = at?.track ?? shown.findLast(({ origin }) => origin !== "simulated") ?? shown[0]!;
    const last = placed.findLast((marker) => marker.track === track);
    const count = track.keys.length;
    const beside = last && (last.index + Math.ceil(count / 10)) % count;
    move(number, track, at?.index ?? beside ?? extremeIndex(track.values, plot.best));
  }

  const remove = (number: number): void =>
    setMarkers((all) => all.filter((marker) => marker.number !== number));
  return { placed, canAdd, add, move, remove };
}
