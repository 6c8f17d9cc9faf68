// The virtual bench is measured as a new user would, uncalibrated, and only the fit is timed.
import { MIS_BUILD } from "../src-main/virtual-bench/range/as-built.ts";
import { createClock } from "../src-main/workbench/bench/bench.ts";
import { createVirtualBench } from "../src-main/workbench/probe/virtual-bench.ts";
import { createWorkbench } from "../src-main/workbench/workbench.ts";
import { measureCurvedDipole } from "../test/compare/curved-dipole.ts";
import { testBench } from "../test/support/virtual-bench.ts";
import type { Bench } from "./report.ts";

const MOST_S = 5;
/** Of each mis-build. */
const MOST_MISS = 0.1;

export const run: Bench = async () => {
  const bench = await testBench();
  const workbench = await createWorkbench({
    compute: "workers",
    services: [
      [createVirtualBench, bench],
      [createClock, bench.clock],
    ],
  });
  try {
    const request = await measureCurvedDipole(workbench);
    const startMs = performance.now();
    const fit = await workbench.request("compare.fit", request);
    const tookS = (performance.now() - startMs) / 1000;
    const factors: Record<string, number> = MIS_BUILD;
    return [
      {
        name: "Curved dipole, three parameters, a sweep of 201 points and two cuts",
        measured: `${tookS.toFixed(2)} s for ${fit.solves} solves, from a cold start`,
        target: `under ${MOST_S} s`,
        met: tookS < MOST_S,
      },
      ...fit.parameters.map(({ name, start, value }) => {
        const [foundMm, builtMm] = [1000 * (value - start), 1000 * start * (factors[name]! - 1)];
        return {
          name: `Change of ${name}`,
          measured: `${foundMm.toFixed(2)} mm`,
          target: `${builtMm.toFixed(2)} mm, within ${100 * MOST_MISS} %`,
          met: Math.abs(foundMm / builtMm - 1) < MOST_MISS,
        };
      }),
    ];
  } finally {
    await workbench.close();
  }
};
