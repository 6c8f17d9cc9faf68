export interface GaussRule {
  points: Float64Array;
  /** They sum to 1, so the rule gives a mean. */
  weights: Float64Array;
}

/** Gauss–Legendre on [−1, 1]. */
export function gaussRule(order: number): GaussRule {
  const points = new Float64Array(order);
  const weights = new Float64Array(order);
  for (let index = 0; index < order; index++) {
    let x = -Math.cos((Math.PI * (index + 0.75)) / (order + 0.5));
    let slope = 1;
    for (let pass = 0; pass < 6; pass++) {
      let value = 1;
      let lower = 0;
      for (let degree = 1; degree <= order; degree++) {
        const next = ((2 * degree - 1) * x * value - (degree - 1) * lower) / degree;
        lower = value;
        value = next;
      }
      slope = (order * (x * value - lower)) / (x * x - 1);
      x -= value / slope;
    }
    points[index] = x;
    weights[index] = 1 / ((1 - x * x) * slope * slope);
  }
  return { points, weights };
}
