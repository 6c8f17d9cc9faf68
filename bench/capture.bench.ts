// The hardware's time comes from the virtual bench on a simulated clock. The software's is the real
// time that the run takes, syncs to a real disk and the emulators' own work included.
import { mkdtemp, rm } from "node:fs/promises";
import os from "node:os";
import path from "node:path";
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import type { BenchControls } from "../src-main/virtual-bench/controls.ts";
import { createClock } from "../src-main/workbench/bench/bench.ts";
import { createVirtualBench } from "../src-main/workbench/probe/virtual-bench.ts";
import { createWorkbench, type Workbench } from "../src-main/workbench/workbench.ts";
import { testBench } from "../test/support/virtual-bench.ts";
import { elapsedMs, type Bench, type BenchRow } from "./report.ts";

const SPAN = { startHz: 400e6, stopHz: 540e6, points: 201 };
const SETTLE_S = 0.5;
const MOST_OVERHEAD = 0.05;
const LOGGED_SWEEPS = 10_000;
const WARM_SWEEPS = 2000;
/** A sweep of 201 points is 3.2 kB, so keeping them would add 26 MB. */
const MOST_GROWTH_MB = 2;

async function onBench(
  work: (workbench: Workbench, bench: BenchControls) => Promise<BenchRow>,
): Promise<BenchRow> {
  const bench = await testBench();
  const folder = await mkdtemp(path.join(os.tmpdir(), "boresight-bench-"));
  const workbench = await createWorkbench({
    compute: "inline",
    services: [
      [createVirtualBench, bench],
      [createClock, bench.clock],
    ],
  });
  try {
    await workbench.request("project.open", { folder });
    await workbench.request("bench.connect", { analyzer: "virtual", turntable: "virtual" });
    await workbench.request("capture.sweep", { span: SPAN, parameter: "S21" });
    return await work(workbench, bench);
  } finally {
    await workbench.close();
    await rm(folder, { recursive: true, force: true });
  }
}

async function scanOverhead({ request }: Workbench, bench: BenchControls): Promise<BenchRow> {
  const busyS = (): number => bench.busy.movingS + bench.busy.sweepingS + bench.busy.transferringS;
  const [busyBeforeS, beforeMs] = [busyS(), bench.clock.nowMs()];
  const angles = { startDeg: 0, stopDeg: 355, stepDeg: 5 };
  const softwareMs = await elapsedMs(() =>
    request("capture.scan", { span: SPAN, angles, settleS: SETTLE_S, driftCheck: false }),
  );
  const hardwareS = busyS() - busyBeforeS + 72 * SETTLE_S;
  const totalS = (bench.clock.nowMs() - beforeMs + softwareMs) / 1000;
  const overhead = totalS / hardwareS - 1;
  return {
    name: "72-angle scan, beyond its moves, settling, sweeps and transfers",
    measured: `${(overhead * 100).toFixed(1)} % (${totalS.toFixed(1)} s against ${hardwareS.toFixed(1)} s; computing and syncing ${(softwareMs / 1000).toFixed(2)} s)`,
    target: `at most ${MOST_OVERHEAD * 100} %`,
    met: overhead <= MOST_OVERHEAD,
  };
}

async function logMemory({ request, subscribe }: Workbench): Promise<BenchRow> {
  setFlagsFromString("--expose-gc");
  const collect = runInNewContext("gc") as () => void;
  const heldMb = new Map<number, number>();
  subscribe((event) => {
    const done = event.type === "state" ? event.patch.bench?.activity?.done : undefined;
    if (done !== WARM_SWEEPS && done !== LOGGED_SWEEPS) return;
    collect();
    const { heapUsed, external } = process.memoryUsage();
    heldMb.set(done, (heapUsed + external) / 1e6);
  });
  await request("capture.log", { span: SPAN, everyS: 10, count: LOGGED_SWEEPS });
  const [warmMb, lastMb] = [heldMb.get(WARM_SWEEPS)!, heldMb.get(LOGGED_SWEEPS)!];
  return {
    name: `Memory from logged sweep ${WARM_SWEEPS} to ${LOGGED_SWEEPS}`,
    measured: `${warmMb.toFixed(1)} MB to ${lastMb.toFixed(1)} MB`,
    target: `grows by at most ${MOST_GROWTH_MB} MB`,
    met: lastMb - warmMb <= MOST_GROWTH_MB,
  };
}

export const run: Bench = async () => [await onBench(scanOverhead), await onBench(logMemory)];
