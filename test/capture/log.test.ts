import { expect, test } from "vitest";
import { testBench } from "../support/virtual-bench.ts";
import { SPAN, startApp } from "./support.ts";

const LOG = { span: SPAN, everyS: 10, count: 5 };
const limit = (levelDb) => [{ startHz: 460e6, stopHz: 480e6, levelDb }];

test("keeps to its beat, and judges every sweep", async () => {
  const bench = await testBench();
  const app = await startApp(bench);
  bench.arrange({ port1: "load" });
  void app
    .until(({ activity }) => activity?.done === 3)
    .then(() => bench.arrange({ port1: "open" }));
  const log = await app.request("capture.log", { ...LOG, limits: limit(-6) });
  const rows = await app.request("capture.readLog", { id: log.id });
  expect(rows.map(({ elapsedS }) => elapsedS)).toEqual([0, 10, 20, 30, 40]);
  expect(rows.map(({ verdict }) => verdict.passed)).toEqual([true, true, true, false, false]);
  expect(log).toMatchObject({ sweeps: 5, failures: 2, stopped: false });
  expect((await app.state()).traces).toHaveLength(1);
  expect(await app.request("capture.readLog", { id: log.id, from: 3, limit: 1 })).toEqual([
    rows[3],
  ]);

  const { text } = await app.request("capture.exportLog", { id: log.id });
  expect(text).toMatch(/# Origin: Virtual bench[^]*\nsweep,time,elapsed_s,[^]*\n5,.*,40,.*,fail,/);
  const kept = await app.request("capture.keepLogSweep", { id: log.id, index: 4 });
  expect((await app.trace(kept.traceId)).values).toEqual((await app.trace(log.traceId)).values);
});

test("outlasts STOP and a pulled cable, and ends when its job is cancelled", async () => {
  const bench = await testBench();
  const app = await startApp(bench);
  const running = app.request("capture.log", { ...LOG, count: undefined });
  await app.until(({ activity }) => activity?.done === 1);
  await app.request("bench.stop", {});
  bench.inject({ kind: "unplugged", on: "analyzer", afterReplies: 0, durationS: 3 });
  await app.until(({ activity }) => activity?.done === 4);
  await app.request("job.cancel", { id: (await app.state()).jobs[0].id });
  expect(await running).toMatchObject({
    sweeps: 4,
    stopped: true,
    warnings: [expect.stringContaining("Trying again")],
  });
});

test("after a crash the log and its latest sweep are there", async () => {
  const bench = await testBench();
  const first = await startApp(bench);
  const { disk } = first;
  first.subscribe(({ patch }) => patch.bench?.activity?.done === 3 && (disk.failsFrom = 0));
  await expect(first.request("capture.log", LOG)).rejects.toThrow(
    /disk is full.*3 sweeps are kept/,
  );
  await first.close();
  disk.failsFrom = Infinity;

  const app = await startApp(bench, { disk });
  const [log] = (await app.request("capture.overview", {})).logs;
  expect(log.sweeps).toBe(3);
  expect((await app.trace(log.traceId)).provenance.details.Log).toMatch(/sweep 3$/);
});

test("a limit outside the sweep is refused before the first sweep", async () => {
  const app = await startApp(await testBench());
  const limits = [{ startHz: 400e6, stopHz: 480e6, levelDb: -10 }];
  await expect(app.request("capture.log", { ...LOG, limits })).rejects.toThrow(/outside the sweep/);
  expect((await app.request("capture.overview", {})).logs).toEqual([]);
});
