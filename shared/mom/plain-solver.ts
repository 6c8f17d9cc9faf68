import { toSolution } from "./field.ts";
import { plainResponse } from "./plain-path.ts";
import { prepare } from "./problem.ts";
import { Sample } from "./sample.ts";
import type { Solver } from "./solution.ts";

/** The slow reference that the default solver is tested against. */
export function createPlainSolver(): Solver {
  return {
    solve(structure, frequenciesHz, options) {
      const problem = prepare(structure, frequenciesHz);
      const samples = frequenciesHz.map((frequencyHz, index) => {
        const sample = new Sample(problem, frequencyHz, plainResponse(problem, frequencyHz));
        options?.onProgress?.((index + 1) / frequenciesHz.length);
        return sample;
      });
      return toSolution(problem, [...frequenciesHz], samples);
    },
  };
}
