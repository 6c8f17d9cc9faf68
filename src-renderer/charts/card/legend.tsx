import type { ReactElement } from "react";
import { ProvenanceBadge } from "../../components/badge.tsx";
import { DASHES } from "../canvas/curves.ts";
import { captionOf, type Plot, type Track } from "../plots/plot.ts";

export function LineSample(look: Pick<Track, "colour" | "line" | "dots">): ReactElement {
  const { colour = "currentColor", line, dots } = look;
  return (
    <svg className="line-sample" viewBox="0 0 26 8" aria-hidden>
      {line !== "none" && (
        <path d="M0 4H26" stroke={colour} strokeWidth={2} strokeDasharray={DASHES[line].join()} />
      )}
      {(dots || line === "none") && <circle cx={13} cy={4} r={3} fill={colour} />}
    </svg>
  );
}

interface LegendProps {
  plot: Plot;
  hidden: ReadonlySet<string>;
  onToggle(id: string): void;
}

export function Legend({ plot, hidden, onToggle }: LegendProps): ReactElement {
  const { tracks, subject } = plot;
  const origins = new Set(tracks.map(({ origin }) => origin));
  const [common] = origins.size === 1 && tracks.length > 1 ? origins : [];
  return (
    <ul className="chart-legend" aria-label="Legend">
      {subject && (
        <li className="row">
          <span className="truncate">{subject.label}</span>
          {subject.origin && <ProvenanceBadge origin={subject.origin} />}
        </li>
      )}
      {common && (
        <li className="row">
          <ProvenanceBadge origin={common} />
        </li>
      )}
      {tracks.map((track) => (
        <li key={track.id}>
          <button
            type="button"
            aria-pressed={!hidden.has(track.id)}
            title={`Show or hide ${captionOf(track)}`}
            onClick={() => onToggle(track.id)}
          >
            <LineSample colour={track.colour} line={track.line} dots={track.dots} />
            <span className="truncate">{track.label}</span>
            {!common && track.origin && <ProvenanceBadge origin={track.origin} />}
          </button>
        </li>
      ))}
    </ul>
  );
}
