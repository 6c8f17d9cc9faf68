import { useMemo, type ReactElement } from "react";
import type { TraceSummary } from "../../../shared/api/trace.ts";
import { largest } from "../../../shared/compare/statistics.ts";
import { fixed } from "../../../shared/compare/wording.ts";
import { DIPOLE_GAIN_DBI } from "../../../shared/constants.ts";
import { interpolate } from "../../../shared/numerics/grids.ts";
import type { FrequencySpan } from "../../../shared/ranges.ts";
import { sweepLevelsDb } from "../../../shared/trace.ts";
import { hertz } from "../../../shared/words.ts";
import type { XyCurve } from "../../charts/props.ts";
import { XyChart } from "../../charts/xy-chart.tsx";
import { Card } from "../../components/card.tsx";
import { Messages } from "../../components/messages.tsx";
import { Table } from "../../components/table.tsx";
import { Tabs } from "../../components/tabs.tsx";
import {
  overlay,
  useActiveModel,
  useDescription,
  usePrediction,
  useUsableSpan,
} from "../../state/model.ts";
import { useTraceData } from "../../state/trace-data.ts";
import { CurveName, lookOf, predictedLook } from "../common/curves.tsx";
import { gainPlan } from "./gain-setup.tsx";

const PREDICTED_POINTS = 71;
const UNITS = (["dBi", "dBd"] as const).map((value) => ({ value, label: value }));

type GainCurve = XyCurve & { y: number[] };

export function GainPane(props: { traces: TraceSummary[]; span: FrequencySpan }): ReactElement {
  const { traces, span } = props;
  const { unit } = gainPlan.use();
  const model = useActiveModel()?.model;
  const atHz = useDescription(model).data?.designHz ?? span.startHz;
  const loaded = useTraceData(traces);
  const { sweep } = useUsableSpan(model, {
    ...span,
    points: Math.min(span.points, PREDICTED_POINTS),
  });
  const prediction = usePrediction(
    model,
    overlay.use().visible && sweep ? { sweep, gainSweep: true } : null,
  );
  const predicted = prediction.data?.gainSweep;
  const name = model?.name;

  const curves = useMemo((): GainCurve[] => {
    const inUnit = (gainsDbi: number[]): number[] =>
      unit === "dBi" ? gainsDbi : gainsDbi.map((gain) => gain - DIPOLE_GAIN_DBI);
    const measured = loaded.traces.flatMap(({ summary, trace }) =>
      trace.kind === "sweep"
        ? { ...lookOf(summary), x: trace.frequenciesHz, y: inUnit(sweepLevelsDb(trace)) }
        : [],
    );
    if (!predicted) return measured;
    const x = predicted.frequenciesHz;
    return [
      ...measured,
      {
        ...predictedLook(`${name}, gain`, "gain"),
        x,
        y: inUnit(predicted.gainDbi),
        line: "dotted",
      },
      { ...predictedLook(`${name}, realised gain`), x, y: inUnit(predicted.realisedGainDbi) },
    ];
  }, [loaded, predicted, unit, name]);
  const gainAt = ({ x, y }: GainCurve): string | null =>
    atHz >= x[0]! && atHz <= x.at(-1)! ? `${fixed(interpolate(x, y, atHz), 2)} ${unit}` : null;

  return (
    <>
      <Messages
        messages={[...loaded.errors, prediction.error && `No prediction: ${prediction.error}`]}
      />
      <div className="chart-frame">
        <XyChart
          title="Gain"
          actions={
            <Tabs
              label="Unit"
              value={unit}
              options={UNITS}
              onChange={(value) => gainPlan.set({ unit: value })}
            />
          }
          x={{ label: "Frequency", unit: "Hz" }}
          y={{ label: "Gain", unit }}
          curves={curves}
          empty={prediction.pending ? "Solving the model…" : "Press Measure gain."}
        />
      </div>
      {curves.length > 0 && (
        <Card className="figures">
          <Table
            label="Gain figures"
            rows={curves}
            columns={[
              { header: "Trace", cell: (curve) => <CurveName curve={curve} /> },
              { header: `At ${hertz(atHz)}`, numeric: true, cell: gainAt },
              {
                header: "Highest",
                numeric: true,
                cell: ({ y }) => `${fixed(largest(y), 2)} ${unit}`,
              },
            ]}
          />
        </Card>
      )}
      {traces.length === 0 && (
        <p className="next-step">
          Pick a method and press <strong>Measure gain</strong>. You will be told what to connect at
          each step.
        </p>
      )}
    </>
  );
}
