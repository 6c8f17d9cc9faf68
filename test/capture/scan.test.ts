import { expect, test } from "vitest";
import { sleep } from "../../src-main/instruments/clock.ts";
import { testBench } from "../support/virtual-bench.ts";
import { PLAN, startApp, worstGap } from "./support.ts";

const ANGLES = [30, 50, 70, 90, 110, 130];

async function stoppedAfter(done, options = {}, plan = PLAN) {
  const bench = await testBench();
  const app = await startApp(bench, options);
  const scan = app.request("capture.scan", plan).catch((error) => error);
  await app.until(({ activity, turntable }) => activity?.done === done && turntable.moving);
  await sleep(bench.clock, 50);
  await app.request("bench.stop", {});
  return { bench, app, error: await scan };
}

test("each leg is a pattern that grows, with a prompt between legs and drift at the end", async () => {
  const app = await startApp(await testBench());
  const sizes = new Set();
  app.subscribe(({ patch }) => patch.traces?.[0] && sizes.add(patch.traces[0].angles));
  const legs = [
    { plane: "E", polarisation: "co", cut: { fixed: "theta", angleDeg: 90 } },
    { plane: "E", polarisation: "cross" },
  ];
  const scan = await app.request("capture.scan", { ...PLAN, legs, name: "Prototype" });
  const [co, cross] = await Promise.all(scan.legs.map(({ traceId }) => app.trace(traceId)));

  expect([...sizes]).toEqual([1, 2, 3, 4, 5, 6]);
  expect(app.prompts).toEqual([expect.stringMatching(/E-plane, cross-polar/)]);
  expect(scan).toMatchObject({ finished: true, measured: 12, warnings: [] });
  expect(Math.abs(scan.legs[0].drift.levelDb)).toBeLessThan(0.1);
  expect(co.cuts.map(({ frequencyHz }) => frequencyHz)).toEqual([440e6, 470e6, 500e6]);
  expect(co.cuts[1]).toMatchObject({ anglesDeg: ANGLES, plane: legs[0].cut, polarisation: "co" });
  expect(co.cuts[1].levelsDb[3] - cross.cuts[1].levelsDb[3]).toBeGreaterThan(15);
  expect(co.provenance.details).toMatchObject({
    Drift: expect.stringContaining("dB"),
    Turntable: expect.any(String),
  });
});

test("a scan downwards files each level under its own angle", async () => {
  const app = await startApp(await testBench());
  const cutOf = async (angles) =>
    (await app.trace((await app.request("capture.scan", { ...PLAN, angles })).legs[0].traceId))
      .cuts;
  expect(await cutOf({ startDeg: 130, stopDeg: 30, stepDeg: 20 })).toEqual(
    await cutOf(PLAN.angles),
  );
});

test("a change during the scan shows as drift", async () => {
  const bench = await testBench();
  const app = await startApp(bench);
  void app
    .until(({ activity }) => activity?.done === 3)
    .then(() => bench.arrange({ distanceM: bench.hookup.distanceM * 2 }));
  const { legs, warnings } = await app.request("capture.scan", PLAN);
  expect(legs[0].drift.levelDb).toBeCloseTo(-6, 0);
  expect(warnings).toEqual([expect.stringMatching(/differently at its first angle/)]);
});

test("the estimate is within a tenth of the time taken", async () => {
  const bench = await testBench();
  const app = await startApp(bench);
  const plan = {
    span: { ...PLAN.span, points: 101 },
    angles: { startDeg: 0, stopDeg: 180, stepDeg: 10 },
  };
  const { durationS, angles } = await app.request("capture.estimate", plan);
  const startMs = bench.clock.nowMs();
  await app.request("capture.scan", plan);
  expect(angles).toBe(19);
  expect(Math.abs((durationS * 1000) / (bench.clock.nowMs() - startMs) - 1)).toBeLessThan(0.1);
});

test("the time left counts the long way back to the first angle", async () => {
  const bench = await testBench({ degPerS: 6 });
  const app = await startApp(bench, { turntable: "virtual?model=gs232a" });
  const endsMs = [];
  app.subscribe(({ patch }) => {
    const [{ share, remainingS } = {}] = patch.jobs ?? [];
    if (share > 0.3) endsMs.push(bench.clock.nowMs() + 1000 * remainingS);
  });
  await app.request("capture.scan", PLAN);
  expect(worstGap(endsMs, Array(endsMs.length).fill(bench.clock.nowMs()))).toBeLessThan(3000);
  expect(endsMs.length).toBeGreaterThan(3);
});

test("a pause holds the table until the operator goes on", async () => {
  const bench = await testBench();
  const app = await startApp(bench);
  const scan = app.request("capture.scan", PLAN);
  await app.until(({ activity, turntable }) => activity?.done === 1 && turntable.moving);
  await app.request("capture.pause", {});
  await sleep(bench.clock, 600_000);
  expect((await app.state()).bench).toMatchObject({
    activity: { done: 2, paused: true },
    turntable: { angleDeg: 50 },
  });
  await expect(app.request("bench.jog", { byDeg: 5 })).rejects.toThrow(/busy scanning/);
  await app.request("capture.continue", {});
  expect((await scan).measured).toBe(6);
});

test("STOP halts the table between two angles, and the scan is offered at the next start", async () => {
  const { bench, app, error } = await stoppedAfter(3);
  expect(error).toMatchObject({
    name: "CancelledError",
    message: expect.stringContaining("3 of 6 angles"),
  });
  await sleep(bench.clock, 60_000);
  await app.close();

  const next = await startApp(bench, { disk: app.disk });
  expect((await next.state()).bench.turntable.angleDeg).toBeLessThan(88);
  const [offer] = (await next.request("capture.overview", {})).unfinishedScans;
  expect((await next.trace(offer.legs[0].traceId)).provenance.details.Unfinished).toBe(
    "3 of 6 angles",
  );
  expect(await next.request("capture.resume", { id: offer.id })).toMatchObject({
    measured: 3,
    finished: true,
  });
  expect((await next.trace(offer.legs[0].traceId)).provenance.details.Unfinished).toBeUndefined();
  expect((await next.request("capture.overview", {})).unfinishedScans).toEqual([]);
});

test("closing halts a moving table", async () => {
  const bench = await testBench();
  const app = await startApp(bench);
  const move = app.request("bench.moveTo", { angleDeg: 300 }).catch((error) => error);
  await app.until(({ turntable }) => turntable.angleDeg > 10);
  await app.close();
  expect((await move).name).toBe("CancelledError");
  await sleep(bench.clock, 120_000);
  expect((await (await startApp(bench)).state()).bench.turntable.angleDeg).toBeLessThan(40);
});

test("after a crash, the angles of the journal are in the trace when the app starts", async () => {
  const bench = await testBench();
  const app = await startApp(bench);
  app.subscribe(({ patch }) => patch.bench?.activity?.done === 4 && (app.disk.failsFrom = 0));
  await expect(app.request("capture.scan", PLAN)).rejects.toThrow(
    /disk is full.*4 of 6 angles are kept/,
  );
  await app.close();
  app.disk.failsFrom = Infinity;

  const next = await startApp(bench, { disk: app.disk, connect: false });
  await next.request("bench.restore", {});
  expect((await next.state()).traces).toMatchObject([{ angles: 4 }]);
});

test.each([
  [
    { span: { ...PLAN.span, stopHz: 520e6 } },
    /the sweep was 440 MHz to 500 MHz, 3 points, and is now 440 MHz to 520 MHz/,
  ],
  [{ angles: { ...PLAN.angles, stepDeg: 10 } }, /steps of 20°, and is now .* steps of 10°/],
  [{ powerDbm: -30 }, /the power was .* and is now -30 dBm/],
  [{ legs: [{ plane: "H" }] }, /is now H-plane/],
])("resuming with other settings is refused: %j", async (change, reason) => {
  const { app } = await stoppedAfter(2);
  await expect(app.request("capture.scan", { ...PLAN, ...change, resume: true })).rejects.toThrow(
    reason,
  );
  expect((await app.request("capture.scan", { ...PLAN, resume: true })).measured).toBe(4);
});

test("a resumed scan takes back its own zero, but not one that was set since", async () => {
  const bench = await testBench();
  const first = await startApp(bench);
  await first.request("bench.moveTo", { angleDeg: 40 });
  void first.until(({ activity }) => activity?.done === 2).then(() => first.close());
  await expect(first.request("capture.scan", { ...PLAN, zeroHere: true })).rejects.toThrow(
    /Stopped/,
  );
  await first.close();

  const second = await startApp(bench, { disk: first.disk });
  await second.request("bench.zero", {});
  await expect(second.request("capture.scan", { ...PLAN, resume: true })).rejects.toThrow(
    /zero has been set anew/,
  );
  await second.close();

  const third = await startApp(bench, { disk: first.disk });
  const resumed = await third.request("capture.scan", { ...PLAN, resume: true, zeroHere: true });
  const whole = await third.request("capture.scan", PLAN);
  expect(resumed.measured).toBe(4);
  const [a, b] = await Promise.all(
    [resumed, whole].map(({ legs }) => third.trace(legs[0].traceId)),
  );
  expect(a.cuts).toEqual(b.cuts);
  expect(a.provenance.details.Turntable).toMatch(/zero at its 40°/);
});

test("a board that restarts when its port opens can be resumed only while it stays open", async () => {
  const bench = await testBench({ grbl: "resets-on-open" });
  const options = { turntable: "virtual?model=grbl" };
  const app = await startApp(bench, options);
  const stopAt = async (done, change) => {
    void app
      .until(({ activity }) => activity?.done === done)
      .then(() => app.request("bench.stop", {}));
    await expect(app.request("capture.scan", { ...PLAN, ...change })).rejects.toThrow(/Stopped/);
  };
  await stopAt(2);
  await stopAt(4, { resume: true });
  await app.close();
  const next = await startApp(bench, { ...options, disk: app.disk });
  await expect(next.request("capture.scan", { ...PLAN, resume: true })).rejects.toThrow(
    /cannot be resumed: the table has lost its zero, as its controller has restarted/,
  );
});

test("the computer is kept awake while a table that is not virtual scans", async () => {
  const awake = [];
  const keepAwake = () => (awake.push(true), () => awake.push(false));
  const app = await startApp(await testBench(), { turntable: "manual", keepAwake });
  await app.request("capture.scan", PLAN);
  expect([awake, app.prompts.length]).toEqual([[true, false], 7]);
});

test("the same plan without resume leaves the unfinished scan as it is", async () => {
  const { app } = await stoppedAfter(2);
  await app.request("capture.scan", PLAN);
  expect((await app.state()).traces).toMatchObject([{ angles: 2 }, { angles: 6 }]);
  const [offer] = (await app.request("capture.overview", {})).unfinishedScans;
  await app.request("capture.dismissScan", { id: offer.id });
  expect((await app.request("capture.overview", {})).unfinishedScans).toEqual([]);
  expect((await app.request("capture.scan", { ...PLAN, resume: true })).measured).toBe(0);
});

test("a journal with a line missing is not resumed as if it were whole", async () => {
  const { app } = await stoppedAfter(3);
  const file = `scans/${(await app.disk.files.list("scans")).find((name) => name.endsWith("l"))}`;
  await app.disk.files.write(
    file,
    (await app.disk.files.read(file)).split("\n").toSpliced(1, 1).join("\n"),
  );
  await expect(app.request("capture.scan", { ...PLAN, resume: true })).rejects.toThrow(
    /jsonl, line 2/,
  );
});

test("a plan that cannot be finished is refused before the table moves", async () => {
  const bench = await testBench();
  const app = await startApp(bench);
  const scan = (change) => app.request("capture.scan", { ...PLAN, ...change });
  await expect(scan({ span: { startHz: 1e6, stopHz: 1e6, points: 1 } })).rejects.toThrow(/50 MHz/);
  await expect(scan({ angles: { startDeg: 0, stopDeg: 1, stepDeg: 0.001 } })).rejects.toThrow(
    /resolves/,
  );
  await app.request("bench.limits", { limits: { minDeg: 0, maxDeg: 100 } });
  await expect(scan({})).rejects.toThrow(/110/);
  expect(bench.busy.movingS).toBe(0);
});

test.each([
  ["as it was before the scan", ""],
  ["as someone has set it since", "STAR 1GHZ;STOP 2GHZ"],
])("after a run that died, resuming hands the analyzer back %s", async (_, keys) => {
  const bench = await testBench();
  const panel = () => ({ ...structuredClone(bench.analyzer.panel.state), form: null });
  let expected = panel();
  const dying = await startApp(bench);
  const scan = dying.request("capture.scan", PLAN).catch(() => {});
  await dying.until(({ activity }) => activity?.done === 2);
  bench.inject({ kind: "unplugged", on: "analyzer", durationS: Infinity });
  await scan;
  await dying.close();
  bench.repair();
  expect(panel()).not.toEqual(expected);
  if (keys !== "") {
    bench.analyzer.press(keys);
    expected = panel();
  }

  const app = await startApp(bench, { disk: dying.disk });
  const [{ id }] = (await app.request("capture.overview", {})).unfinishedScans;
  await app.request("capture.resume", { id });
  await app.close();
  expect(panel()).toEqual(expected);
});
