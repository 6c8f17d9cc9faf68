// What every turntable must do, whatever its protocol. Each driver meets its own emulator.
import { describe, expect, onTestFinished, test } from "vitest";
import { sleep } from "../../src-main/instruments/clock.ts";
import { connectInstruments } from "../../src-main/instruments/connect.ts";
import { TABLE_DRIVERS } from "../../src-main/instruments/turntables/list.ts";
import { LIKELY_LORE } from "../../src-main/virtual-bench/lore.ts";
import { testBench } from "../support/virtual-bench.ts";

const MOTORS = TABLE_DRIVERS.map(({ name }) => `virtual?model=${name}`);
const OPERATOR_MS = 8000;

async function connected(address, options) {
  const bench = await testBench(options);
  const { clock } = bench;
  const instruments = await connectInstruments(
    { analyzer: "virtual", turntable: address },
    { clock, virtual: bench, ask: (_, signal) => sleep(clock, OPERATOR_MS, signal) },
  );
  onTestFinished(async () => {
    bench.repair();
    await instruments.close();
  });
  const { turntable: table } = instruments;
  const near = (angleDeg) => expect.toSatisfy((deg) => Math.abs(deg - angleDeg) <= 0.6);
  return { bench, clock, table, instruments, near };
}

async function expectStill({ bench, clock }) {
  await sleep(clock, 1500);
  const restingDeg = bench.tableAngleDeg;
  await sleep(clock, 60_000);
  expect(bench.tableAngleDeg).toBe(restingDeg);
  return restingDeg;
}

describe.each([...MOTORS, "manual"])("%s", (address) => {
  test("declares its range and resolution, and connecting moves nothing", async () => {
    const rig = await connected(address);
    const { range, info } = rig.table;
    expect(range.maxDeg - range.minDeg).toBeGreaterThanOrEqual(360);
    expect(info.resolutionDeg).toSatisfy((deg) => deg > 0 && deg <= 1);
    expect([await expectStill(rig), await rig.table.readAngle()]).toEqual([0, 0]);
  });

  test("is at each angle when it says so, the whole way round and back", async () => {
    const { bench, table, near } = await connected(address);
    for (const angleDeg of [0, 5, 200, 355, 360, 90, 0]) {
      expect(await table.moveTo(angleDeg)).toBe(angleDeg);
      expect(bench.tableAngleDeg).toEqual(near(angleDeg));
    }
  });

  test("settles for as long as it is asked to", async () => {
    const { clock, table } = await connected(address);
    let arrivedMs;
    const onAngle = (angleDeg) => angleDeg === 30 && (arrivedMs ??= clock.nowMs());
    await table.moveTo(30, { settleS: 7, onAngle });
    expect(clock.nowMs() - arrivedMs).toBeGreaterThanOrEqual(7000);
  });

  test("counts from its zero, and keeps within its limits", async () => {
    const { table } = await connected(address);
    await table.moveTo(100);
    await table.setZero();
    table.setLimits({ minDeg: -20, maxDeg: 20 });
    const passed = [];
    expect(await table.moveTo(-20, { onAngle: (deg) => passed.push(deg) })).toBe(-20);
    expect([table.zeroDeg, Math.min(...passed)]).toEqual([100, -20]);
    await expect(table.moveTo(25)).rejects.toThrow(/outside the travel limits, -20° to 20°/);
  });

  test.each(["stop", "abort", "close"])("halts on %s", async (how) => {
    const rig = await connected(address);
    const abort = new AbortController();
    const move = rig.table.moveTo(160, { signal: abort.signal }).catch((error) => error);
    await sleep(rig.clock, address === "manual" ? 1000 : 0);
    while (address !== "manual" && rig.bench.tableAngleDeg < 20) await sleep(rig.clock, 5);
    if (how === "abort") abort.abort();
    else await (how === "stop" ? rig.table.stop() : rig.instruments.close());
    expect((await move).name).toBe("CancelledError");
    expect(await expectStill(rig)).toBeLessThan(30);
    const next = await rig.table.moveTo(40).catch((error) => error.message);
    const isGone = how === "close" && address !== "manual";
    expect(String(next)).toMatch(isGone ? /disconnected/ : /^40$/);
  });
});

describe.each(MOTORS)("%s, having a motor,", (address) => {
  test("settles from when it has truly stopped, not from when its reading first fits", async () => {
    const { bench, clock, table } = await connected(address, { degPerS: 6 });
    const move = table.moveTo(5, { settleS: 0.5 }).then(() => clock.nowMs());
    while (bench.tableAngleDeg < 5) await sleep(clock, 1);
    const stoppedMs = clock.nowMs();
    expect((await move) - stoppedMs).toBeGreaterThanOrEqual(499);
  });

  test("reaches every angle from below", async () => {
    const { bench, clock, table } = await connected(address);
    await table.moveTo(90);
    let [lowestDeg, arrived] = [90, false];
    const move = table.moveTo(60).finally(() => (arrived = true));
    for (; !arrived; await sleep(clock, 20)) lowestDeg = Math.min(lowestDeg, bench.tableAngleDeg);
    expect([await move, lowestDeg < 59.5]).toEqual([60, true]);
  });

  test.each([40, 88])(
    "reports a jam at %d° of 90°, and goes on once it is freed",
    async (atDeg) => {
      const { bench, clock, table } = await connected(address);
      const move = table.moveTo(90).catch((error) => error);
      while (bench.tableAngleDeg < atDeg) await sleep(clock, 5);
      bench.inject({ kind: "stall", on: "turntable", durationS: Infinity });
      const jammedMs = clock.nowMs();
      expect((await move).name).toBe("StallError");
      expect(clock.nowMs() - jammedMs).toBeLessThan(30_000);
      bench.repair();
      expect(await table.moveTo(90)).toBe(90);
    },
  );

  test.each(["garbled", "short", "late", "dropped"])("rides out a %s reply", async (kind) => {
    const { bench, table, near } = await connected(address);
    for (let step = 1; step <= 12; step++) {
      bench.inject({ kind, on: "turntable", afterReplies: step - 1, durationS: 4 });
      expect(await table.moveTo(10 * step)).toBe(10 * step);
      expect(bench.tableAngleDeg).toEqual(near(10 * step));
    }
  });

  test("after a power cut it is either right or refuses to move", async () => {
    const { bench, table } = await connected(address);
    await table.moveTo(50);
    bench.inject({ kind: "lost-zero", on: "turntable", afterReplies: 6 });
    const outcome = await table.moveTo(120).catch((error) => error.name);
    const truth = Math.round(bench.tableAngleDeg);
    expect(outcome).toBe(table.info.keepsZero ? truth : "LostZeroError");
  });
});

const UNLIKELY = Object.fromEntries(Object.entries(LIKELY_LORE).map(([key, is]) => [key, !is]));

test.each([
  ...MOTORS.map((address) => [address, { lore: UNLIKELY }]),
  ["virtual?model=ets2090", { endless: true, bridge: "ar488" }],
  ["virtual?model=emcenter", { endless: true }],
  ["virtual?model=grbl", { grbl: "resets-on-open" }],
  ["virtual?model=grbl", { grbl: "fluidnc" }],
])(
  "%s goes round and back the way it came, on a bench of another kind (%#)",
  async (address, kind) => {
    const { bench, table, near } = await connected(address, { ...kind, degPerS: 6 });
    for (const angleDeg of [0, 5, 200, 355, 360, 5, 355, 0]) {
      expect([await table.moveTo(angleDeg), bench.tableAngleDeg]).toEqual([
        angleDeg,
        near(angleDeg),
      ]);
    }
  },
);

test("a rotator that always stops 2° short is given a second try only once", async () => {
  const { bench, table } = await connected("virtual?model=gs232a");
  const { rotor } = bench;
  const turnTo = rotor.turnTo.bind(rotor);
  rotor.turnTo = (toDeg) => turnTo(toDeg - 2 * Math.sign(toDeg - rotor.angleDeg));
  const anglesDeg = [await table.moveTo(10), await table.moveTo(20), await table.moveTo(30)];
  expect([anglesDeg, rotor.moves]).toEqual([[8, 18, 28], 5]);
});
