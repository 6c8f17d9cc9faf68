import { describe, expect, test } from "vitest";
import { WireLog } from "../../src-main/instruments/wire-log.ts";
import { checkInstruments } from "../../src-main/workbench/probe/check.ts";
import { findInstruments } from "../../src-main/workbench/probe/find.ts";
import { TABLE_EMULATORS } from "../../src-main/virtual-bench/tables/list.ts";
import { testBench } from "../support/virtual-bench.ts";
import { testWorkbench } from "../support/workbench.ts";

const { signal } = new AbortController();
const wiringOf = (bench) => ({ clock: bench.clock, log: new WireLog(), virtual: bench });
const check = (bench, addresses) => checkInstruments(addresses, wiringOf(bench), signal);
const find = (bench, ...sockets) =>
  findInstruments(
    sockets.map((socket) => ({ kind: "virtual", socket })),
    wiringOf(bench),
    signal,
  );

describe("a check", () => {
  test.each(Object.keys(TABLE_EMULATORS))(
    "passes with a %s, and does not move it",
    async (model) => {
      const bench = await testBench();
      bench.turnByHand(33);
      const steps = await check(bench, {
        analyzer: "virtual",
        turntable: `virtual?model=${model}`,
      });
      expect(steps.filter(({ ok, detail }) => !ok || detail === "")).toEqual([]);
      expect(steps.find(({ title }) => title === "Read the angle").detail).toMatch(/^33°/);
      expect(bench.rotor.moves).toBe(0);
      expect(bench.analyzer.remote).toBe(false);
    },
  );

  test("says where the analyzer is, if it is not at the address given", async () => {
    const steps = await check(await testBench({ gpib: 20 }), { analyzer: "virtual" });
    expect(steps.at(-1)).toMatchObject({
      title: "Identify the analyzer",
      ok: false,
      detail: expect.stringContaining('GPIB address 20 holds "HEWLETT PACKARD,8722D'),
    });
  });

  test("stops at an instrument's first failure, and goes on to the other", async () => {
    const bench = await testBench();
    bench.inject({ kind: "unplugged", on: "analyzer", durationS: Infinity });
    bench.rotor.turnTo(700);
    const steps = await check(bench, { analyzer: "virtual", turntable: "virtual" });
    expect(steps.filter(({ ok }) => !ok)).toMatchObject([
      { instrument: "analyzer", title: "Open the port" },
      { instrument: "turntable", detail: expect.stringContaining("If the table is turning") },
    ]);
  });
});

describe("a search", () => {
  test.each(["prologix", "ar488"])("finds what is behind a %s", async (bridge) => {
    const bench = await testBench({ bridge, gpib: 21 });
    const { found, notes } = await find(bench, "bridge");
    expect(found.map(({ name, address }) => `${name} ${address.split("?")[1]}`)).toEqual([
      "ETS-Lindgren 2090 gpib=8",
      "HP 8722D gpib=21",
    ]);
    expect(notes).toEqual([expect.stringMatching(/address 9 holds "EMCO,2090-TWR/)]);
    expect([bench.rotor.moves, bench.bridge.eepromWrites, bench.analyzer.remote]).toEqual([
      0,
      0,
      false,
    ]);
    expect(bench.analyzer.serialPoll(), "no error is left in the analyzer").toBe(0);
  });

  test.each(["stays-on", "resets-on-open", "fluidnc"])(
    "tells the tables apart, and moves none (GRBL %s)",
    async (grbl) => {
      const bench = await testBench({ grbl });
      const tables = Object.keys(TABLE_EMULATORS).filter(
        (name) => TABLE_EMULATORS[name].bus === "port",
      );
      const { found } = await find(bench, ...tables);
      expect(found.map(({ address }) => address.split(":")[0])).toEqual(tables);
      expect(bench.rotor.moves).toBe(0);
    },
  );

  test("gives a silent port up within ten seconds, and says so", async () => {
    const bench = await testBench();
    for (let count = 0; count < 20; count++) bench.inject({ kind: "dropped", on: "turntable" });
    expect(await find(bench, "gs232a")).toEqual({
      found: [],
      notes: [expect.stringMatching(/^Nothing/)],
    });
    expect(bench.clock.nowMs()).toBeLessThan(10_000);
  });
});

describe("the workbench", () => {
  test("checks the virtual bench without taking it from a connection", async () => {
    const { request } = await testWorkbench();
    await request("bench.connect", { turntable: "virtual", remember: false });
    expect((await request("probe.check", { turntable: "virtual" })).ok).toBe(true);
    expect((await request("bench.saveWireLog", {})).text).not.toContain("another program");
  });

  test("probes nothing while a port is in use", async () => {
    const { request } = await testWorkbench();
    const { turntable } = await request("probe.serve", {});
    await request("bench.connect", { turntable, remember: false });
    await expect(request("probe.check", { turntable })).rejects.toThrow(/Disconnect first/);
    await expect(request("probe.find", { ports: [] })).rejects.toThrow(/Disconnect first/);
  });

  test("marks every served table as virtual", async () => {
    const { request } = await testWorkbench();
    for (const turntable of Object.values((await request("probe.serve", {})).turntables)) {
      const state = await request("bench.connect", { turntable, remember: false });
      expect(state.virtual, turntable).toBe(true);
    }
  });

  test("lists its drivers as plain data, and re-cables only what is named", async () => {
    const { request } = await testWorkbench();
    const drivers = await request("probe.drivers", {});
    expect(structuredClone(drivers).map(({ name }) => name)).toEqual(
      expect.arrayContaining(["hp8722d", "manual", ...Object.keys(TABLE_EMULATORS)]),
    );
    await request("probe.arrange", { plane: "H" });
    expect(await request("probe.arrange", { port1: "open", plane: undefined })).toMatchObject({
      plane: "H",
      port1: "open",
    });
  });
});
