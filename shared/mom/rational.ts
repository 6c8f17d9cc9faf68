// Minimal rational interpolation of the whole current vector u: in barycentric form,
//   u(f)/f = Σ wⱼ·(uⱼ/fⱼ)/(f − fⱼ) ÷ Σ wⱼ/(f − fⱼ),
// with the weights that make Σ wⱼ·uⱼ/fⱼ smallest. A resonance that barely shows at the feed still
// shows in the currents, so it gets its pole.
import { absSquared, type Complex, complex, div } from "../numerics/complex.ts";
import type { WireState } from "./field.ts";
import { addMultiple, blend, type Sample } from "./sample.ts";

/** The samples in an orthonormal basis, where every norm is cheap. */
export class Snapshots {
  private readonly samples: Sample[] = [];
  private readonly basis: Float64Array[] = [];
  /** Each sample's coordinates, scaled to length 1: the columns of a triangular matrix. */
  private readonly columns: Float64Array[] = [];
  private readonly sizes: number[] = [];
  /** So that a port which draws little current counts as much as the others. */
  private portScales: number[] | undefined;

  get count(): number {
    return this.samples.length;
  }

  add(sample: Sample): void {
    const { response } = sample;
    const scales = (this.portScales ??= response.map((currents) => 1 / (lengthOf(currents) || 1)));
    const vector = new Float64Array(response.length * response[0]!.length);
    response.forEach((currents, port) =>
      addMultiple(vector.subarray(port * currents.length), scales[port]!, 0, currents),
    );
    const size = normalise(vector);
    const column = new Float64Array(2 * this.count + 2);
    for (let pass = 0; pass < 2; pass++) {
      this.basis.forEach((direction, row) => {
        const { re, im } = innerProduct(direction, vector);
        addMultiple(vector, -re, -im, direction);
        column[2 * row]! += re;
        column[2 * row + 1]! += im;
      });
    }
    const left = normalise(vector);
    // What is left of a sample that adds nothing new is noise, and no direction to project on.
    if (left < 1e-14) vector.fill(0);
    column[2 * this.count] = Math.max(left, 1e-14);
    this.basis.push(vector);
    this.columns.push(column);
    this.sizes.push(size);
    this.samples.push(sample);
  }

  interpolant(): Interpolant {
    return new Interpolant(
      [...this.samples],
      [...this.columns],
      this.sizes,
      smallestDirection(this.columns),
    );
  }
}

export class Interpolant {
  /** wⱼ, real and imaginary parts side by side. */
  private readonly weights: Float64Array;

  constructor(
    private readonly samples: Sample[],
    private readonly columns: Float64Array[],
    private readonly sizes: number[],
    direction: Float64Array,
  ) {
    this.weights = direction.map(
      (value, at) => (value * samples[at >> 1]!.frequencyHz) / sizes[at >> 1]!,
    );
  }

  private denominator(frequencyHz: number): Complex {
    const sum = complex(0);
    for (let at = 0; at < this.samples.length; at++) {
      const inverse = 1 / (frequencyHz - this.samples[at]!.frequencyHz);
      sum.re += this.weights[2 * at]! * inverse;
      sum.im += this.weights[2 * at + 1]! * inverse;
    }
    return sum;
  }

  /** Proportional to the residual of the equations: largest where a sample would help most. */
  doubt(frequencyHz: number): number {
    return 1 / Math.sqrt(absSquared(this.denominator(frequencyHz)));
  }

  /** Each sample's share in the currents at a frequency that is not one of theirs. */
  private shares(frequencyHz: number): Complex[] {
    const { re, im } = div(complex(frequencyHz), this.denominator(frequencyHz));
    return this.samples.map((sample, at) => {
      const factor = 1 / (sample.frequencyHz * (frequencyHz - sample.frequencyHz));
      const weightRe = factor * this.weights[2 * at]!;
      const weightIm = factor * this.weights[2 * at + 1]!;
      return complex(weightRe * re - weightIm * im, weightRe * im + weightIm * re);
    });
  }

  stateAt(frequencyHz: number): WireState {
    const state = (): WireState =>
      this.samples.find((sample) => sample.frequencyHz === frequencyHz) ??
      blend(this.samples, this.shares(frequencyHz), frequencyHz);
    return {
      admittances: () => state().admittances(),
      currents: (voltages) => state().currents(voltages),
    };
  }

  /** How far the currents of an earlier interpolant are from these, as a share of their size. */
  differenceFrom(earlier: Interpolant, frequencyHz: number): number {
    const difference = this.coordinates(frequencyHz);
    const size = lengthOf(difference);
    addMultiple(difference, -1, 0, earlier.coordinates(frequencyHz));
    return lengthOf(difference) / size;
  }

  private coordinates(frequencyHz: number): Float64Array {
    const sum = new Float64Array(2 * this.samples.length);
    const own = this.samples.findIndex((sample) => sample.frequencyHz === frequencyHz);
    if (own >= 0) addMultiple(sum, this.sizes[own]!, 0, this.columns[own]!);
    else {
      this.shares(frequencyHz).forEach(({ re, im }, at) =>
        addMultiple(sum, re * this.sizes[at]!, im * this.sizes[at]!, this.columns[at]!),
      );
    }
    return sum;
  }
}

/** The right singular vector of the smallest singular value, by inverse iteration. */
function smallestDirection(columns: Float64Array[]): Float64Array {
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

const lengthOf = (vector: Float64Array): number => Math.sqrt(innerProduct(vector, vector).re);

/** Gives the length that it had. */
function normalise(vector: Float64Array): number {
  const length = lengthOf(vector);
  if (length > 0) for (let at = 0; at < vector.length; at++) vector[at]! /= length;
  return length;
}
