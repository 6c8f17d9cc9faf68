import type { ReactElement, ReactNode } from "react";
import { ORIGIN_LABELS, type Origin } from "../../shared/trace.ts";

export type Tone = "neutral" | "info" | "good" | "warning" | "danger" | "virtual";

interface BadgeProps {
  tone?: Tone;
  tooltip?: string;
  children: ReactNode;
}

export function Badge({ tone = "neutral", tooltip, children }: BadgeProps): ReactElement {
  return (
    <span className="badge" data-tone={tone} title={tooltip}>
      {children}
    </span>
  );
}

const ORIGIN_TONES: Record<Origin, Tone> = {
  measured: "good",
  "virtual-bench": "virtual",
  imported: "neutral",
  simulated: "info",
};

export function ProvenanceBadge({ origin }: { origin: Origin }): ReactElement {
  return <Badge tone={ORIGIN_TONES[origin]}>{ORIGIN_LABELS[origin]}</Badge>;
}

/** Says that what is on show is about to be replaced. Quick work passes unannounced. */
export function Working({ on, children }: { on: boolean; children: ReactNode }): ReactElement {
  return (
    <span className="working" data-solving={on}>
      <Badge>{children}</Badge>
    </span>
  );
}
