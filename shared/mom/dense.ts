import { type Complex, complex } from "../numerics/complex.ts";

/** A complex matrix by rows, real and imaginary parts side by side. */
export class Dense {
  readonly values: Float64Array;

  constructor(
    readonly rows: number,
    readonly columns: number,
  ) {
    this.values = new Float64Array(2 * rows * columns);
  }

  get(row: number, column: number): Complex {
    const at = 2 * (row * this.columns + column);
    return complex(this.values[at]!, this.values[at + 1]!);
  }

  add(row: number, column: number, { re, im }: Complex): void {
    const at = 2 * (row * this.columns + column);
    this.values[at]! += re;
    this.values[at + 1]! += im;
  }

  /** Adds a multiple of a row of another matrix, from the given column on. */
  addRow(row: number, factor: Complex, other: Dense, otherRow: number, from = 0): void {
    const { re, im } = factor;
    if (re === 0 && im === 0) return;
    const { values } = this;
    const source = other.values;
    let at = 2 * (row * this.columns + from);
    const end = 2 * (otherRow + 1) * other.columns;
    for (let read = 2 * (otherRow * other.columns + from); read < end; read += 2, at += 2) {
      values[at]! += re * source[read]! - im * source[read + 1]!;
      values[at + 1]! += re * source[read + 1]! + im * source[read]!;
    }
  }

  times(other: Dense): Dense {
    const product = new Dense(this.rows, other.columns);
    for (let row = 0; row < this.rows; row++) {
      for (let inner = 0; inner < this.columns; inner++) {
        product.addRow(row, this.get(row, inner), other, inner);
      }
    }
    return product;
  }

  /**
   * Solves by elimination with scaled partial pivoting, and destroys both operands. If a pivot is
   * no more than `floor` times the size of its row, gives that unknown's index instead.
   */
  solve(right: Dense, floor = 0): Dense | number {
    const { rows: size, values } = this;
    const magnitude = (row: number, column: number): number =>
      Math.abs(values[2 * (row * size + column)]!) +
      Math.abs(values[2 * (row * size + column) + 1]!);
    const order = Array.from({ length: size }, (_, row) => row);
    const scales = order.map((row) =>
      order.reduce((top, at) => Math.max(top, magnitude(row, at)), 0),
    );
    const quotient = (value: Complex, by: Complex, sign: number): Complex => {
      const factor = sign / (by.re * by.re + by.im * by.im);
      return complex(
        (value.re * by.re + value.im * by.im) * factor,
        (value.im * by.re - value.re * by.im) * factor,
      );
    };
    for (let step = 0; step < size; step++) {
      let best = -1;
      let largest = floor;
      for (let at = step; at < size; at++) {
        const share = magnitude(order[at]!, step) / scales[order[at]!]!;
        if (share > largest) [best, largest] = [at, share];
      }
      if (best < 0) return step;
      const top = order[best]!;
      order[best] = order[step]!;
      order[step] = top;
      const pivot = this.get(top, step);
      for (let at = step + 1; at < size; at++) {
        const factor = quotient(this.get(order[at]!, step), pivot, -1);
        this.addRow(order[at]!, factor, this, top, step + 1);
        right.addRow(order[at]!, factor, right, top);
      }
    }
    const solution = new Dense(size, right.columns);
    for (let step = size - 1; step >= 0; step--) {
      const row = order[step]!;
      const pivot = this.get(row, step);
      solution.addRow(step, quotient(complex(1), pivot, 1), right, row);
      for (let at = step + 1; at < size; at++) {
        solution.addRow(step, quotient(this.get(row, at), pivot, -1), solution, at);
      }
    }
    return solution;
  }
}
