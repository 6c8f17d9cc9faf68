// Minimal rational interpolation of the whole current vector u: in barycentric form,
//   u(f)/f = Σ wⱼ·(uⱼ/fⱼ)/(f − fⱼ) ÷ Σ wⱼ/(f − fⱼ),
// with the weights that make Σ wⱼ·uⱼ/fⱼ smallest. A resonance that barely shows at the feed still
// shows in the currents, so it gets its pole.
import { absSquared, type Complex, complex, div } from "../numerics/complex.ts";
import type { WireState } from "./field.ts";
import { addMultiple, lengthOf, normalise, smallestDirection, Triangle } from "./orthogonal.ts";
import { blend, type Sample } from "./sample.ts";

/** The samples in an orthonormal basis, where every norm is cheap. */
export class Snapshots {
  private readonly samples: Sample[] = [];
  /** Its columns are the samples' coordinates, each scaled to length 1. */
  private readonly triangle = new Triangle();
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
    this.sizes.push(normalise(vector));
    this.triangle.add(vector);
    this.samples.push(sample);
  }

  interpolant(): Interpolant {
    const { samples, triangle } = this;
    const frequenciesHz = samples.map(({ frequencyHz }) => frequencyHz);
    const [lowHz, highHz] = [Math.min(...frequenciesHz), Math.max(...frequenciesHz)];
    const stacked = new Triangle();
    triangle.columns.forEach((column, at) => {
      const place = (2 * frequenciesHz[at]! - lowHz - highHz) / (highHz - lowHz);
      // Where the currents have few shapes, many weights cancel the sum. Asking them to cancel its
      // first moment in frequency too picks out the right ones.
      const vector = new Float64Array(4 * samples.length);
      vector.set(column);
      addMultiple(vector.subarray(2 * samples.length), place, 0, column);
      stacked.add(vector);
    });
    return new Interpolant([...samples], triangle.columns, this.sizes, smallestDirection(stacked));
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
