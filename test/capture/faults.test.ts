import { expect, test } from "vitest";
import { UserError } from "../../shared/errors.ts";
import { seededRandom } from "../../shared/numerics/random.ts";
import { TABLE_DRIVERS } from "../../src-main/instruments/turntables/list.ts";
import { BRIDGE_KINDS } from "../../src-main/virtual-bench/bridge.ts";
import { FAULT_KINDS } from "../../src-main/virtual-bench/controls.ts";
import { testBench } from "../support/virtual-bench.ts";
import { PLAN, startApp } from "./support.ts";

const TWO_LEGS = {
  ...PLAN,
  angles: { startDeg: 10, stopDeg: 25, stepDeg: 5 },
  legs: [{ plane: "E" }, { plane: "H" }],
};
const RUNS_EACH = 21;
const RIDDEN_OUT = ["garbled", "short", "late", "dropped", "bridge-reset"];
const FAULTS = [...new Set([...FAULT_KINDS, "wrong-digit", "full-disk", "kill", "stop"])];

/** The runs take every kind of table and of bridge in turn. */
async function labFor(run) {
  const turntable = `virtual?model=${TABLE_DRIVERS[run % TABLE_DRIVERS.length].name}`;
  const bench = await testBench({ bridge: BRIDGE_KINDS[run % BRIDGE_KINDS.length], degPerS: 30 });
  const digits = withWrongDigit(bench);
  const app = await startApp(bench, { turntable });
  const counts = () => ({
    ...bench.replies,
    digits: digits.seen,
    writes: app.disk.writes,
    ms: bench.clock.nowMs(),
  });
  return { bench, app, turntable, digits, counts };
}

/** Noise that turns one digit into another, which no check of a reply's form can see. */
function withWrongDigit(bench) {
  const digits = { seen: 0, wrongAt: -1, struck: false };
  const spoil = (digit) => {
    if (digits.seen++ !== digits.wrongAt) return digit;
    digits.struck = true;
    return digit ^ (digit < 8 ? 2 : 1);
  };
  const openLink = bench.openLink.bind(bench);
  bench.openLink = (socket, { onData, onLost }) =>
    openLink(socket, { onLost, onData: (bytes) => onData(bytes.replace(/\d/g, spoil)) });
  return digits;
}

async function cutsOf(app) {
  const { traces } = await app.state();
  return Promise.all(traces.map(async ({ id }) => (await app.trace(id)).cuts));
}

async function journalOf(disk) {
  const [file] = (await disk.files.list("scans")).filter((name) => name.endsWith(".jsonl"));
  return file ? await disk.files.read(`scans/${file}`) : "";
}

/** No controller can see a halt within half a count of the angle, so such a level may differ. */
function butForUnseenHalts(legs, stops) {
  const expected = structuredClone(legs);
  for (const { leg, index, angleDeg, trueDeg } of stops) {
    expect(Math.abs(trueDeg - angleDeg)).toBeLessThanOrEqual(0.5);
    if (index === "drift" || Math.abs(trueDeg - angleDeg) < 1e-6) continue;
    for (const cut of expected[leg])
      cut.levelsDb[index] = cut.phasesDeg[index] = expect.any(Number);
  }
  return expected;
}

async function showsTrouble(app) {
  const lines = await app.request("bench.wireLog", {});
  return lines.some(({ direction, text }) => direction === "note" && /answer|lost/.test(text));
}

const undisturbedRuns = new Map();

async function undisturbed(run) {
  const key = run % TABLE_DRIVERS.length;
  if (!undisturbedRuns.has(key)) {
    const { app, counts } = await labFor(run);
    const before = counts();
    await app.request("capture.scan", TWO_LEGS);
    const spent = Object.entries(counts()).map(([name, count]) => [name, count - before[name]]);
    undisturbedRuns.set(key, { cuts: await cutsOf(app), extent: Object.fromEntries(spent) });
  }
  return undisturbedRuns.get(key);
}

/** Strikes at a share of the way through the scan. */
function arm(kind, run, { bench, app, digits }, at) {
  const lasting = run % 4 >= 2;
  if (kind === "full-disk" || kind === "kill") {
    app.disk.failsFrom = app.disk.writes + at("writes");
    app.disk.lastLands = kind === "kill" && lasting;
  } else if (kind === "stop") {
    bench.clock.after(at("ms"), () => void app.request("bench.stop", {}).catch(() => {}));
  } else if (kind === "wrong-digit") {
    digits.wrongAt = digits.seen + at("digits");
  } else {
    const side = ["analyzer", "turntable"][run % 2];
    const on =
      { "bridge-reset": "analyzer", stall: "turntable", "lost-zero": "turntable" }[kind] ?? side;
    const durationS = {
      late: lasting ? 9 : 4,
      unplugged: lasting ? Infinity : 2,
      stall: lasting ? Infinity : 1,
    }[kind];
    bench.inject({ kind, on, afterReplies: at(on), durationS });
  }
}

/** A plain resume is refused, and the operator turns the table back to its mark. */
async function restoreZero(app, bench) {
  await expect(app.request("capture.scan", { ...TWO_LEGS, resume: true })).rejects.toThrow(
    /cannot be resumed.*zero/,
  );
  await app.request("bench.zero", {});
  await app.request("bench.moveTo", { angleDeg: -bench.tableAngleDeg });
}

/** Gives the app that finished the scan. No angle that was on the disk is lost or taken again. */
async function mendAndResume({ app: first, bench, turntable }, failure, restarts) {
  expect(failure).toBeInstanceOf(UserError);
  const { disk } = first;
  const kept = await journalOf(disk);
  if (restarts) await first.close();
  bench.repair();
  disk.failsFrom = Infinity;
  const app = restarts ? await startApp(bench, { turntable, disk }) : first;
  const zeroRestored = failure.message.includes("lost its zero");
  if (zeroRestored) await restoreZero(app, bench);
  await app.request("capture.scan", { ...TWO_LEGS, resume: true, zeroRestored });
  expect((await journalOf(disk)).slice(0, kept.length)).toBe(kept);
  return app;
}

test.each(FAULTS)(
  `a scan hit by "%s" at ${RUNS_EACH} points ends equal to the undisturbed one`,
  async (kind) => {
    const random = seededRandom(FAULTS.indexOf(kind) + 1);
    const outcomes = { struck: 0, resumed: 0 };

    for (let run = 0; run < RUNS_EACH; run++) {
      const { cuts, extent } = await undisturbed(run);
      const lab = await labFor(run);
      const { bench, turntable } = lab;
      let { app } = lab;
      const { disk } = app;
      const stops = [];
      disk.onAppend = (line) => stops.push({ ...JSON.parse(line), trueDeg: bench.tableAngleDeg });
      const share = (run + random.uniform()) / RUNS_EACH;
      arm(kind, run, lab, (name) => Math.floor(share * extent[name]));
      const first = await app.request("capture.scan", TWO_LEGS).catch((error) => error);
      const context = `run ${run} on ${turntable}: ${first.message}`;

      if (first instanceof Error) {
        outcomes.resumed++;
        const restarts = kind === "kill" || run % 5 < 2;
        app = await mendAndResume(lab, first, restarts).catch((error) => {
          throw new Error(context, { cause: error });
        });
      } else if (lab.digits.struck || (await showsTrouble(app))) outcomes.struck++;

      const halts = kind === "stall" || kind === "lost-zero";
      expect(await cutsOf(app), context).toEqual(halts ? butForUnseenHalts(cuts, stops) : cuts);
      bench.repair();
      await app.close();
    }

    expect(RIDDEN_OUT.includes(kind) ? outcomes.resumed : 0).toBe(0);
    // The faults did strike.
    expect(outcomes.struck + outcomes.resumed).toBeGreaterThan(RUNS_EACH / 10);
  },
  300_000,
);
