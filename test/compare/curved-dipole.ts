import type { FitRequest } from "../../shared/api/compare.ts";
import { MIS_BUILD } from "../../src-main/virtual-bench/range/as-built.ts";
import type { Workbench } from "../../src-main/workbench/workbench.ts";

/** Takes a sweep and both principal cuts on the virtual bench, and gives the fit to ask for. */
export async function measureCurvedDipole({ request, subscribe }: Workbench): Promise<FitRequest> {
  subscribe((event) => {
    const prompt = event.type === "state" && event.patch.prompt;
    if (prompt) void request("job.answer", { id: prompt.id, proceed: true });
  });
  await request("bench.connect", { analyzer: "virtual", turntable: "virtual" });
  const sweep = await request("capture.sweep", {
    span: { startHz: 400e6, stopHz: 540e6, points: 201 },
  });
  const { legs } = await request("capture.scan", {
    span: { startHz: 470e6, stopHz: 470e6, points: 1 },
    angles: { startDeg: 0, stopDeg: 355, stepDeg: 5 },
    legs: [{ plane: "E" }, { plane: "H" }],
  });
  return {
    model: await request("model.default", {}),
    measured: [sweep, ...legs].map(({ traceId }) => ({ traceId: traceId! })),
    vary: Object.keys(MIS_BUILD).map((name) => ({ name })),
    settings: {},
  };
}
