import type { ReactElement } from "react";
import { LineSample } from "../charts/card/legend.tsx";
import { ProvenanceBadge } from "../components/badge.tsx";
import { FEED_COLOUR, FLAGGED_COLOUR } from "./colours.ts";
import type { SceneContent } from "./content.ts";
import { colourKeys } from "./keys.ts";

export function SceneLegend({ content }: { content: SceneContent }): ReactElement {
  const { wires, flagged, cuts } = content;
  return (
    <ul className="scene-legend" aria-label="Legend">
      {colourKeys(content).map(({ label, colours, from, to }) => (
        <li key={label}>
          {label}:<span className="muted">{from}</span>
          <span
            className="ramp"
            style={{ background: `linear-gradient(90deg, ${colours.join()})` }}
          />
          <span className="muted">{to}</span>
        </li>
      ))}
      {wires && (
        <li>
          <LineSample colour={FEED_COLOUR} line="none" />
          Feed
        </li>
      )}
      {wires && flagged.length > 0 && (
        <li>
          <LineSample colour={FLAGGED_COLOUR} line="solid" />
          Named by a check
        </li>
      )}
      <li>
        <ProvenanceBadge origin="simulated" />
      </li>
      {cuts.map(({ id, label, colour, origin }) => (
        <li key={id}>
          <LineSample colour={colour} line="solid" />
          <span className="truncate">{label}</span>
          <ProvenanceBadge origin={origin} />
        </li>
      ))}
    </ul>
  );
}
