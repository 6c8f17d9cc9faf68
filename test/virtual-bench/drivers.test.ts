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
