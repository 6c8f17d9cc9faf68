// Threads fill and factor the rows of one matrix in shared memory. The calling thread works too and
// never waits for a helper to start, so a slow or missing helper costs nothing.
import { TILE } from "./assembly/layout.ts";

/** The exports of assembly/index.ts. Rows and columns count tiles; the rest are addresses. */
export interface Kernels {
  fillRow(row: number, scratch: number): void;
  /** Gives the line of a diagonal tile whose pivot vanished, or −1. */
  factorTile(row: number, column: number, scratch: number): number;
  /** Solves in place, in the precision of the factors. */
  substitute(vector: number, rows: number, scratch: number): void;
  subtractMatrix(residual: number, vector: number, rows: number): void;
  nearCorrection(firstShape: number, secondShape: number, moments: number): void;
  listNear(
    element: number,
    shapes: number,
    count: number,
    images: number,
    wanted: number,
    cursors: number,
    records: number,
  ): void;
  radiate(points: number, pairs: number, x: number, y: number, z: number, sums: number): void;
}

/** What a thread needs to join in. It can be posted to a worker. */
export interface Machine {
  module: WebAssembly.Module;
  memory: WebAssembly.Memory;
}

/** The host's way of starting threads. Each one calls `Hand.help`. */
export interface Threads {
  /** Besides the calling thread. */
  count: number;
  /** Starts helpers 1 to `count`, and gives a function that ends them. */
  start(machine: Machine): () => void;
}

// Words at the start of memory, below those of layout.ts.
const JOB_NUMBER = 0;
const IS_OPEN = 1;
const BUSY_HELPERS = 2;
const NEXT_ROW = 3;
const ROW_COUNT = 4;
/** Rows finish in order. STOPPED once the job has failed or been cancelled. */
const ROWS_DONE = 5;
const FAILED_UNKNOWN = 6;
const SCRATCH = 7;
const SCRATCH_BYTES = 8;
const STOPPED = -1;

export interface RowJob {
  /** The rows before this one are already factored. */
  firstRow: number;
  rows: number;
  /** Each thread gets `scratchBytes`, from here on. */
  scratch: number;
  scratchBytes: number;
  wakesHelpers: boolean;
  /** May throw to cancel. */
  onRow(row: number): void;
}

/** One thread's view of a machine. */
export class Hand {
  readonly kernels: Kernels;
  private readonly words: Int32Array;

  constructor(private readonly machine: Machine) {
    const instance = new WebAssembly.Instance(machine.module, { env: { memory: machine.memory } });
    this.kernels = instance.exports as unknown as Kernels;
    this.words = new Int32Array(machine.memory.buffer, 0, 16);
  }

  /** Runs a job. Gives the unknown whose pivot vanished, if one did. */
  lead(job: RowJob): number | undefined {
    const { words } = this;
    words[NEXT_ROW] = words[ROWS_DONE] = job.firstRow;
    words[ROW_COUNT] = job.rows;
    words[FAILED_UNKNOWN] = -1;
    words[SCRATCH] = job.scratch;
    words[SCRATCH_BYTES] = job.scratchBytes;
    if (job.wakesHelpers) {
      Atomics.store(words, IS_OPEN, 1);
      Atomics.add(words, JOB_NUMBER, 1);
      Atomics.notify(words, JOB_NUMBER);
    }
    try {
      this.work(0, job.onRow);
      if (this.awaitRows(job.rows)) return undefined;
    } finally {
      Atomics.store(words, IS_OPEN, 0);
      for (let busy; (busy = Atomics.load(words, BUSY_HELPERS)) > 0;) {
        Atomics.wait(words, BUSY_HELPERS, busy);
      }
    }
    if (words[FAILED_UNKNOWN]! < 0) throw new Error("A thread of the solver failed.");
    return words[FAILED_UNKNOWN];
  }

  /** Joins every job from now on. */
  help(index: number): never {
    const { words } = this;
    for (let seen = 0; ;) {
      Atomics.wait(words, JOB_NUMBER, seen);
      seen = Atomics.load(words, JOB_NUMBER);
      Atomics.add(words, BUSY_HELPERS, 1);
      try {
        if (Atomics.load(words, IS_OPEN) === 1) {
          // Brings this thread up to date with the memory's size.
          this.machine.memory.grow(0);
          this.work(index);
        }
      } finally {
        Atomics.sub(words, BUSY_HELPERS, 1);
        Atomics.notify(words, BUSY_HELPERS);
      }
    }
  }

  private work(index: number, onRow?: (row: number) => void): void {
    const { words, kernels } = this;
    const scratch = words[SCRATCH]! + index * words[SCRATCH_BYTES]!;
    try {
      for (let row; (row = Atomics.add(words, NEXT_ROW, 1)) < words[ROW_COUNT]!;) {
        kernels.fillRow(row, scratch);
        for (let column = 0; column < row; column++) {
          if (!this.awaitRows(column + 1)) return;
          kernels.factorTile(row, column, scratch);
        }
        const failed = kernels.factorTile(row, row, scratch);
        if (failed >= 0) {
          Atomics.store(words, FAILED_UNKNOWN, row * TILE + failed);
          return this.stop();
        }
        Atomics.compareExchange(words, ROWS_DONE, row, row + 1);
        Atomics.notify(words, ROWS_DONE);
        onRow?.(row);
      }
    } catch (error) {
      this.stop();
      throw error;
    }
  }

  private stop(): void {
    Atomics.store(this.words, ROWS_DONE, STOPPED);
    Atomics.notify(this.words, ROWS_DONE);
  }

  /** False if the job was stopped. */
  private awaitRows(count: number): boolean {
    for (let spins = 0; ; spins++) {
      const done = Atomics.load(this.words, ROWS_DONE);
      if (done === STOPPED || done >= count) return done !== STOPPED;
      // Most waits are shorter than a sleep and a wake.
      if (spins > 5000) Atomics.wait(this.words, ROWS_DONE, done);
    }
  }
}
