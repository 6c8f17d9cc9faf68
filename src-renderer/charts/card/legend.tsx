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

/** Each provenance is named once, ahead of its curves. */
export function Legend({ plot, hidden, onToggle }: LegendProps): ReactElement {
  const { tracks, subject } = plot;
  const origins = [...new Set((subject ? [subject] : tracks).map(({ origin }) => origin))];
  return (
    <ul className="chart-legend" aria-label="Legend">
      {origins.map((origin) => (
        <li key={origin ?? ""}>
          {origin && <ProvenanceBadge origin={origin} />}
          {subject && <span className="truncate">{subject.label}</span>}
          {tracks
            .filter((track) => track.origin === origin)
            .map((track) => (
              <button
                key={track.id}
                type="button"
                aria-pressed={!hidden.has(track.id)}
                title={`Show or hide ${captionOf(track)}`}
                onClick={() => onToggle(track.id)}
              >
                <LineSample colour={track.colour} line={track.line} dots={track.dots} />
                <span className="truncate">{track.label}</span>
              </button>
            ))}
        </li>
      ))}
    </ul>
  );
}
