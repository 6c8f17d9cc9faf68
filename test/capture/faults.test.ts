import { expect, test } from "vitest";
import { seededRandom } from "../../shared/numerics/random.ts";
import { FAULT_KINDS } from "../../src-main/virtual-bench/controls.ts";
import { testBench } from "../support/virtual-bench.ts";
import { PLAN, startApp, TestDisk } from "./support.ts";

const TWO_LEGS = {
  ...PLAN,
  angles: { startDeg: 60, stopDeg: 100, stepDeg: 10 },
  legs: [{ plane: "E" }, { plane: "H" }],
};
const RUNS_EACH = 20;
const FAULTS = [...FAULT_KINDS, "full-disk", "kill", "stop"];

async function cutsOf(app) {
  const { traces } = await app.state();
  return Promise.all(traces.map(async ({ id }) => (await app.trace(id)).cuts));
}

async function journalOf(disk) {
  const [file] = (await disk.files.list("scans")).filter((name) => name.endsWith(".jsonl"));
  return file ? await disk.files.read(`scans/${file}`) : "";
}

async function undisturbed(turntable) {
  const bench = await testBench();
  const app = await startApp(bench, { turntable });
  const before = { ...bench.replies, writes: app.disk.writes, ms: bench.clock.nowMs() };
  await app.request("capture.scan", TWO_LEGS);
  const after = { ...bench.replies, writes: app.disk.writes, ms: bench.clock.nowMs() };
  const extent = Object.fromEntries(
    Object.keys(before).map((key) => [key, after[key] - before[key]]),
  );
  return { cuts: await cutsOf(app), extent };
}

/** Strikes at a share of the way through the scan. */
function arm(kind, run, share, { bench, app, extent }) {
  const lasting = run % 4 >= 2;
  if (kind === "full-disk" || kind === "kill") {
    app.disk.failsFrom = app.disk.writes + Math.floor(share * extent.writes);
    app.disk.lastLands = kind === "kill" && lasting;
  } else if (kind === "stop") {
    bench.clock.after(share * extent.ms, () => void app.request("bench.stop", {}));
  } else {
    const side = ["analyzer", "turntable"][run % 2];
    const on =
      { "bridge-reset": "analyzer", stall: "turntable", "lost-zero": "turntable" }[kind] ?? side;
    const durationS = {
      late: lasting ? 9 : 4,
      unplugged: lasting ? Infinity : 2,
      stall: lasting ? Infinity : 1,
    }[kind];
    bench.inject({ kind, on, afterReplies: Math.floor(share * extent[on]), durationS });
  }
}

test.each(FAULTS)(
  `a scan hit by "%s" at ${RUNS_EACH} points ends equal to the undisturbed one`,
  async (kind) => {
    const turntable = kind === "lost-zero" ? "virtual?model=grbl" : "virtual";
    const { cuts, extent } = await undisturbed(turntable);
    const random = seededRandom(FAULTS.indexOf(kind) + 1);
    const outcomes = { retried: 0, resumed: 0 };

    for (let run = 0; run < RUNS_EACH; run++) {
      const bench = await testBench();
      const disk = new TestDisk();
      let app = await startApp(bench, { turntable, disk });
      arm(kind, run, (run + random.uniform()) / RUNS_EACH, { bench, app, extent });
      const first = await app.request("capture.scan", TWO_LEGS).catch((error) => error);

      if (first instanceof Error) {
        outcomes.resumed++;
        expect(first.name, first.stack).toMatch(/^(User|Cancelled|Reply|LinkLost|LostZero)Error$/);
        const kept = await journalOf(disk);
        if (kind === "kill" || run % 3 === 0) await app.close();
        bench.repair();
        disk.failsFrom = Infinity;
        if (kind === "kill" || run % 3 === 0) app = await startApp(bench, { turntable, disk });
        if (kind === "lost-zero") await restoreZero(app, bench);
        await app.request("capture.scan", {
          ...TWO_LEGS,
          resume: true,
          zeroRestored: kind === "lost-zero",
        });
        expect((await journalOf(disk)).slice(0, kept.length)).toBe(kept);
      } else if (first.warnings.length > 0) outcomes.retried++;

      expect(await cutsOf(app), `run ${run}`).toEqual(cuts);
      await app.close();
    }

    const isShort = ["garbled", "short", "late", "dropped", "bridge-reset"].includes(kind);
    expect(outcomes[isShort ? "retried" : "resumed"]).toBeGreaterThan(0);
    expect(isShort ? outcomes.resumed : 0).toBe(0);
  },
  300_000,
);

/** The operator sees that a plain resume is refused, and turns the table back to its mark. */
async function restoreZero(app, bench) {
  await expect(app.request("capture.scan", { ...TWO_LEGS, resume: true })).rejects.toThrow(
    /cannot be resumed.*zero/,
  );
  await app.request("bench.zero", {});
  await app.request("bench.moveTo", { angleDeg: -bench.tableAngleDeg });
}
