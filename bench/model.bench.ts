// How long a slider waits: one changed dimension of the flagship, through the workbench and its workers.
import { withValues } from "../shared/antenna/edit.ts";
import type { PredictRequest } from "../shared/antenna/prediction.ts";
import { median } from "../shared/compare/statistics.ts";
import { createWorkbench } from "../src-main/workbench/workbench.ts";
import { elapsedMs, type Bench, type BenchRow } from "./report.ts";

const TARGET_MS = 200;
const MOVES = 9;
const PARAMETERS = ["length", "tube", "plate", "stub.length"];

/** All that the Model view's overview draws. */
const OVERVIEW: PredictRequest = {
  radiation: true,
  cuts: [{ plane: "E" }, { plane: "H" }],
  currents: true,
  sphereStepDeg: 5,
};

export const run: Bench = async () => {
  const workbench = await createWorkbench({ compute: "workers" });
  try {
    const model = await workbench.request("model.default", {});
    const { parameters, sweep } = await workbench.request("model.outline", { model });
    const predict = (values: Record<string, number>): Promise<unknown> =>
      workbench.request("model.predict", {
        ...OVERVIEW,
        sweep,
        model: withValues(model, values),
        channel: "bench",
      });
    await predict({});
    const rows: BenchRow[] = [];
    for (const { name, value } of parameters.filter((each) => PARAMETERS.includes(each.name))) {
      const timesMs: number[] = [];
      // Each value is new, so no answer can come from a cache.
      for (let move = 1; move <= MOVES; move++) {
        timesMs.push(await elapsedMs(() => predict({ [name]: value * (1 + 0.007 * move) })));
      }
      rows.push({
        name: `curved dipole, new ${name}: ${sweep.points} frequencies, two cuts, currents and sphere`,
        measured: `${median(timesMs).toFixed(0)} ms (median of ${MOVES}; slowest ${Math.max(...timesMs).toFixed(0)} ms)`,
        target: `under ${TARGET_MS} ms`,
        met: median(timesMs) < TARGET_MS,
      });
    }
    return rows;
  } finally {
    await workbench.close();
  }
};
