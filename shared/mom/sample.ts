import { gapAdmittances } from "./circuit.ts";
import type { Dense } from "./dense.ts";
import type { WireState } from "./field.ts";
import type { Problem, Response } from "./problem.ts";

/** The bare wires, solved at one frequency. */
export class Sample implements WireState {
  private readonly matrix: Dense;

  constructor(
    problem: Problem,
    frequencyHz: number,
    readonly response: Response,
  ) {
    this.matrix = gapAdmittances(problem, response, frequencyHz);
  }

  admittances(): Dense {
    return this.matrix;
  }

  currents(gapVoltages: Dense): Float64Array {
    const sum = new Float64Array(this.response[0]!.length);
    this.response.forEach((currents, port) => {
      const { re, im } = gapVoltages.get(port, 0);
      addMultiple(sum, re, im, currents);
    });
    return sum;
  }
}

/** Adds (re + j·im) times one complex vector to another. */
export function addMultiple(sum: Float64Array, re: number, im: number, values: Float64Array): void {
  for (let at = 0; at < values.length; at += 2) {
    sum[at]! += re * values[at]! - im * values[at + 1]!;
    sum[at + 1]! += re * values[at + 1]! + im * values[at]!;
  }
}
