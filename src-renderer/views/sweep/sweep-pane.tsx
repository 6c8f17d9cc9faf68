import { useMemo, type ReactElement } from "react";
import type { TraceSummary } from "../../../shared/api/trace.ts";
import { dbToAmplitude } from "../../../shared/numerics/decibels.ts";
import type { FrequencySpan } from "../../../shared/ranges.ts";
import type { LimitLine } from "../../../shared/rf/limit-lines.ts";
import { standingWaveRatio } from "../../../shared/rf/reflection.ts";
import { isReflection, type Sweep } from "../../../shared/trace.ts";
import { SWEEP_FORMAT_LABELS, type Band, type SweepFormat } from "../../charts/props.ts";
import type { LimitLine as DrawnLimit } from "../../charts/props.ts";
import { SweepChart } from "../../charts/sweep-chart.tsx";
import { Working } from "../../components/badge.tsx";
import { Messages } from "../../components/messages.tsx";
import { overlay, useActiveModel, usePrediction, useUsableSpan } from "../../state/model.ts";
import { useTraceData, type LoadedTrace } from "../../state/trace-data.ts";
import { lookOf, predictedLook } from "../common/curves.tsx";
import { SweepFiguresTable, verdictOf } from "./sweep-figures-table.tsx";
import { sweepPlan } from "./sweep-plan.ts";

const PREDICTED_POINTS = 401;

function doubtfulBands(loaded: LoadedTrace | undefined): Band[] {
  if (!loaded?.trustedBandHz || loaded.trace.kind !== "sweep") return [];
  const [lowHz, highHz] = loaded.trustedBandHz;
  const { frequenciesHz } = loaded.trace;
  return [
    { fromX: frequenciesHz[0]!, toX: lowHz, label: "Gate edge" },
    { fromX: highHz, toX: frequenciesHz.at(-1)!, label: "Gate edge" },
  ];
}

function drawnLimits(lines: LimitLine[], format: SweepFormat, judged?: Sweep): DrawnLimit[] {
  if (format !== "level" && format !== "swr") return [];
  return lines.flatMap((line) => {
    const y = format === "swr" ? standingWaveRatio(dbToAmplitude(line.levelDb)) : line.levelDb;
    const verdict = judged && verdictOf([line], judged);
    if (!Number.isFinite(y)) return [];
    return {
      y,
      fromX: line.startHz,
      toX: line.stopHz,
      label: "Limit",
      verdict: verdict ? (verdict.passed ? "pass" : "fail") : undefined,
    };
  });
}

interface SweepPaneProps {
  format: SweepFormat;
  traces: TraceSummary[];
  focus: TraceSummary | undefined;
  /** Of the next measurement, which the prediction covers until there is a trace. */
  span: FrequencySpan;
}

export function SweepPane({ format, traces, focus, span }: SweepPaneProps): ReactElement {
  const { limits, bandwidthAtDb } = sweepPlan.use();
  const loaded = useTraceData(traces);
  const model = useActiveModel()?.model;
  const shownSpan = focus?.span && focus.span.points > 1 ? focus.span : span;
  const { sweep, problem } = useUsableSpan(model, { ...shownSpan, points: PREDICTED_POINTS });
  const { visible } = overlay.use();
  const prediction = usePrediction(model, visible && sweep ? { sweep } : null);
  const predicted = prediction.data?.sweep;
  const name = model?.name ?? "";

  const curves = useMemo(
    () => [
      ...loaded.traces.flatMap(({ summary, trace }) =>
        trace.kind === "sweep" ? { ...lookOf(summary), sweep: trace } : [],
      ),
      ...(predicted ? [{ ...predictedLook(name), sweep: predicted }] : []),
    ],
    [loaded, predicted, name],
  );
  const transmits = curves.some((curve) => !isReflection(curve.sweep));

  return (
    <>
      <Messages
        messages={[
          ...loaded.errors,
          visible ? problem : undefined,
          prediction.error && `No prediction: ${prediction.error}`,
          ...(prediction.data?.warnings ?? []),
        ]}
      />
      <div className="chart-frame">
        <SweepChart
          title={format === "level" && transmits ? "Level" : SWEEP_FORMAT_LABELS[format]}
          actions={<Working on={prediction.pending}>Solving…</Working>}
          keptAs="sweep"
          format={format}
          curves={curves}
          bandwidthAtDb={bandwidthAtDb}
          limits={drawnLimits(limits, format, curves.find(({ id }) => id === focus?.id)?.sweep)}
          bands={doubtfulBands(loaded.traces.find(({ summary }) => summary.id === focus?.id))}
          empty={prediction.pending ? "Solving the model…" : "Press Measure, or drop a file here."}
        />
      </div>
      <SweepFiguresTable curves={curves} limits={limits} />
      {traces.length === 0 && predicted && (
        <p className="next-step">
          This is the prediction. Press <strong>Measure</strong> to lay the antenna's own curve over
          it, or drop a Touchstone file here.
        </p>
      )}
    </>
  );
}
