import { ByteCache } from "./byte-cache.ts";
import type { Threads } from "./crew.ts";
import { FastPath, type Work } from "./fast-path.ts";
import { toSolution } from "./field.ts";
import { fingerprintOf, prepare } from "./problem.ts";
import { Reuse } from "./reuse.ts";
import { Sample } from "./sample.ts";
import type { Solver } from "./solution.ts";
import { sweep } from "./sweep.ts";
import { withWorkspace } from "./workspace.ts";

const REMEMBERED_BYTES = 8e6;
/** What a sample's objects take, beside its currents. */
const SAMPLE_OVERHEAD_BYTES = 2000;
/** A sweep seldom takes fewer samples. */
const USUAL_SAMPLES = 6;

export interface CountingSolver extends Solver {
  readonly work: Readonly<Work>;
}

/** The default solver. Keep one for a run of like models: it reuses whatever has not moved. */
export function createSolver(threads?: Threads): CountingSolver {
  const work: Work = {
    frequencies: 0,
    mirrorPlanes: 0,
    unknowns: 0,
    factoredRows: 0,
    reusedRows: 0,
  };
  const reuse = new Reuse();
  const remembered = new ByteCache<Sample>(REMEMBERED_BYTES);
  let last: { fingerprint: number; path: FastPath } | undefined;
  let earlierHz: number[] = [];

  return {
    work,
    solve(structure, frequenciesHz, options) {
      const problem = prepare(structure, frequenciesHz);
      const fingerprint = fingerprintOf(problem);
      const distinctHz = [...new Set(frequenciesHz)];
      const samplesAhead = Math.min(distinctHz.length, USUAL_SAMPLES);
      let reported = 0;
      const report = (share: number): void =>
        options?.onProgress?.((reported = Math.max(reported, share)));

      const { states, sampledHz } = withWorkspace(threads, (space) => {
        const solveAt = (hz: number, done: number): Sample => {
          report(done);
          const key = `${fingerprint} ${hz}`;
          const known = remembered.get(key);
          if (known) return known;
          if (last?.fingerprint !== fingerprint)
            last = { fingerprint, path: new FastPath(problem, reuse, work) };
          space.expect(last.path.operations * samplesAhead);
          const stride = distinctHz.length === 1 ? 1 : Math.min(1 / distinctHz.length, 1 - done);
          const response = last.path.respond(space, problem, hz, (share) =>
            report(done + share * stride),
          );
          const sample = new Sample(problem, hz, response);
          const bytes = response.length * (response[0]!.byteLength + 32 * response.length);
          remembered.set(key, sample, bytes + SAMPLE_OVERHEAD_BYTES);
          return sample;
        };
        return sweep({ problem, frequenciesHz: distinctHz, earlierHz, solveAt });
      });
      if (sampledHz.length < distinctHz.length) earlierHz = sampledHz;
      report(1);
      return toSolution(
        problem,
        [...frequenciesHz],
        frequenciesHz.map((hz) => states.get(hz)!),
      );
    },
  };
}
