import { useMemo, useState, type ReactElement } from "react";
import type { Beam } from "../../../shared/antenna/model.ts";
import type { ScanLeg } from "../../../shared/api/capture.ts";
import type { CutPlane } from "../../../shared/trace.ts";
import { hertz } from "../../../shared/words.ts";
import { Callout } from "../../components/callout.tsx";
import { Messages } from "../../components/messages.tsx";
import { Select } from "../../components/select.tsx";
import { useActivity } from "../../state/capture.ts";
import type { LoadedTraces } from "../../state/trace-data.ts";
import { useTraces } from "../../state/traces.ts";
import { planeKey, planeName, toPanels, type Panel } from "./panels.ts";
import { patternDisplay } from "./pattern-display.tsx";
import { PlaneChart } from "./plane-chart.tsx";

const SIDES = ["left", "right"] as const;
const SIDE_BY_SIDE = SIDES.length;
const NO_CUTS: Panel["cuts"] = [];

function gateWarnings({ traces }: LoadedTraces): string[] {
  return traces.flatMap(({ summary, trace, trustedBandHz: band }) => {
    const hz = trace.kind === "pattern" ? trace.cuts[0]?.frequencyHz : undefined;
    if (!band || hz === undefined || (hz >= band[0] && hz <= band[1])) return [];
    return `"${summary.name}" is gated, so it is doubtful outside ${hertz(band[0])} to ${hertz(band[1])}.`;
  });
}

function AssumedPlane(): ReactElement {
  return (
    <Callout
      tone="neutral"
      actions={
        <Select
          label="Plane of cuts that state none"
          layout="bare"
          value={patternDisplay.use().assumedPlane}
          options={[
            { value: "E", label: "E-plane" },
            { value: "H", label: "H-plane" },
          ]}
          onChange={(assumedPlane) => patternDisplay.set({ assumedPlane })}
        />
      }
    >
      A cut on show does not state its plane. Which of the model's is it?
    </Callout>
  );
}

interface PatternPaneProps {
  shape: "polar" | "rectangular";
  loaded: LoadedTraces;
  beam: Beam | undefined;
  /** The plane of cuts that state none, which Align uses too. */
  assumed: CutPlane | undefined;
  /** The planes that are predicted while there is no trace. */
  legs: ScanLeg[];
  usualHz: number;
}

export function PatternPane({
  shape,
  loaded,
  beam,
  assumed,
  legs,
  usualHz,
}: PatternPaneProps): ReactElement {
  const all = useTraces("patterns", "all");
  const scanning = useActivity("scan") !== null;
  const measured = useMemo(() => toPanels(loaded.traces, all, assumed), [loaded, all, assumed]);
  const planned = legs
    .filter((leg) => leg.polarisation === "co")
    .map((leg) => ({ plane: leg.cut, cuts: NO_CUTS }));
  const panels = measured.length > 0 ? measured : planned;
  const [chosenKey, setChosenKey] = useState<string>();
  const chosen = panels.find(({ plane }) => planeKey(plane) === chosenKey) ?? panels.at(-1)!;
  const unstated = measured.some(({ cuts }) => cuts.some(({ cut }) => !cut.plane));

  return (
    <>
      <Messages messages={[...loaded.errors, ...gateWarnings(loaded)]} />
      {unstated && <AssumedPlane />}
      {panels.length > SIDE_BY_SIDE && (
        <Select
          label={`Plane on show, of ${panels.length}`}
          value={planeKey(chosen.plane)}
          options={panels.map(({ plane }) => ({
            value: planeKey(plane),
            label: planeName(plane, beam),
          }))}
          onChange={setChosenKey}
        />
      )}
      <div className="planes">
        {(panels.length > SIDE_BY_SIDE ? [chosen] : panels).map((panel, index) => (
          <PlaneChart
            key={`${index} ${planeKey(panel.plane)}`}
            name={planeName(panel.plane, beam)}
            panel={panel}
            shape={shape}
            usualHz={usualHz}
            side={panels.length === SIDE_BY_SIDE ? SIDES[index] : undefined}
          />
        ))}
      </div>
      {measured.length === 0 && !scanning && (
        <p className="next-step">
          Press <strong>Scan</strong> to turn the table and lay the antenna's own pattern over the
          prediction, or drop a pattern file here.
        </p>
      )}
    </>
  );
}
