import type { ReactElement } from "react";
import "./tiles.css";

export interface Tile {
  label: string;
  value: string;
  /** A few smaller words after the value. */
  note?: string;
}

/** A row of headline figures above charts. */
export function Tiles({ label, tiles }: { label: string; tiles: readonly Tile[] }): ReactElement {
  return (
    <div role="group" aria-label={label}>
      <dl className="tiles">
        {tiles.map((tile) => (
          <div key={tile.label}>
            <dt>{tile.label}</dt>
            <dd>
              <strong>{tile.value}</strong> {tile.note && <span className="hint">{tile.note}</span>}
            </dd>
          </div>
        ))}
      </dl>
    </div>
  );
}
