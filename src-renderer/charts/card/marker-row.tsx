import { Search, X } from "lucide-react";
import type { KeyboardEvent, ReactElement } from "react";
import { clamp } from "../../../shared/numerics/grids.ts";
import { IconButton } from "../../components/button.tsx";
import { Menu, type MenuItem } from "../../components/menu.tsx";
import { QuantityField } from "../../components/quantity-field.tsx";
import { Select } from "../../components/select.tsx";
import { extremeIndex, indexNear, nextExtremeIndex, readDelta } from "../plots/markers.ts";
import type { PlacedMarker } from "../plots/markers.ts";
import { isTypedUnit, show } from "../plots/numbers.ts";
import { captionOf, type Plot, type Track } from "../plots/plot.ts";
import type { Markers } from "./use-markers.ts";

interface MarkerRowProps {
  plot: Plot;
  shown: readonly Track[];
  marker: PlacedMarker;
  markers: Markers;
}

export function MarkerRow({ plot, shown, marker, markers }: MarkerRowProps): ReactElement {
  const { number, track, index } = marker;
  const { keys, values } = track;
  const { unit, circular, label } = plot.key;
  const [name, key, reference] = [`Marker ${number}`, keys[index]!, markers.placed[0]!];
  const goTo = (next: number): void => markers.move(number, track, next);

  function onKeyDown(event: KeyboardEvent): void {
    const stride = event.shiftKey ? 10 : 1;
    const page = Math.ceil(keys.length / 10);
    const steps: Record<string, number> = {
      ArrowLeft: -stride,
      ArrowDown: -stride,
      ArrowRight: stride,
      ArrowUp: stride,
      PageDown: -page,
      PageUp: page,
      Home: -index,
      End: keys.length - 1 - index,
    };
    const step = steps[event.key];
    if (event.key === "Delete") markers.remove(number);
    else if (step === undefined) return;
    else if (circular) goTo((((index + step) % keys.length) + keys.length) % keys.length);
    else goTo(clamp(index + step, 0, keys.length - 1));
    event.preventDefault();
    event.stopPropagation();
  }

  const search = (text: string, find: () => number): MenuItem => ({
    label: text,
    onSelect: () => goTo(find()),
  });
  return (
    <li>
      <span
        className="marker-handle"
        role="slider"
        tabIndex={0}
        title="Move it with the arrow keys, or drag its flag on the chart"
        aria-label={name}
        aria-valuemin={keys[0]}
        aria-valuemax={keys.at(-1)}
        aria-valuenow={key}
        aria-valuetext={`${show(key, unit, 6)}, ${track.read(index)}`}
        onKeyDown={onKeyDown}
      >
        {number}
      </span>
      <QuantityField
        label={`${name}: ${label.toLowerCase()}`}
        layout="bare"
        unit={isTypedUnit(unit) ? unit : ""}
        value={key}
        onChange={(typed) => goTo(indexNear(track, typed, circular))}
      />
      <span className="marker-reading">
        {track
          .read(index)
          .split(", ")
          .map((part) => (
            <strong key={part}>{part}</strong>
          ))}
        {reference !== marker && (
          <span className="muted">{readDelta(plot, marker, reference)}</span>
        )}
      </span>
      {shown.length > 1 && (
        <Select
          label={`${name}: curve`}
          layout="bare"
          value={track.id}
          options={shown.map((other) => ({ value: other.id, label: captionOf(other) }))}
          onChange={(id) => {
            const other = shown.find((candidate) => candidate.id === id)!;
            markers.move(number, other, indexNear(other, key, circular));
          }}
        />
      )}
      <Menu
        label={`Search with marker ${number}`}
        icon={Search}
        items={[
          search("Minimum", () => extremeIndex(values, "min")),
          search("Maximum", () => extremeIndex(values, "max")),
          "separator",
          search("Next dip", () => nextExtremeIndex(values, index, 1, "min")),
          search("Previous dip", () => nextExtremeIndex(values, index, -1, "min")),
          search("Next peak", () => nextExtremeIndex(values, index, 1, "max")),
          search("Previous peak", () => nextExtremeIndex(values, index, -1, "max")),
        ]}
      />
      <IconButton
        icon={X}
        label={`Remove marker ${number}`}
        onClick={() => markers.remove(number)}
      />
    </li>
  );
}
