import * as layout from "./assembly/layout.ts";
import type { Block } from "./block.ts";
import { SINGULAR_PIVOT } from "./limits.ts";
import type { NearTable } from "./near-table.ts";
import type { Workspace } from "./workspace.ts";

const { TILE, TILE_NUMBERS } = layout;
/** Fewer rows of tiles are done before a helper has woken. */
const ROWS_WORTH_SHARING = 5;
const SINGLE_PIVOT_FLOOR = 1e-5;
/** Refinement stops when the error left is about this share of the solution. */
const REFINED = 1e-12;

/** The leading rows of a matrix and of its factors, copied out to be used again. */
export interface KeptRows {
  fingerprints: Float64Array;
  isSingle: boolean;
  matrix: Uint8Array;
  factors: Uint8Array;
}

export const packedBytes = (rows: number, isSingle: boolean): number =>
  ((rows * (rows + 1)) / 2) * TILE_NUMBERS * (isSingle ? 4 : 8);

export interface FactoringInput {
  block: Block;
  near: NearTable;
  loads: Float64Array;
  wavenumber: number;
  /** Factor in single precision, at twice the speed. Refinement restores the rest. */
  isSingle: boolean;
}

/** One block at one frequency. It lives in the workspace, until the next one is made. */
export class Factoring {
  private readonly scratch: number;
  private readonly scratchBytes: number;
  private readonly vectors: number;
  private readonly matrix: number;
  private readonly factors: number;

  constructor(
    private readonly space: Workspace,
    private readonly input: FactoringInput,
  ) {
    const { block, near, isSingle } = input;
    const ranges = new Int32Array(2 * block.slotted.length).map(
      (_, at) => near.starts[block.slotted[at >> 1]! + (at & 1)]!,
    );
    space.begin(block.operations);
    const words = new Uint32Array(space.buffer, 0, 32);
    words[layout.UNKNOWN_COUNT] = block.functions.length;
    words[layout.SLOT_COUNT] = block.slotted.length;
    words[layout.IMAGE_COUNT] = block.signs.length;
    words[layout.IS_SINGLE] = Number(isSingle);
    words[layout.ELEMENTS] = space.put(block.elements);
    words[layout.SIGNS] = space.put(block.signs);
    words[layout.TERMS] = space.put(block.terms);
    words[layout.LOADS] = space.put(input.loads);
    words[layout.NEAR_RANGES] = space.put(ranges);
    words[layout.NEAR_RECORDS] = space.put(near.records);
    words[layout.SLOTS] = space.put(block.slots);
    this.scratchBytes =
      16 * TILE_NUMBERS + 64 * block.slotted.length + 8 * TILE_NUMBERS * block.rows;
    this.scratch = space.reserve(this.scratchBytes * (space.helpers + 1));
    this.vectors = space.reserve(3 * 16 * TILE * block.rows);
    words[layout.MATRIX] = this.matrix = space.reserve(packedBytes(block.rows, false));
    words[layout.FACTORS] = this.factors = space.reserve(packedBytes(block.rows, isSingle));
    new Float64Array(space.buffer, layout.WAVENUMBER)[0] = input.wavenumber;
    new Float64Array(space.buffer, layout.PIVOT_FLOOR)[0] = isSingle
      ? SINGLE_PIVOT_FLOOR
      : SINGULAR_PIVOT;
  }

  /** Fills and factors from `firstRow` on. Gives the unknown whose pivot vanished, if one did. */
  run(firstRow: number, onProgress: (share: number) => void): number | undefined {
    const { rows } = this.input.block;
    return this.space.hand.lead({
      firstRow,
      rows,
      scratch: this.scratch,
      scratchBytes: this.scratchBytes,
      wakesHelpers: rows >= ROWS_WORTH_SHARING && rows - firstRow > 1,
      onRow: (row) => onProgress(((row + 1) / rows) ** 3),
    });
  }

  keep(rows: number): KeptRows {
    const { block, isSingle } = this.input;
    return {
      fingerprints: block.fingerprints.slice(0, TILE * rows),
      isSingle,
      matrix: this.space.bytes(this.matrix, packedBytes(rows, false)).slice(),
      factors: this.space.bytes(this.factors, packedBytes(rows, isSingle)).slice(),
    };
  }

  restore({ matrix, factors, isSingle }: KeptRows, rows: number): void {
    const put = (address: number, from: Uint8Array, bytes: number): void =>
      this.space.bytes(address, bytes).set(from.subarray(0, bytes));
    put(this.matrix, matrix, packedBytes(rows, false));
    put(this.factors, factors, packedBytes(rows, isSingle));
  }

  /** Solves, and refines against the matrix in double precision. Undefined if that stalls. */
  solve(drive: Float64Array): Float64Array | undefined {
    const { block, isSingle } = this.input;
    const { buffer, hand } = this.space;
    const solution = new Float64Array(buffer, this.vectors, drive.length).fill(0);
    const residual = new Float64Array(buffer, this.vectors + drive.byteLength, drive.length);
    const stepAt = this.vectors + 2 * drive.byteLength;
    const step = isSingle
      ? new Float32Array(buffer, stepAt, drive.length)
      : new Float64Array(buffer, stepAt, drive.length);
    residual.set(drive);
    for (let pass = 0, last = Infinity; ; pass++) {
      step.set(residual);
      hand.kernels.substitute(stepAt, block.rows, this.scratch);
      const change = addStep(solution, step);
      if (pass > 0 && (change * change) / last < REFINED) return solution.slice();
      // In double precision a stall is the rounding of the matrix itself, as in a tiny loop.
      if (!(change < last / 4)) return !isSingle && change < 1e-2 ? solution.slice() : undefined;
      last = change;
      residual.set(drive);
      hand.kernels.subtractMatrix(residual.byteOffset, solution.byteOffset, block.rows);
    }
  }
}

/** Gives the step's size as a share of the sum's. */
function addStep(sum: Float64Array, step: Float32Array | Float64Array): number {
  let stepSquared = 0;
  let sumSquared = 0;
  for (let at = 0; at < sum.length; at++) {
    sum[at]! += step[at]!;
    stepSquared += step[at]! * step[at]!;
    sumSquared += sum[at]! * sum[at]!;
  }
  return Math.sqrt(stepSquared / sumSquared);
}
