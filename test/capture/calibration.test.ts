import { expect, test } from "vitest";
import { spanFrequenciesHz } from "../../shared/ranges.ts";
import { sweepLevelsDb } from "../../shared/trace.ts";
import { testBench } from "../support/virtual-bench.ts";
import { PLAN, SPAN, startApp, worstGap } from "./support.ts";

const QUIET = { span: SPAN, ifBandwidthHz: 100 };

async function calibrated() {
  const bench = await testBench();
  const app = await startApp(bench);
  return { bench, app, calibration: await app.request("capture.calibrate", QUIET) };
}

test("open, short and load recover the true S11 within 0.1 dB, and the raw data is kept", async () => {
  const { bench, app, calibration } = await calibrated();
  expect(app.prompts.map((prompt) => /OPEN|SHORT|LOAD/.exec(prompt)[0])).toEqual([
    "OPEN",
    "SHORT",
    "LOAD",
  ]);
  const result = await app.request("capture.sweep", { ...QUIET, notes: "Second prototype" });
  const sweep = await app.trace(result.traceId);
  const { reflection } = await bench.truth("test", spanFrequenciesHz(SPAN));
  const trueDb = sweepLevelsDb({ ...sweep, values: reflection });

  expect(worstGap(sweepLevelsDb(sweep), trueDb)).toBeLessThan(0.1);
  expect(worstGap(sweepLevelsDb(await app.trace(result.traceId, true)), trueDb)).toBeGreaterThan(
    0.5,
  );
  expect(result.figures.depthDb).toBeCloseTo(Math.min(...sweepLevelsDb(sweep)), 9);
  expect(sweep.provenance).toMatchObject({
    origin: "virtual-bench",
    notes: "Second prototype",
    createdAt: expect.stringMatching(/^\d{4}-/),
    details: {
      Instrument: expect.stringContaining("8722D"),
      "IF bandwidth": "100 Hz",
      Steps: expect.stringContaining(calibration.name),
    },
  });
});

test.each([
  [{ span: { ...SPAN, stopHz: 560e6 } }, /holds for 440 MHz to 500 MHz, 11 points/],
  [{ span: { ...SPAN, points: 21 } }, /holds for 440 MHz to 500 MHz, 11 points/],
  [{ powerDbm: -25 }, /made with the power/],
])(
  "under other settings it is left out with a warning, or refused if named: %j",
  async (change, reason) => {
    const { app, calibration } = await calibrated();
    const result = await app.request("capture.sweep", { ...QUIET, ...change });
    expect(result).toMatchObject({
      calibration: null,
      warnings: expect.arrayContaining([expect.stringMatching(reason)]),
    });
    await expect(
      app.request("capture.sweep", { ...QUIET, ...change, calibration: calibration.id }),
    ).rejects.toThrow(reason);
    await expect(
      app.request("capture.applyCalibration", { id: calibration.id, traceId: result.traceId }),
    ).rejects.toThrow(/calibration/);
  },
);

test("a correction that is on in the analyzer is recorded, and never gets a second one", async () => {
  const { bench, app, calibration } = await calibrated();
  bench.analyzer.panel.calibrate();
  const { traceId, warnings } = await app.request("capture.sweep", QUIET);
  const sweep = await app.trace(traceId);
  const { reflection } = await bench.truth("test", spanFrequenciesHz(SPAN));
  expect(worstGap(sweep.values.re, reflection.re)).toBeLessThan(0.002);
  expect(sweep.provenance.details["Analyzer correction"]).toBe("on");
  expect(warnings.join()).toMatch(/must not be corrected twice/);
  await expect(
    app.request("capture.applyCalibration", { id: calibration.id, traceId }),
  ).rejects.toThrow(/must not be corrected twice/);
  await expect(app.request("capture.calibrate", QUIET)).rejects.toThrow(/own correction is on/);
});

test("can be added afterwards, but only once", async () => {
  const { app, calibration } = await calibrated();
  const { traceId } = await app.request("capture.sweep", { ...QUIET, calibration: "none" });
  const apply = () => app.request("capture.applyCalibration", { id: calibration.id, traceId });
  await apply();
  await apply();
  expect((await app.state()).traces[0].steps).toMatchObject([{ kind: "calibration" }]);
});

test("a withdrawn calibration still corrects its traces, and no new one", async () => {
  const { app, calibration } = await calibrated();
  const { traceId } = await app.request("capture.sweep", QUIET);
  await app.request("capture.deleteCalibration", { id: calibration.id });
  expect((await app.trace(traceId)).provenance.details.Steps).toContain(calibration.name);
  expect((await app.request("capture.sweep", QUIET)).calibration).toBeNull();
  expect((await app.request("capture.overview", {})).calibrations).toEqual([]);
});

test("a declined prompt stores nothing, and the antenna is back on the cable", async () => {
  const bench = await testBench();
  const app = await startApp(bench);
  app.subscribe(({ patch }) => patch.bench?.activity?.done === 2 && (app.operator.agrees = false));
  await expect(app.request("capture.calibrate", QUIET)).rejects.toThrow(/Cancelled/);
  expect((await app.request("capture.overview", {})).calibrations).toEqual([]);
  expect(bench.hookup.port1).toBe("antenna");
});

test("a thru corrects every angle of a scan", async () => {
  const app = await startApp(await testBench());
  await app.request("capture.calibrate", { span: PLAN.span, kind: "thru" });
  const { legs } = await app.request("capture.scan", PLAN);
  const [corrected, raw] = await Promise.all(
    [false, true].map((isRaw) => app.trace(legs[0].traceId, isRaw)),
  );
  const cablesDb = corrected.cuts[0].levelsDb.map(
    (levelDb, index) => levelDb - raw.cuts[0].levelsDb[index],
  );
  expect(cablesDb[0]).toBeGreaterThan(0.2);
  expect(cablesDb).toEqual(cablesDb.map(() => expect.closeTo(cablesDb[0], 6)));
});

test("a port extension is a step after the calibration, and counts for the figures", async () => {
  const { app } = await calibrated();
  const plain = await app.request("capture.sweep", QUIET);
  const portExtension = { delayS: 1e-9, lossDb: 0.5 };
  const { figures, traceId } = await app.request("capture.sweep", { ...QUIET, portExtension });
  expect(figures.depthDb).toBeCloseTo(plain.figures.depthDb + 1, 1);
  expect((await app.trace(traceId)).provenance.details.Steps).toMatch(
    /Calibration.*extension 1 ns/,
  );
});
