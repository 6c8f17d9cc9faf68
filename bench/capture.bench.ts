// The hardware's time comes from the virtual bench on a simulated clock. The software's is the real
// time that the run takes, syncs to a real disk and the emulators' own work included.
import { mkdtemp, rm } from "node:fs/promises";
import os from "node:os";
import path from "node:path";
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import type { BenchAddresses } from "../shared/api/bench.ts";
import { TABLE_DRIVERS } from "../src-main/instruments/turntables/list.ts";
import type { BenchControls } from "../src-main/virtual-bench/controls.ts";
import { createClock } from "../src-main/workbench/bench/bench.ts";
import { createVirtualBench } from "../src-main/workbench/probe/virtual-bench.ts";
import { createWorkbench, type Workbench } from "../src-main/workbench/workbench.ts";
import { testBench } from "../test/support/virtual-bench.ts";
import { elapsedMs, type Bench, type BenchRow } from "./report.ts";

const SPAN = { startHz: 400e6, stopHz: 540e6, points: 201 };
const ANGLES = { startDeg: 0, stopDeg: 355, stepDeg: 5 };
const STOPS = 72;
/** Hamlib's dummy rotator, and 115200 baud. */
const [DEG_PER_S, BYTES_PER_S] = [6, 11_520];
const SETTLE_S = 0.5;
const MOST_OVERHEAD = 0.05;
const LOGGED_SWEEPS = 10_000;
const WARM_SWEEPS = 2000;
/** A sweep of 201 points is 3.2 kB, so keeping them would add 26 MB. */
const MOST_GROWTH_MB = 2;

async function onBench<Result>(
  addresses: BenchAddresses,
  work: (workbench: Workbench, bench: BenchControls) => Promise<Result>,
): Promise<Result> {
  const bench = await testBench({ degPerS: DEG_PER_S, bytesPerS: BYTES_PER_S });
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
    await workbench.request("bench.connect", { ...addresses, remember: false });
    await workbench.request("capture.sweep", { span: SPAN, parameter: "S21" });
    return await work(workbench, bench);
  } finally {
    await workbench.close();
    await rm(folder, { recursive: true, force: true });
  }
}

/** Only the traces count as transfers. Commands, polls and checks are overhead. */
function scanOverhead(model: string, copies: 1 | 2): Promise<BenchRow> {
  const addresses = {
    analyzer: `virtual?verify=${copies - 1}`,
    turntable: `virtual?model=${model}`,
  };
  return onBench(addresses, async ({ request }, bench) => {
    const busyS = (): number => bench.busy.movingS + bench.busy.sweepingS;
    const [busyBeforeS, beforeMs] = [busyS(), bench.clock.nowMs()];
    const softwareMs = await elapsedMs(() =>
      request("capture.scan", { span: SPAN, angles: ANGLES, settleS: SETTLE_S, driftCheck: false }),
    );
    const transferS = (copies * (4 + 8 * SPAN.points)) / BYTES_PER_S;
    const hardwareS = busyS() - busyBeforeS + STOPS * (SETTLE_S + transferS);
    const totalS = (bench.clock.nowMs() - beforeMs + softwareMs) / 1000;
    const overhead = totalS / hardwareS - 1;
    return {
      name: `Overhead of a 72-angle scan: ${model}, each trace read ${copies === 1 ? "once" : "twice"}`,
      measured: `${(overhead * 100).toFixed(1)} % (${totalS.toFixed(1)} s against ${hardwareS.toFixed(1)} s; computing and syncing ${(softwareMs / 1000).toFixed(2)} s)`,
      target: `at most ${MOST_OVERHEAD * 100} %`,
      met: overhead <= MOST_OVERHEAD,
    };
  });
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

export const run: Bench = async () => {
  const rows = [await scanOverhead("gs232a", 1)];
  for (const { name } of TABLE_DRIVERS) rows.push(await scanOverhead(name, 2));
  return [...rows, await onBench({ analyzer: "virtual" }, logMemory)];
};
