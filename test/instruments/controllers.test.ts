import { describe, expect, test } from "vitest";
import { parseAddress } from "../../src-main/instruments/address.ts";
import { Bridge } from "../../src-main/instruments/gpib/bridge.ts";
import { TURNTABLE_DRIVERS } from "../../src-main/instruments/turntables/list.ts";
import { BRIDGE_SET_UP, gpibLines, transcript } from "./transcript.ts";

const GO = new AbortController().signal;

function controllerAt(address, exchanges, settings) {
  const { driver, options } = parseAddress(address, TURNTABLE_DRIVERS);
  const { channel, remaining } = transcript(exchanges, settings);
  const port = driver.table.bus === "gpib" ? new Bridge(channel) : channel;
  return { table: driver.table.create(port, options), remaining };
}

describe("GS-232", () => {
  test.each([
    "+0123\r\n",
    "\r+0123+0045\r\n",
    "AZ=123\r",
    "?>\rAZ=123  EL=045\r\n",
    "AZ=123EL=000\r",
    "AZ=0123EL=000\r",
    "Speed X2\r\nAZ=123\r\n",
  ])("reads 123° from %j", async (reply) => {
    const { table } = controllerAt("gs232a:COM1", [["C\r", reply]]);
    expect((await table.read()).angleDeg).toBe(123);
  });

  test.each(["+012\r\n", "AZ=12\r", "+0123", "23\r\n"])("takes no angle from %j", async (reply) => {
    const { table } = controllerAt("gs232b:COM1", [["C\r", reply]]);
    await expect(table.read()).rejects.toThrow(/answered C with .* baud rate/);
  });

  test("says so when it has less travel than its address claims", async () => {
    const { table } = controllerAt("gs232b:COM1?travel=450", [["M400\r", "?>\r"]]);
    await expect(table.start(400, GO)).rejects.toThrow(/refused M400.*leave out \?travel=450/);
  });

  test("sends three digits, and needs no acknowledgement", async () => {
    const { table, remaining } = controllerAt("gs232b:COM1?speed=2", [["X2\rM005\rS\r"]]);
    await table.start(5.4, GO);
    await table.stop();
    expect(remaining).toEqual([]);
  });
});

describe("rotctld", () => {
  const POSITION = "get_pos:\nAzimuth: 30.25\nElevation: 10.00\nRPRT 0\n";
  const greeted = (state) => [
    ["\\dump_state\n+p\n", state + POSITION],
    ["+p\n", POSITION],
    ["_\n+p\n", `Dummy rotator\n${POSITION}`],
  ];

  test.each([
    ["1\n1\nmin_az=-180.000000\nmax_az=450.000000\nmin_el=0.0\nmax_el=90.0\ndone\n", -180, 450],
    ["0\n1\n-180.000000\n180.000000\n0.000000\n90.000000\n", -180, 180],
    ["", 0, 360],
  ])(
    "takes its range from the state %j, and keeps the elevation",
    async (state, minDeg, maxDeg) => {
      const { table, remaining } = controllerAt("rotctld://localhost", [
        ...greeted(state),
        ["+P 90.5 10\n", "set_pos: 90.5 10\nRPRT 0\n"],
      ]);
      expect(await table.connect()).toMatchObject({
        identity: "Dummy rotator",
        range: { minDeg, maxDeg },
      });
      await table.start(90.5, GO);
      expect(remaining).toEqual([]);
    },
  );

  test("says what a refusal's code means", async () => {
    const { table } = controllerAt("rotctld://localhost", [
      ["+P 500 0\n", "set_pos: 500 0\nRPRT -21\n"],
    ]);
    await expect(table.start(500, GO)).rejects.toThrow(/an angle out of range \(-21\)/);
  });
});

describe("2090", () => {
  const { told, asked } = gpibLines(8);
  const greeted = (identity) => [...BRIDGE_SET_UP, told("++clr"), asked("*IDN?", identity)];

  test("asks for tenths and for its limits, then seeks and reads the flag before the angle", async () => {
    const { table, remaining } = controllerAt("ets2090:COM1", [
      ...greeted("EMCO,2090-TT,0,REV 3.11\n"),
      told("N2"),
      asked("CL?", "-005.0\r\n"),
      asked("WL?", "365.0\n"),
      asked("*ESR?", "0\n"),
      asked("ERR?", "0\n"),
      told("SK 123.4"),
      asked("*ESR?", "0\n"),
      asked("*OPC?", "0\n"),
      asked("CP?", "012.5\n"),
    ]);
    expect((await table.connect()).range).toEqual({ minDeg: -5, maxDeg: 365 });
    await table.start(123.44, GO);
    expect([await table.read(), remaining]).toEqual([{ angleDeg: 12.5, moving: true }, []]);
  });

  test("a tower, which obeys the same commands, is left alone", async () => {
    const tower = "EMCO,2090-TWR,0,REV 3.11\n";
    const { table } = controllerAt("ets2090:COM1?gpib=8", [
      ...greeted(tower),
      asked("*IDN?", tower),
      ["++loc\n++addr\n", "8\r\n"],
    ]);
    await expect(table.connect()).rejects.toThrow(/not a 2090 turntable/);
  });
});

describe("EMCenter", () => {
  const CHASSIS = ["*IDN?\r", "ETS Lindgren EMCenter version 4.6.0\n"];
  const GREETED = [
    CHASSIS,
    ["1A:*IDN?\r", "ETS-Lindgren, EMControl 7006-001, 2.10.3\n"],
    ["1A:CP?\r", "90.0 DEGREES\n"],
    ["1A:CL?\r", "-180\n"],
    ["1A:WL?\r", "360.0 DEGREES\n"],
    ["1A:ERR?\r", "0\n"],
  ];

  test("does not take 255° that noise has split for 2°", async () => {
    const { table } = controllerAt("emcenter:COM1", [
      ...GREETED,
      ["1A:*OPC?\r", "0\n"],
      ["1A:CP?\r", "2\n55.0 DEGREES\n"],
    ]);
    await table.connect();
    await expect(table.read()).rejects.toThrow(/answered 1A:CP\? with "2"/);
  });

  test("reads past the OK of a stop that went out of turn", async () => {
    const { table, remaining } = controllerAt("emcenter:COM1", [
      ...GREETED,
      ["1A:ST\r", "OK\n"],
      CHASSIS,
      ["1A:SK 45.0\r", "OK\n"],
    ]);
    await table.connect();
    table.interrupt();
    await table.start(45, GO);
    expect(remaining).toEqual([]);
  });

  test("an empty slot is explained", async () => {
    const { table } = controllerAt("emcenter:COM1?slot=3", [CHASSIS, ["3A:*IDN?\r", "ERROR 21\n"]]);
    await expect(table.connect()).rejects.toThrow(/empty slot.*\?slot=N/);
  });
});

describe("GRBL", () => {
  const greeting = "\r\nGrbl 1.1h ['$' for help]\r\n";
  const report = (text) => ["?", `<${text}>\r\n`];
  const AT_REST = report("Idle|MPos:50.000,0.000,0.000|FS:0,0|WCO:5.000,0.000,0.000");

  test("waits out the restart, jogs with LF alone, and keeps the work offset", async () => {
    const { table, remaining } = controllerAt(
      "grbl:COM1",
      [
        AT_REST,
        ["G21\n", "ok\r\n"],
        ["$J=G90 X90 F600\n", "[MSG:Hello]\r\nok\r\n"],
        report("Jog|MPos:60.000,0.000,0.000|FS:600,0"),
        ["\x85"],
      ],
      { greeting },
    );
    expect((await table.connect()).restarted).toBe(true);
    await table.start(90, GO);
    expect(await table.read()).toMatchObject({ angleDeg: 55, moving: true, restarted: false });
    table.interrupt();
    expect(remaining).toEqual([]);
  });

  test("a welcome line that comes unasked is a restart", async () => {
    const { table } = controllerAt("grbl:COM1", [AT_REST, ["?", greeting, AT_REST[1]]]);
    expect((await table.connect()).restarted).toBe(false);
    expect((await table.read()).restarted).toBe(true);
  });

  test("a work offset that changes is believed the second time", async () => {
    const shifted = report("Idle|MPos:50.000,0.000,0.000|FS:0,0|WCO:5.200,0.000,0.000");
    const { table } = controllerAt("grbl:COM1", [AT_REST, shifted, shifted]);
    await table.connect();
    expect([(await table.read()).angleDeg, (await table.read()).angleDeg]).toEqual([45, 44.8]);
  });

  test("never clears an alarm unasked", async () => {
    const { table } = controllerAt("grbl:COM1", [report("Alarm|WPos:0.000,0.000,0.000|FS:0,0")]);
    await expect(table.connect()).rejects.toThrow(/locked by an alarm.*unlock=1/);
  });

  test("ends another program's move by a hold, and a reset once it is at rest", async () => {
    const at = (state) => report(`${state}|WPos:10.000,0.000,0.000`);
    const { table, remaining } = controllerAt("grbl:COM1", [
      at("Run"),
      ["!"],
      at("Hold:0"),
      ["\x18", greeting],
      at("Idle"),
      at("Idle"),
    ]);
    await table.stop();
    expect([(await table.read()).restarted, remaining]).toEqual([false, []]);
  });
});

describe("D6050", () => {
  const counted = (times, count) => Array(times).fill(["Y0m\r", `y0>${count}\r`]);

  test("sets the axis up at the first move, leaves the currents alone, and steps from its count", async () => {
    const { table, remaining } = controllerAt("d6050:COM1", [
      ...counted(3, "-0000002000"),
      ...["N-0cz00", "H4", "B1000", "E5000", "S8"].map((code) => [`Y0${code}\r`, "y0>\r\n"]),
      ...counted(2, "-0000002000"),
      ["Y0RN+10000\r", "y0b\r"],
      ["Y0\r", "y0f\r"],
      ["Y0m\r", "y0f\ry0>0000008000\r"],
    ]);
    await table.connect();
    await table.start(10, GO);
    expect(await table.read()).toMatchObject({ angleDeg: 10, moving: null });
    expect(remaining).toEqual([]);
  });

  test.each(["0000012000", "2000012000"])(
    "takes no step from a count that was %s and is now 0",
    async (count) => {
      const polled = (digits) => [["Y0\r", "y0>\r"], ...counted(1, digits)];
      const { table, remaining } = controllerAt("d6050:COM1", [
        ...counted(1, count),
        ...polled(count),
        ...counted(2, "0000000000"),
        ...polled("0000000000"),
      ]);
      await table.connect();
      expect((await table.read()).angleDeg).toBe(15);
      await table.start(20, GO);
      expect([await table.read(), remaining]).toMatchObject([{ angleDeg: 0, restarted: true }, []]);
    },
  );

  test("reports a latched limit", async () => {
    const { table } = controllerAt("d6050:COM1", [["Y0\r", "y0L\r"], ...counted(1, "0000003500")]);
    expect((await table.read()).problem).toMatch(/limit switch/);
  });
});
