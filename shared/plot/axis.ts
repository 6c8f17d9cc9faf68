export interface Axis {
  label: string;
  /** Default: the data's, widened to a round number on the vertical axis. */
  min?: number;
  max?: number;
  /** Between ticks. Default: a round number. */
  step?: number;
}

export interface Scale {
  min: number;
  max: number;
  ticks: { value: number; text: string }[];
}

export function roundStep(span: number, count: number): number {
  const decade = 10 ** Math.floor(Math.log10(span / count));
  return decade * [1, 2, 5, 10].find((factor) => span / (decade * factor) <= count * (1 + 1e-9))!;
}

/** About `count` ticks at most. `widen` moves free ends out to the next tick. */
export function scaleOf(
  axis: Axis,
  values: readonly number[],
  count: number,
  widen: boolean,
): Scale {
  const finite = values.filter(Number.isFinite);
  let min = axis.min ?? finite.reduce((a, b) => Math.min(a, b), finite[0] ?? 0);
  let max = axis.max ?? finite.reduce((a, b) => Math.max(a, b), finite[0] ?? 1);
  if (!(max - min > 1e-9 * Math.abs(max))) {
    const margin = Math.abs(min) / 100 || 1;
    [min, max] = [min - margin, min + margin];
  }
  const step = axis.step ?? roundStep(max - min, count);
  if (widen && axis.min === undefined) min = step * Math.floor(min / step + 1e-9);
  if (widen && axis.max === undefined) max = step * Math.ceil(max / step - 1e-9);
  const first = Math.ceil(min / step - 1e-9);
  const ticks = Array.from({ length: Math.floor(max / step + 1e-9) - first + 1 }, (_, at) => {
    const value = Number(((first + at) * step).toPrecision(12));
    return { value, text: String(value).replace("-", "−") };
  });
  return { min, max, ticks };
}
