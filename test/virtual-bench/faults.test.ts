import { expect, test } from "vitest";
import { sleep } from "../../src-main/instruments/clock.ts";
import { testBench } from "../support/virtual-bench.ts";
import { busTerminal, terminal } from "./terminal.ts";

const GOOD = "0.0 DEGREES\n";

test.each([
  ["garbled", "0.0 D\x90GREES\n"],
  ["short", "0.0 DE"],
  ["dropped", ""],
])("a %s reply strikes once, when its turn comes", async (kind, spoilt) => {
  const { bench, type } = await terminal("emcenter");
  bench.inject({ kind, on: "turntable", afterReplies: 1 });
  expect(await type("1A:CP?\r".repeat(3))).toBe(GOOD + spoilt + GOOD);
  expect(bench.replies).toEqual({ analyzer: 0, turntable: 3 });
});

test("a late reply holds back those behind it", async () => {
  const { bench, type } = await terminal("emcenter");
  bench.inject({ kind: "late", on: "turntable", durationS: 2 });
  expect(await type("1A:CP?\r1A:ST\r", 1900)).toBe("");
  expect(await type("", 200)).toBe(`${GOOD}OK\n`);
});

test("a pulled cable loses the link, which opens again only after the repair", async () => {
  const bench = await testBench();
  const lost = [];
  const open = () => bench.openLink("bridge", { onData() {}, onLost: (why) => lost.push(why) });
  await open();
  bench.inject({ kind: "unplugged", on: "analyzer", durationS: Infinity });
  await sleep(bench.clock, 1e6);
  await expect(open()).rejects.toThrow(/not plugged in/);
  bench.repair();
  await open();
  expect(lost).toEqual(["it was unplugged"]);
});

test("a bridge that resets is deaf, and then has its saved settings", async () => {
  const { bench, type } = await busTerminal(16, { bridge: "ar488" });
  bench.inject({ kind: "bridge-reset", on: "analyzer" });
  expect([await type("++addr\n", 1100), await type("++addr\n")]).toEqual(["", "1\r\n"]);
});

test("a stall is not counted as time in motion", async () => {
  const { bench, type } = await terminal("gs232a");
  bench.inject({ kind: "stall", on: "turntable", durationS: 3 });
  await type("M090\r", 3500);
  expect(bench.tableAngleDeg).toBeCloseTo(45, 6);
  await type("", 9000);
  expect(bench.busy.movingS).toBeCloseTo(1, 6);
});
