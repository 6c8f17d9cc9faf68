import { useMemo } from "react";
import { isReflection, type Sweep } from "../../../shared/trace.ts";
import type { SweepCurve } from "../../charts/props.ts";
import { useTraceData } from "../../state/trace-data.ts";
import { useTraces } from "../../state/traces.ts";
import { lookOf, predictedLook } from "../common/curves.tsx";
import type { Solved } from "./curves.ts";

/** More would hide the prediction in these small charts. */
const MAX_MEASURED = 3;

function within(sweep: Sweep, lowHz: number, highHz: number): Sweep {
  const inside = (_: number, index: number): boolean =>
    sweep.frequenciesHz[index]! >= lowHz && sweep.frequenciesHz[index]! <= highHz;
  const values = { re: sweep.values.re.filter(inside), im: sweep.values.im.filter(inside) };
  return { ...sweep, frequenciesHz: sweep.frequenciesHz.filter(inside), values };
}

/** The prediction over the newest reflections on show, so that a slider can bring it onto them. */
export function useSweepCurves({ model: { name }, prediction }: Solved): SweepCurve[] {
  const { traces } = useTraceData(useTraces("sweeps"));
  const predicted = prediction?.sweep;
  return useMemo(() => {
    if (!predicted) return [];
    const [lowHz, highHz] = [predicted.frequenciesHz[0]!, predicted.frequenciesHz.at(-1)!];
    const measured = traces
      .flatMap(({ summary, trace }) =>
        trace.kind === "sweep" && isReflection(trace)
          ? { ...lookOf(summary), sweep: within(trace, lowHz, highHz) }
          : [],
      )
      .filter(({ sweep }) => sweep.frequenciesHz.length > 0);
    return [...measured.slice(-MAX_MEASURED), { ...predictedLook(name), sweep: predicted }];
  }, [traces, predicted, name]);
}
