export const sum = (values: readonly number[]): number =>
  values.reduce((total, value) => total + value, 0);

export const mean = (values: readonly number[]): number => sum(values) / values.length;

export const sumOfSquares = (values: readonly number[]): number =>
  values.reduce((total, value) => total + value * value, 0);

export const rootMeanSquare = (values: readonly number[]): number =>
  Math.sqrt(sumOfSquares(values) / values.length);

export const largest = (values: readonly number[]): number =>
  values.reduce((best, value) => Math.max(best, value), -Infinity);

export const smallest = (values: readonly number[]): number =>
  values.reduce((best, value) => Math.min(best, value), Infinity);

export function median(values: readonly number[]): number {
  const sorted = Float64Array.from(values).sort();
  return (sorted[(sorted.length - 1) >> 1]! + sorted[sorted.length >> 1]!) / 2;
}

/** The standard deviation of normal noise about zero, whatever a few outliers do. */
export const robustSpread = (values: readonly number[]): number =>
  1.4826 * median(values.map(Math.abs));

export const differences = (values: readonly number[]): number[] =>
  values.slice(1).map((value, index) => value - values[index]!);

/** The point-to-point noise on a smooth curve, from its third differences. */
export function roughness(curve: readonly number[]): number {
  const third = differences(differences(differences(curve)));
  return third.length < 3 ? 0 : robustSpread(third) / Math.sqrt(20);
}

/** Pearson's coefficient. Null if either curve is flat. */
export function correlation(first: readonly number[], second: readonly number[]): number | null {
  const [a, b] = [first, second].map((curve) => {
    const centre = mean(curve);
    return curve.map((value) => value - centre);
  }) as [number[], number[]];
  if (!(Math.min(rootMeanSquare(a), rootMeanSquare(b)) > 1e-9)) return null;
  const product = sum(a.map((value, index) => value * b[index]!));
  return Math.max(-1, Math.min(1, product / Math.sqrt(sumOfSquares(a) * sumOfSquares(b))));
}
