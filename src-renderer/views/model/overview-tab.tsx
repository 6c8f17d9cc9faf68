import { useMemo, type ReactElement } from "react";
import type { Model } from "../../../shared/antenna/model.ts";
import { buildStructure } from "../../../shared/antenna/structure.ts";
import { between } from "../../../shared/numerics/vector.ts";
import { SweepChart } from "../../charts/sweep-chart.tsx";
import { AntennaScene } from "../../scene/antenna-scene.tsx";
import type { Wires } from "../../scene/content.ts";
import { emptyText, type Solved } from "./curves.ts";
import { Headline } from "./headline.tsx";
import { CutsChart } from "./prediction-tabs.tsx";
import { useMeasuredCuts } from "./use-measured-cuts.ts";
import { useSweepCurves } from "./use-sweep-curves.ts";

/** The wires of a model that cannot be solved, which is when one most needs to see them. */
function bareWires(model: Model): Wires {
  const { segments, sources } = buildStructure(model);
  const feeds = sources.flatMap(({ segment, position = 0.5 }) => {
    const fed = segments[segment];
    return fed ? [{ segment, point: between(fed.start, fed.end, position) }] : [];
  });
  return { segments, feeds };
}

export function OverviewTab(solved: Solved): ReactElement {
  const { model, description, prediction } = solved;
  const beam = prediction?.beam ?? null;
  const cuts = useMeasuredCuts(prediction?.sphere?.frequencyHz, beam);
  const curves = useSweepCurves(solved);
  const faulty =
    description?.issues.some(({ severity }) => severity === "error") && !solved.solving;
  const unsolved = useMemo(() => {
    try {
      return faulty ? bareWires(model) : null;
    } catch {
      // The same fault is already on show, from the model's description.
      return null;
    }
  }, [faulty, model]);
  return (
    <>
      <Headline prediction={prediction} />
      <div className="chart-grid model-overview">
        <AntennaScene
          name={model.name}
          content={{
            wires: prediction?.currents ?? unsolved,
            flagged: description?.issues.flatMap(({ segments }) => segments) ?? [],
            sphere: prediction?.sphere ?? null,
            cuts,
            planes: beam
              ? [
                  { label: "E-plane", plane: beam.ePlane },
                  { label: "H-plane", plane: beam.hPlane },
                ]
              : [],
            ground: description?.ground === "perfect",
          }}
        />
        <SweepChart
          title="Return loss"
          format="level"
          curves={curves}
          bandwidthAtDb={-10}
          empty={emptyText(solved)}
        />
        <CutsChart solved={solved} shape="polar" showBeamwidth={false} />
      </div>
    </>
  );
}
