import { Matrix, SingularValueDecomposition } from "ml-matrix";
import { addProducts, linearise, type Block, type Linearised } from "../least-squares.ts";
import { mean, sum } from "../statistics.ts";
import {
  slopesAt,
  surrogateAt,
  weightingsAt,
  type FitProblem,
  type Point,
  type Slopes,
} from "./problem.ts";

/** Each list runs over the parameters, then over each target's free offsets. */
export interface Uncertainty {
  stdErrors: number[];
  /** The error that each would have if all the others were known. Infinite without any effect. */
  loneErrors: number[];
  /** How many times the others raise each one's variance. */
  inflations: number[];
  correlations: number[][];
}

/** Stands in for a singular value of zero, so that what the data cannot tell comes out huge. */
const RIDGE = 1e-11;
/** Past this, the error of one-sided derivatives could pass for information. */
const TANGLED = 300;
const MAX_LEVERAGE = 0.9;
const LEAST_TRUE_SHARE = 0.3;

export function uncertaintyOf(problem: FitProblem, point: Point, slopes: Slopes): Uncertainty {
  const quick = fromSlopes(problem, point, slopes);
  if (quick.inflations.slice(0, problem.unknowns.length).every((inflation) => inflation < TANGLED))
    return quick;
  const [up, down] = [slopesAt(problem, point, 1), slopesAt(problem, point, -1)];
  const central = up.map((byTarget, which) =>
    byTarget.map((slope, at) => slope.map((value, row) => (value + down[which]![at]![row]!) / 2)),
  );
  return fromSlopes(problem, point, central);
}

/** The sandwich estimate, which holds when the noise differs from point to point. */
function fromSlopes(problem: FitProblem, point: Point, slopes: Slopes): Uncertainty {
  const weightings = weightingsAt(problem, point);
  const { unknowns, blocks, start } = surrogateAt(problem, point, slopes, weightings);
  // The cable acts on the measurement, whose noise would tell it from a line in the model's feed.
  const targets = problem.targets.map(
    (target, at) => target.noiseless?.(point.samples[at]!, point.placements[at]!.offsets) ?? target,
  );
  const ideal = surrogateAt({ ...problem, targets }, point, slopes, weightings).blocks;
  const near = blocks.map((block, at) => ({
    ...linearise(block, unknowns, start),
    slopes: linearise(ideal[at]!, unknowns, start).slopes,
  }));
  const total = (weightsOf: (at: number) => number[]): Matrix => {
    const matrix = Matrix.zeros(start.length, start.length);
    blocks.forEach((block, at) => addProducts(matrix, block, near[at]!.slopes, weightsOf(at)));
    return matrix;
  };
  const curvature = total((at) => near[at]!.shares);
  const effects = curvature.diag().map(Math.sqrt);
  const sizes = effects.map((effect) => effect || 1);
  const unitless = (matrix: Matrix): Matrix =>
    matrix.clone().divRowVector(sizes).divColumnVector(sizes);
  const ridge = Matrix.eye(start.length, start.length, RIDGE);
  const inverse = new SingularValueDecomposition(unitless(curvature).add(ridge)).inverse();
  const scatter = total((at) =>
    scatterOf(blocks[at]!, near[at]!, unitless(inverse), problem.targets[at]!.leastNoise),
  );
  const covariance = inverse.mmul(unitless(scatter).add(ridge)).mmul(inverse);
  const spreads = covariance.diag().map((variance) => Math.sqrt(Math.abs(variance)));
  return {
    stdErrors: spreads.map((spread, at) => spread / sizes[at]!),
    loneErrors: effects.map((effect) => 1 / effect),
    inflations: inverse.diag(),
    correlations: spreads.map((first, i) =>
      spreads.map((second, j) =>
        i === j ? 1 : Math.max(-1, Math.min(1, covariance.get(i, j) / (first * second))),
      ),
    ),
  };
}

/** The variance of each point's pull. A point that the fit bent toward has too small a residual. */
function scatterOf(
  block: Block,
  { residuals, slopes, shares }: Linearised,
  inverse: Matrix,
  leastNoise: number,
): number[] {
  const own = block.columns.map((i) => block.columns.map((j) => inverse.get(i, j)));
  const leverages = shares.map((share, row) => {
    const reach = sum(
      own.map(
        (line, i) => slopes[i]![row]! * sum(line.map((value, j) => value * slopes[j]![row]!)),
      ),
    );
    return Math.min(Math.abs(block.weight! * share * reach), MAX_LEVERAGE);
  });
  const variances = residuals.map(
    (residual, row) => ((shares[row]! * residual) / (1 - leverages[row]!)) ** 2,
  );
  // Outliers add to the reweighted curvature, though in truth they add nothing.
  const trueShare = Math.max(
    sum(leverages.filter((_, row) => shares[row] === 1)) / sum(leverages) || 0,
    LEAST_TRUE_SHARE,
  );
  const shortfall = Math.max((leastNoise / block.spread) ** 2 - mean(variances), 0);
  return variances.map((variance) => (variance + shortfall) / trueShare ** 2);
}
