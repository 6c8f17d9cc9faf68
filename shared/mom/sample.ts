import { type Complex, complex, mul } from "../numerics/complex.ts";
import { gapAdmittances } from "./circuit.ts";
import { Dense } from "./dense.ts";
import type { WireState } from "./field.ts";
import { wavenumberAt } from "./mesh.ts";
import { addMultiple } from "./orthogonal.ts";
import type { Problem, Response } from "./problem.ts";

/** The bare wires, solved at one frequency. */
export class Sample implements WireState {
  private readonly own: Dense;
  /** What the gaps would read if the currents did not bow. */
  private readonly unbowed: Dense;

  constructor(
    problem: Problem,
    readonly frequencyHz: number,
    readonly response: Response,
  ) {
    this.own = gapAdmittances(problem, response, wavenumberAt(frequencyHz));
    this.unbowed = gapAdmittances(problem, response, 0);
  }

  admittances(): Dense {
    return this.own;
  }

  currents(gapVoltages: Dense): Float64Array {
    return blend([this], [complex(1)], this.frequencyHz).currents(gapVoltages);
  }

  /** Adds a share of the admittances that these end currents would give at another frequency. */
  addAdmittances(sum: Dense, { re, im }: Complex, frequencyHz: number): void {
    const bow = (frequencyHz / this.frequencyHz) ** 2;
    addMultiple(sum.values, bow * re, bow * im, this.own.values);
    addMultiple(sum.values, (1 - bow) * re, (1 - bow) * im, this.unbowed.values);
  }
}

/** The wires at a frequency where their currents are a weighted sum of the samples'. */
export function blend(
  samples: readonly Sample[],
  weights: readonly Complex[],
  frequencyHz: number,
): WireState {
  const { response } = samples[0]!;
  return {
    admittances() {
      const sum = new Dense(response.length, response.length);
      samples.forEach((sample, at) => sample.addAdmittances(sum, weights[at]!, frequencyHz));
      return sum;
    },
    currents(gapVoltages) {
      const sum = new Float64Array(response[0]!.length);
      samples.forEach((sample, at) =>
        sample.response.forEach((currents, port) => {
          const { re, im } = mul(weights[at]!, gapVoltages.get(port, 0));
          addMultiple(sum, re, im, currents);
        }),
      );
      return sum;
    },
  };
}
