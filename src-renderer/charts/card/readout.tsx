import type { ReactElement } from "react";
import { wrap180 } from "../../../shared/numerics/angles.ts";
import type { Painter, Point } from "../canvas/painter.ts";
import { hitAt, placeOf } from "../canvas/pointing.ts";
import { indexNear } from "../plots/markers.ts";
import { show } from "../plots/numbers.ts";
import type { Plot, Track } from "../plots/plot.ts";
import { LineSample } from "./legend.tsx";

const MAX_ROWS = 6;
/** Further than this from every curve, a round chart reads the place itself. */
const REACH_PX = 30;

interface ReadoutProps {
  plot: Plot;
  shown: readonly Track[];
  painter: Painter;
  pointer: Point;
}

function covers({ keys }: Track, index: number, key: number, circular = false): boolean {
  return circular
    ? Math.abs(wrap180(keys[index]! - key)) <= 10
    : key >= keys[0]! && key <= keys.at(-1)!;
}

/** What lies under the pointer. It is laid over the canvas, so moving it draws no curve again. */
export function Readout({ plot, shown, painter, pointer }: ReadoutProps): ReactElement | null {
  if (!painter.contains(pointer)) return null;
  const { area } = painter;
  const [x, y] = pointer;
  const corner = {
    left: x,
    top: y,
    translate: `${x > area.left + area.width / 2 ? "calc(-100% - 14px)" : "14px"} ${y > area.top + area.height / 2 ? "calc(-100% - 10px)" : "10px"}`,
  };
  const hit = hitAt(painter, shown, pointer, plot.axes !== undefined);
  if (!hit || (!plot.axes && hit.distancePx > REACH_PX)) {
    const lines = plot.probe?.(...painter.valueAt(pointer));
    return lines ? (
      <div className="chart-readout" style={corner}>
        <strong>{lines[0]}</strong>
        <div>{lines[1]}</div>
      </div>
    ) : null;
  }

  const { unit, circular } = plot.key;
  const key = hit.track.keys[hit.index]!;
  const others = shown.length > MAX_ROWS ? [] : shown.filter((track) => track !== hit.track);
  const rows = [
    hit,
    ...others
      .map((track) => ({ track, index: indexNear(track, key, circular) }))
      .filter(({ track, index }) => covers(track, index, key, circular)),
  ];
  const [left, top] = placeOf(painter, hit);
  const heading = show(key, unit, 6);
  return (
    <>
      {plot.axes && painter.contains([left, area.top]) && (
        <div className="chart-hairline" style={{ left, top: area.top, height: area.height }} />
      )}
      {painter.contains([left, top]) && (
        <div className="chart-spot" style={{ left, top, background: hit.track.colour }} />
      )}
      <div className="chart-readout" style={corner}>
        <strong>{heading}</strong>
        {rows.map(({ track, index }) => {
          const own = show(track.keys[index]!, unit, 6);
          return (
            <div key={track.id} className="row">
              <LineSample colour={track.colour} line={track.line} />
              <span className="grow truncate muted">{track.label}</span>
              {own !== heading && <span className="muted">at {own}</span>}
              <span>{track.read(index)}</span>
            </div>
          );
        })}
      </div>
    </>
  );
}
