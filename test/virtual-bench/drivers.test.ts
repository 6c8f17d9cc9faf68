// The real drivers against every variety of the bench, and against each guess about the hardware turned over.
import { expect, onTestFinished, test } from "vitest";
import { connectInstruments } from "../../src-main/instruments/connect.ts";
import { ANALYZER_MODELS } from "../../src-main/virtual-bench/analyzer/models.ts";
import { BRIDGE_KINDS } from "../../src-main/virtual-bench/bridge.ts";
import { LIKELY_LORE } from "../../src-main/virtual-bench/lore.ts";
import { testBench } from "../support/virtual-bench.ts";

const SPAN = { startHz: 440e6, stopHz: 500e6, points: 7 };
const TABLE_OF_LORE = { gs232b: "gs232b", gs232: "gs232a", ets: "ets2090", d6050: "d6050" };
const tableOf = (name) =>
  Object.entries(TABLE_OF_LORE).find(([start]) => name.startsWith(start))?.[1];
const turnedOver = (name) => ({ lore: { [name]: !LIKELY_LORE[name] } });

async function connect(bench, addresses) {
  const instruments = await connectInstruments(addresses, { clock: bench.clock, virtual: bench });
  onTestFinished(() => instruments.close());
  return instruments;
}

const UNTIDY = { mode: 0, auto: 1, eos: 1, eot_enable: 1, eot_char: 10, read_tmo_ms: 1 };

test.each([
  ...Object.keys(ANALYZER_MODELS).map((analyzer) => ({ analyzer })),
  ...BRIDGE_KINDS.map((bridge) => ({ bridge, bridgeSettings: UNTIDY, bytesPerS: 11_520 })),
  ...Object.keys(LIKELY_LORE)
    .filter((name) => !tableOf(name))
    .map(turnedOver),
])("a long sweep is right, and the panel is handed back, on %j", async (options) => {
  const bench = await testBench(options);
  bench.analyzer.press("STAR 1GHZ;STOP 2GHZ;LOGFREQ;S22;AVEROON;POWE -12");
  bench.analyzer.panel.calibrate();
  bench.analyzer.press("NONSENSE;OUTPLIML");
  const before = structuredClone(bench.analyzer.panel.state);
  bench.arrange({ port1: "thru" });

  const { analyzer, close } = await connect(bench, { analyzer: "virtual" });
  expect(analyzer.info).toMatchObject({
    name: expect.stringContaining(options.analyzer ?? "8722D"),
    virtual: true,
  });
  await analyzer.configure({ parameter: "S21", span: SPAN, ifBandwidthHz: 10, averages: 5 });
  const { values, warnings } = await analyzer.sweep();
  expect(20 * Math.log10(Math.hypot(values.re[3], values.im[3]))).toBeCloseTo(-1.35, 2);
  expect([...warnings, ...(await close())]).toEqual([]);
  expect({ ...bench.analyzer.panel.state, form: before.form }).toEqual(before);
  expect(bench.analyzer.remote).toBe(false);
  expect(bench.bridge.eepromWrites).toBe(0);
});

test.each([
  ...Object.keys(LIKELY_LORE)
    .filter(tableOf)
    .map((name) => [tableOf(name), turnedOver(name)]),
  ["ets2090", { endless: true }],
  ["ets2090", { bridge: "ar488" }],
  ["emcenter", { endless: true }],
  ["emcenter", turnedOver("etsStartsLate")],
  ["grbl", { grbl: "resets-on-open" }],
  ["grbl", { grbl: "fluidnc" }],
  ["gs232a", { degPerS: 4, bytesPerS: 960 }],
])("a %s is where it says, on %j", async (model, options) => {
  const bench = await testBench(options);
  const { turntable } = await connect(bench, {
    analyzer: "virtual",
    turntable: `virtual?model=${model}`,
  });
  for (const angleDeg of [10, 275, 360, 20]) {
    expect(await turntable.moveTo(angleDeg)).toBeCloseTo(angleDeg, 1);
    expect(bench.tableAngleDeg).toBeCloseTo(angleDeg, 1);
  }
});

const tableOn = async (bench, query) =>
  (await connect(bench, { turntable: `virtual?model=${query}` })).turntable;

test.each([0.4, 1, 6])(
  "a GS-232 at %d° a second has stopped after each small step",
  async (degPerS) => {
    const bench = await testBench({ degPerS });
    const table = await tableOn(bench, "gs232a&settle=0");
    for (const angleDeg of [5, 7, 8, 13]) {
      await table.moveTo(angleDeg);
      expect(bench.tableAngleDeg).toBe(angleDeg);
    }
  },
);

test("a GS-232 imitation that drops its first moves and stops short gives its true angle", async () => {
  const bench = await testBench({ gs232: "k3ng", degPerS: 6 });
  const table = await tableOn(bench, "gs232b");
  for (const angleDeg of [10, 15, 20, 357, 90, 0]) {
    const arrivedDeg = await table.moveTo(angleDeg);
    expect(arrivedDeg).toBe(bench.tableAngleDeg);
    expect(Math.abs(arrivedDeg - angleDeg)).toBeLessThanOrEqual(3);
  }
});

test.each(
  ["ets2090", "emcenter"].flatMap((model) =>
    ["etsKeepsAngle", "etsReportsRestart", "etsStartsLate"].map((name) => [model, name]),
  ),
)("a %s that loses power says so or is right, with %s turned over", async (model, name) => {
  for (const cutAtMs of [0, 200, 600, 1000, 1400]) {
    const bench = await testBench({ ...turnedOver(name), degPerS: 30 });
    const table = await tableOn(bench, model);
    await table.moveTo(30);
    bench.clock.after(cutAtMs, () => bench.inject({ kind: "lost-zero", on: "turntable" }));
    const outcome = await table.moveTo(60).catch((error) => error.name);
    expect([bench.tableAngleDeg, "LostZeroError", "StallError"], `${cutAtMs} ms`).toContain(
      outcome,
    );
  }
});
