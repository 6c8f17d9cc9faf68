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
/** A point's noise is judged from this many neighbours on either side. */
const NOISE_REACH = 2;
/** Under Huber's loss an outlier adds no curvature. This much keeps the inverse finite all the same. */
const OUTLIER_BEND = 0.1;

const bendOf = (share: number): number => (share === 1 ? 1 : OUTLIER_BEND * share);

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
  const curvature = total((at) => near[at]!.shares.map(bendOf));
  const effects = curvature.diag().map(Math.sqrt);
  const sizes = effects.map((effect) => effect || 1);
  const unitless = (matrix: Matrix): Matrix =>
    matrix.clone().divRowVector(sizes).divColumnVector(sizes);
  const ridge = Matrix.eye(start.length, start.length, RIDGE);
  const inverse = new SingularValueDecomposition(unitless(curvature).add(ridge)).inverse();
  const scatters = blocks.map((block, at) =>
    scatterOf(block, near[at]!, unitless(inverse), problem.targets[at]!.leastNoise),
  );
  const scatter = total((at) => scatters[at]!.variances);
  const covariance = inverse.mmul(unitless(scatter).add(ridge)).mmul(inverse);
  const spreads = covariance.diag().map((variance) => Math.sqrt(Math.abs(variance)));
  const widenings = unitless(inverse)
    .to2DArray()
    .map((row) => studentWidening(row, scatters));
  return {
    stdErrors: spreads.map((spread, at) => (widenings[at]! * spread) / sizes[at]!),
    loneErrors: effects.map((effect) => 1 / effect),
    inflations: inverse.diag(),
    correlations: spreads.map((first, i) =>
      spreads.map((second, j) =>
        i === j ? 1 : Math.max(-1, Math.min(1, covariance.get(i, j) / (first * second))),
      ),
    ),
  };
}

/** One block's noise, point by point. */
interface Scatter {
  block: Block;
  slopes: number[][];
  variances: number[];
  /** The share of each point's noise that the fit has absorbed. */
  leverages: number[];
}

/**
 * An error that rests on few points, such as the ten in a cut's main beam, is itself uncertain.
 * This is Student's t over the normal's at 95 %, for Satterthwaite's degrees of freedom.
 */
function studentWidening(inverseRow: number[], scatters: Scatter[]): number {
  let [variance, doubt] = [0, 0];
  for (const { block, slopes, variances, leverages } of scatters) {
    leverages.forEach((leverage, row) => {
      const pull = sum(block.columns.map((column, at) => inverseRow[column]! * slopes[at]![row]!));
      const noise = mean(variances.slice(Math.max(0, row - NOISE_REACH), row + NOISE_REACH + 1));
      const part = block.weight! * noise * pull ** 2;
      variance += part;
      doubt += part ** 2 / (1 - leverage);
    });
  }
  const freedom = Math.max(variance ** 2 / doubt || Infinity, 2);
  return 1 + 1.21 / (freedom - 1);
}

/** The variance of each point's pull. A point that the fit bent toward has too small a residual. */
function scatterOf(
  block: Block,
  { residuals, slopes, shares }: Linearised,
  inverse: Matrix,
  leastNoise: number,
): Scatter {
  const own = block.columns.map((i) => block.columns.map((j) => inverse.get(i, j)));
  const leverages = shares.map((share, row) => {
    const reach = sum(
      own.map(
        (line, i) => slopes[i]![row]! * sum(line.map((value, j) => value * slopes[j]![row]!)),
      ),
    );
    return Math.min(Math.abs(block.weight! * bendOf(share) * reach), MAX_LEVERAGE);
  });
  const variances = residuals.map(
    (residual, row) => ((shares[row]! * residual) / (1 - leverages[row]!)) ** 2,
  );
  const shortfall = Math.max((leastNoise / block.spread) ** 2 - mean(variances), 0);
  return { block, slopes, leverages, variances: variances.map((variance) => variance + shortfall) };
}
