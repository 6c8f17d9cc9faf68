// The whole analyzer driver, against the emulated analyzer and bridges.
import { expect, onTestFinished, test } from "vitest";
import { sleep } from "../../src-main/instruments/clock.ts";
import { connectInstruments } from "../../src-main/instruments/connect.ts";
import { WireLog } from "../../src-main/instruments/wire-log.ts";
import { ANALYZER_MODELS } from "../../src-main/virtual-bench/analyzer/models.ts";
import { BRIDGE_KINDS } from "../../src-main/virtual-bench/bridge.ts";
import { LIKELY_LORE } from "../../src-main/virtual-bench/lore.ts";
import { testBench } from "../support/virtual-bench.ts";

const SPAN = { startHz: 440e6, stopHz: 500e6, points: 11 };
const THRU = { parameter: "S21", span: SPAN, powerDbm: -10, ifBandwidthHz: 3000 };
const UNLIKELY = Object.fromEntries(Object.entries(LIKELY_LORE).map(([key, is]) => [key, !is]));

async function thruBench(options) {
  const bench = await testBench(options);
  bench.arrange({ port1: "thru" });
  return bench;
}

async function connect(bench) {
  const log = new WireLog();
  const instruments = await connectInstruments(
    { analyzer: "virtual" },
    { clock: bench.clock, virtual: bench, log },
  );
  onTestFinished(() => instruments.close());
  return { ...instruments, log };
}

async function measure(bench, stimulus = THRU) {
  const { analyzer, close, log } = await connect(bench);
  const settings = await analyzer.configure(stimulus);
  const sweep = await analyzer.sweep();
  return { settings, ...sweep, closing: await close(), wire: log.toText() };
}

const panelOf = ({ analyzer }) => ({ ...structuredClone(analyzer.panel.state), form: null });

const LEFT_STATES = [
  { mode: 0, addr: 3 },
  { auto: 1, addr: 16, eot_enable: 1, eot_char: 10, read_tmo_ms: 1 },
  { eoi: 0, eos: 3, read_tmo_ms: 3000 },
];

test.each(BRIDGE_KINDS.flatMap((bridge) => LEFT_STATES.map((left) => [bridge, left])))(
  "measures the same through a %s that was left at %j, and never writes its EEPROM",
  async (bridge, bridgeSettings) => {
    const bench = await thruBench({ bridge, bridgeSettings });
    const { values, warnings } = await measure(bench);
    expect(values).toEqual((await measure(await thruBench())).values);
    expect([warnings, bench.bridge.eepromWrites]).toEqual([[], 0]);
  },
);

test.each([LIKELY_LORE, UNLIKELY])("waits out a sweep of minutes, lore %#", async (lore) => {
  const bench = await thruBench({ bridge: "ar488", lore });
  const slow = { ...THRU, span: { ...SPAN, points: 401 }, ifBandwidthHz: 10, averages: 4 };
  const { values, warnings, settings } = await measure(bench, slow);
  expect([values.re.length, warnings, settings.warnings]).toEqual([401, [], []]);
  expect(bench.busy.sweepingS).toBeCloseTo(160.4, 0);
});

test.each([
  "",
  "STAR1GHZ;STOP2GHZ;POIN801;S22;IFBW30;POWE-30;AVERFACT7;AVEROON;HOLD;SOUPOFF",
  "STAR60MHZ;STOP300MHZ;LOGFREQ;CHAN2;SMIC",
  "CWTIME;CHAN3",
  "LISFREQ",
])("hands the front panel back as it was found after %j", async (keys) => {
  const bench = await thruBench();
  bench.analyzer.press(keys);
  const found = panelOf(bench);
  const { values, closing, wire } = await measure(bench, { ...THRU, averages: 2 });
  expect(Math.hypot(values.re[0], values.im[0])).toBeGreaterThan(0.5);
  expect([panelOf(bench), bench.analyzer.remote, closing]).toEqual([found, false, []]);
  expect(wire).not.toMatch(/PRES|SYNTAX|NOTHING TO SAY/);
});

test.each([LIKELY_LORE, UNLIKELY])(
  "is handed back after a cancelled sweep, lore %#",
  async (lore) => {
    const bench = await thruBench({ lore });
    const found = panelOf(bench);
    const { analyzer, close } = await connect(bench);
    await analyzer.configure({ ...THRU, span: { ...SPAN, points: 201 }, ifBandwidthHz: 10 });
    const abort = new AbortController();
    bench.clock.after(500, () => abort.abort());
    await expect(analyzer.sweep(abort.signal)).rejects.toThrow(/Cancelled/);
    expect([await close(), panelOf(bench)]).toEqual([[], found]);
  },
);

test("its own correction is kept where it holds, and otherwise turned on again afterwards", async () => {
  const bench = await thruBench();
  bench.analyzer.press("S21;STAR440MHZ;STOP500MHZ;POIN11");
  bench.analyzer.panel.calibrate();
  const found = panelOf(bench);
  const same = await measure(bench);
  expect([same.settings.corrected, same.values.re[0]]).toEqual([true, expect.closeTo(1, 2)]);
  const { settings } = await measure(bench, { ...THRU, span: { ...SPAN, points: 21 } });
  expect([settings.corrected, settings.warnings[0]]).toEqual([
    false,
    expect.stringMatching(/data is uncorrected/),
  ]);
  expect(panelOf(bench)).toEqual(found);
});

test.each(["CHAN1", "CHAN2"])(
  "the other channel gets its correction back, from %s",
  async (active) => {
    const bench = await thruBench();
    for (const channel of ["CHAN1", "CHAN2"]) {
      bench.analyzer.press(channel);
      bench.analyzer.panel.calibrate();
    }
    bench.analyzer.press(active);
    const found = panelOf(bench);
    expect([(await measure(bench)).closing, panelOf(bench)]).toEqual([[], found]);
  },
);

test("an analyzer that answers no query about its channel or source still measures", async () => {
  const bench = await thruBench();
  const found = panelOf(bench);
  for (const mnemonic of ["CHAN1", "SOUP"]) bench.analyzer.panel.settings.delete(mnemonic);
  const { values, settings, closing } = await measure(bench);
  expect([values.re.length, settings.warnings, closing, panelOf(bench)]).toEqual([
    11,
    [],
    [],
    found,
  ]);
});

test.each(["STAR 300MHZ", "POWE -30", "CHAN2", "LOGFREQ"])(
  "%s at the keys is undone between sweeps, and spoils a sweep under way",
  async (keys) => {
    const bench = await thruBench();
    const found = panelOf(bench);
    const { analyzer, close } = await connect(bench);
    await analyzer.configure({ ...THRU, ifBandwidthHz: 10 });
    const undisturbed = await analyzer.sweep();
    bench.analyzer.press(keys);
    expect(await analyzer.sweep()).toEqual(undisturbed);
    bench.clock.after(500, () => bench.analyzer.press(keys));
    await expect(analyzer.sweep()).rejects.toThrow(/Leave its keys/);
    expect(await analyzer.sweep()).toEqual(undisturbed);
    expect([await close(), panelOf(bench)]).toEqual([[], found]);
  },
);

test("with tuning steps of 100 kHz, a sweep has the tuned frequencies, or is refused if uneven", async () => {
  const bench = await thruBench();
  for (const mnemonic of ["STAR", "STOP"]) {
    const setting = bench.analyzer.panel.settings.get(mnemonic);
    const { set } = setting;
    setting.set = (hz) => set(Math.round(hz / 1e5) * 1e5);
  }
  const of = (points) =>
    measure(bench, { ...THRU, span: { startHz: 400.03e6, stopHz: 540.07e6, points } });
  expect((await of(3)).frequenciesHz).toEqual([400e6, 470.05e6, 540.1e6]);
  await expect(of(138)).rejects.toThrow(/too coarsely .* such as 101/);
});

test("an AR488 in verbose mode is taken out of it", async () => {
  const bench = await thruBench({ bridge: "ar488" });
  // Not every board restarts with its port.
  bench.bridge.opened = () => {};
  bench.bridge.receive("++verbose\n");
  const { values, wire } = await measure(bench);
  expect([values.re.length, wire.includes("Verbose: OFF")]).toEqual([11, true]);
});

test("an analyzer that takes commands and answers none is not left in remote", async () => {
  const bench = await thruBench();
  Object.defineProperty(bench.analyzer, "output", { get: () => "", set() {} });
  await expect(connect(bench)).rejects.toThrow(/does not answer/);
  await sleep(bench.clock, 100);
  expect(bench.analyzer.remote).toBe(false);
});

test("after a power cut it sets the analyzer up again, rather than sweep its preset", async () => {
  const bench = await thruBench();
  const { analyzer } = await connect(bench);
  await analyzer.configure(THRU);
  const before = await analyzer.sweep();
  bench.analyzer.restart();
  expect(await analyzer.sweep()).toEqual(before);
});

test.each(Object.keys(ANALYZER_MODELS))("the %s measures, within its own range", async (name) => {
  const bench = await thruBench({ analyzer: name });
  const { maxHz } = ANALYZER_MODELS[name];
  const at = (hz) => measure(bench, { ...THRU, span: { startHz: hz, stopHz: hz, points: 1 } });
  expect((await at(maxHz - 1e6)).frequenciesHz).toEqual([maxHz - 1e6]);
  expect((await at(470e6)).frequenciesHz).toEqual([470e6]);
  await expect(at(maxHz + 1e7)).rejects.toThrow(/Choose frequencies within it/);
});

test("an older model that lacks 21 points still measures them", async () => {
  const bench = await thruBench();
  const points = bench.analyzer.panel.settings.get("POIN");
  const { set } = points;
  points.set = (count) => set(count === 21 ? 26 : count);
  const { settings, values } = await measure(bench, { ...THRU, span: { ...SPAN, points: 21 } });
  expect([values.re.length, settings.notes]).toEqual([21, [expect.stringMatching(/one in 5/)]]);
});

test("an address where nothing listens is reported within seconds", async () => {
  const bench = await thruBench({ gpib: 20 });
  await expect(connect(bench)).rejects.toThrow(/address 16 .* did not answer IDN\?.*\?gpib=N/);
  expect(bench.clock.nowMs()).toBeLessThan(8000);
});

test.each(["prologix", "ar488"])(
  "a 2090 on the same %s stops at once during a long sweep",
  async (bridge) => {
    const bench = await thruBench({ bridge, degPerS: 6 });
    const { clock } = bench;
    const { analyzer, turntable, close } = await connectInstruments(
      { analyzer: "virtual", turntable: "virtual?model=ets2090" },
      { clock, virtual: bench },
    );
    await analyzer.configure({ ...THRU, span: { ...SPAN, points: 201 }, ifBandwidthHz: 10 });
    const [sweep, move] = [analyzer.sweep(), turntable.moveTo(150).catch((error) => error.name)];
    await sleep(clock, 5000);
    void turntable.stop();
    await sleep(clock, 20);
    expect([bench.rotor.direction, await move]).toEqual([0, "CancelledError"]);
    expect((await sweep).values.re).toHaveLength(201);
    await close();
  },
);
