import { create } from "zustand";
import type { Model, ParameterInfo } from "../../../../shared/antenna/model.ts";
import type { Study } from "../../../../shared/api/model.ts";
import { clamp, evenGrid } from "../../../../shared/numerics/grids.ts";
import { tickStep } from "../../../charts/plots/axis.ts";
import { useModelKey } from "../view-settings.ts";

export interface Range {
  name: string;
  from: number;
  to: number;
}

interface StudyState {
  /** Parameters that move in step. */
  ranges?: Range[];
  steps: number;
  rematch: boolean;
  /** The last study, and the model as it was then. */
  done?: { model: Model; study: Study };
}

const FRESH: StudyState = { steps: 7, rematch: false };
const useStudies = create<Record<string, StudyState>>(() => ({}));

export function useStudy(): [StudyState, (change: Partial<StudyState>) => void] {
  const key = useModelKey();
  return [
    useStudies((all) => all[key] ?? FRESH),
    (change) => useStudies.setState((all) => ({ [key]: { ...(all[key] ?? FRESH), ...change } })),
  ];
}

/** Round steps to about a tenth either side of the value, or the whole usual range where that says nothing. */
export function usualRange({ name, value, min, max, integer }: ParameterInfo): Range {
  if (integer || value === 0) return { name, from: min, to: max };
  const reach = ((FRESH.steps - 1) / 2) * tickStep(Math.abs(value) / 40);
  const end = (side: number): number =>
    clamp(Number((value + side * reach).toPrecision(5)), min, max);
  return { name, from: end(-1), to: end(1) };
}

/** A count takes whole values, and alone it takes each only once. */
export function valuesOf(
  ranges: readonly Range[],
  steps: number,
  parameters: readonly ParameterInfo[],
): { name: string; values: number[] }[] {
  return ranges.map(({ name, from, to }) => {
    const whole = parameters.some((parameter) => parameter.name === name && parameter.integer);
    const values = evenGrid(from, to, steps).map((value) =>
      whole ? Math.round(value) : Number(value.toPrecision(12)),
    );
    return { name, values: ranges.length === 1 ? [...new Set(values)] : values };
  });
}
