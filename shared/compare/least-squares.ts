import { CholeskyDecomposition, Matrix } from "ml-matrix";
import { clamp } from "../numerics/grids.ts";
import { sum } from "./statistics.ts";

export interface Unknown {
  min: number;
  max: number;
  /** For its derivative: a change too small to bend the curve. */
  step: number;
}

/** A run of residuals of one noise level that depends on few of the unknowns. */
export interface Block {
  /** The indices of those unknowns. */
  columns: number[];
  /** Takes their values, in that order. */
  residuals(values: number[]): number[];
  /** The noise on one residual. */
  spread: number;
  /** Default 1. */
  weight?: number;
  /** A plain square, where the default is Huber's loss. */
  exact?: boolean;
}

export interface Problem {
  unknowns: Unknown[];
  blocks: Block[];
}

/** Past this many spreads a residual counts by its size, not its square. */
const HUBER_LIMIT = 2;
const MAX_ITERATIONS = 60;
const MAX_DAMPING = 1e8;
/** In units of χ², where 1 is a move of one standard error. */
const SETTLED_COST = 1e-4;

const limitOf = (block: Block): number => (block.exact ? Infinity : HUBER_LIMIT);
const valuesOf = (block: Block, x: number[]): number[] => block.columns.map((at) => x[at]!);

function blockCost(block: Block, x: number[]): number {
  const limit = limitOf(block);
  let total = 0;
  for (const residual of block.residuals(valuesOf(block, x))) {
    const size = Math.abs(residual) / block.spread;
    total += size <= limit ? size * size : limit * (2 * size - limit);
  }
  return total * (block.weight ?? 1);
}

export const costAt = (blocks: Block[], x: number[]): number =>
  sum(blocks.map((block) => blockCost(block, x)));

/** A block near a point, in units of its spread. */
export interface Linearised {
  residuals: number[];
  /** One list for each of the block's columns. */
  slopes: number[][];
  /** The share of each residual that Huber's loss lets count. */
  shares: number[];
}

export function linearise(block: Block, unknowns: Unknown[], x: number[]): Linearised {
  const values = valuesOf(block, x);
  const here = block.residuals(values);
  const slopes = block.columns.map((column, at) => {
    const { step, max } = unknowns[column]!;
    const change = values[at]! + step > max ? -step : step;
    const there = block.residuals(values.with(at, values[at]! + change));
    return there.map((value, row) => (value - here[row]!) / (change * block.spread));
  });
  const residuals = here.map((value) => value / block.spread);
  const limit = limitOf(block);
  return { residuals, slopes, shares: residuals.map((r) => Math.min(1, limit / Math.abs(r))) };
}

export function weightedDot(first: number[], second: number[], weights: number[]): number {
  let total = 0;
  for (let row = 0; row < weights.length; row++)
    total += first[row]! * second[row]! * weights[row]!;
  return total;
}

/** Adds a block's Jᵀ·diag(weights)·J, times its own weight, into the whole problem's matrix. */
export function addProducts(
  into: Matrix,
  block: Block,
  slopes: number[][],
  weights: number[],
): void {
  block.columns.forEach((row, i) =>
    block.columns.forEach((column, j) => {
      const product = (block.weight ?? 1) * weightedDot(slopes[i]!, slopes[j]!, weights);
      into.set(row, column, into.get(row, column) + product);
    }),
  );
}

function normalEquations({ unknowns, blocks }: Problem, x: number[]): [Matrix, number[]] {
  const curvature = Matrix.zeros(x.length, x.length);
  const downhill = x.map(() => 0);
  for (const block of blocks) {
    const { residuals, slopes, shares } = linearise(block, unknowns, x);
    addProducts(curvature, block, slopes, shares);
    block.columns.forEach((column, at) => {
      downhill[column]! -= (block.weight ?? 1) * weightedDot(slopes[at]!, residuals, shares);
    });
  }
  return [curvature, downhill];
}

/** The damped step. An unknown that it would take past a bound stops there, and the rest adapt. */
function boundedStep(
  unknowns: Unknown[],
  x: number[],
  [curvature, downhill]: [Matrix, number[]],
  damping: number,
): number[] {
  const next = [...x];
  const sizes = curvature.diag().map(Math.sqrt);
  const pressed = (at: number): boolean =>
    downhill[at]! < 0 ? x[at]! <= unknowns[at]!.min : x[at]! >= unknowns[at]!.max;
  let free = [...x.keys()].filter((at) => sizes[at]! > 0 && !pressed(at));
  while (free.length > 0) {
    const scaled = free.map((i) =>
      free.map((j) =>
        i === j
          ? 1 + damping
          : curvature.get(Math.min(i, j), Math.max(i, j)) / (sizes[i]! * sizes[j]!),
      ),
    );
    const pull = free.map(
      (i) =>
        (downhill[i]! - sum(x.map((from, j) => curvature.get(i, j) * (next[j]! - from)))) /
        sizes[i]!,
    );
    const step = new CholeskyDecomposition(scaled).solve(Matrix.columnVector(pull)).to1DArray();
    const wanted = new Map(free.map((at, row) => [at, x[at]! + step[row]! / sizes[at]!]));
    const allowed = (at: number): number =>
      clamp(wanted.get(at)!, unknowns[at]!.min, unknowns[at]!.max);
    const stopped = free.filter((at) => allowed(at) !== wanted.get(at));
    for (const at of stopped.length > 0 ? stopped : free) next[at] = allowed(at);
    free = stopped.length > 0 ? free.filter((at) => !stopped.includes(at)) : [];
  }
  return next;
}

/** Levenberg–Marquardt within bounds, reweighted at each step for Huber's loss. */
export function minimise(problem: Problem, start: number[]): number[] {
  let x = start.map((value, at) =>
    clamp(value, problem.unknowns[at]!.min, problem.unknowns[at]!.max),
  );
  let cost = costAt(problem.blocks, x);
  let damping = 1e-5;
  for (let iteration = 0; iteration < MAX_ITERATIONS && x.length > 0; iteration++) {
    const equations = normalEquations(problem, x);
    const before = cost;
    for (; damping < MAX_DAMPING; damping *= 20) {
      const next = boundedStep(problem.unknowns, x, equations, damping);
      const nextCost = costAt(problem.blocks, next);
      if (nextCost < cost) [x, cost] = [next, nextCost];
      if (nextCost <= before + SETTLED_COST) break;
    }
    if (!(before - cost > SETTLED_COST)) break;
    damping = Math.max(damping / 20, 1e-10);
  }
  return x;
}
