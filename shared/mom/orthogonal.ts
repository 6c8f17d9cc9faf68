// Complex vectors, with real and imaginary parts side by side.
import { type Complex, complex } from "../numerics/complex.ts";

/** Adds (re + j·im) times one vector to another. */
export function addMultiple(sum: Float64Array, re: number, im: number, values: Float64Array): void {
  for (let at = 0; at < values.length; at += 2) {
    sum[at]! += re * values[at]! - im * values[at + 1]!;
    sum[at + 1]! += re * values[at + 1]! + im * values[at]!;
  }
}

/** Σ conj(a)·b over the length of a. */
function innerProduct(a: Float64Array, b: Float64Array): Complex {
  let re = 0;
  let im = 0;
  for (let at = 0; at < a.length; at += 2) {
    re += a[at]! * b[at]! + a[at + 1]! * b[at + 1]!;
    im += a[at]! * b[at + 1]! - a[at + 1]! * b[at]!;
  }
  return complex(re, im);
}

export const lengthOf = (vector: Float64Array): number =>
  Math.sqrt(innerProduct(vector, vector).re);

/** Gives the length that it had. */
export function normalise(vector: Float64Array): number {
  const length = lengthOf(vector);
  if (length > 0) for (let at = 0; at < vector.length; at++) vector[at]! /= length;
  return length;
}

/** A QR factorisation that grows a column at a time, by Gram–Schmidt done twice. */
export class Triangle {
  /** Of R, each down to its diagonal. */
  readonly columns: Float64Array[] = [];
  private readonly basis: Float64Array[] = [];

  /** Takes over a vector whose length is about 1. */
  add(vector: Float64Array): void {
    const count = this.basis.length;
    const column = new Float64Array(2 * count + 2);
    for (let pass = 0; pass < 2; pass++) {
      this.basis.forEach((direction, row) => {
        const { re, im } = innerProduct(direction, vector);
        addMultiple(vector, -re, -im, direction);
        column[2 * row]! += re;
        column[2 * row + 1]! += im;
      });
    }
    const left = normalise(vector);
    // What is left of a vector that adds nothing new is noise, and no direction to project on.
    if (left < 1e-14) vector.fill(0);
    column[2 * count] = Math.max(left, 1e-14);
    this.basis.push(vector);
    this.columns.push(column);
  }
}

/** The right singular vector of the smallest singular value, by inverse iteration. */
export function smallestDirection({ columns }: Triangle): Float64Array {
  const vector = new Float64Array(2 * columns.length);
  vector[vector.length - 2] = 1;
  for (let pass = 0; pass < 8; pass++) {
    columns.forEach((column, row) => {
      const known = innerProduct(column.subarray(0, 2 * row), vector);
      vector[2 * row] = (vector[2 * row]! - known.re) / column[2 * row]!;
      vector[2 * row + 1] = (vector[2 * row + 1]! - known.im) / column[2 * row]!;
    });
    normalise(vector);
    for (let row = columns.length - 1; row >= 0; row--) {
      const column = columns[row]!;
      const re = (vector[2 * row]! /= column[2 * row]!);
      const im = (vector[2 * row + 1]! /= column[2 * row]!);
      addMultiple(vector, -re, -im, column.subarray(0, 2 * row));
    }
    normalise(vector);
  }
  return vector;
}
