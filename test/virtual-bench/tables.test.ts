import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { TABLE_DRIVERS } from "../../src-main/instruments/turntables/list.ts";
import { TABLE_EMULATORS } from "../../src-main/virtual-bench/tables/list.ts";
import { busTerminal, terminal } from "./terminal.ts";

test("every driver has its emulator", () => {
  expect(Object.keys(TABLE_EMULATORS)).toEqual(TABLE_DRIVERS.map(({ name }) => name));
});

const WELCOME = "\r\nGrbl 1.1h ['$' for help]\r\n";
const report = (state, x, rest = "") => `<${state}|MPos:${x},0.000,0.000|FS:0,0${rest}>\r\n`;
const OFFSET = "|WCO:0.000,0.000,0.000";

/** What is typed, what comes back, and how many milliseconds are left for it. The table turns 90°/s. */
const TALKS = {
  gs232a: [
    ["m123\r", "\r", 500],
    ["C\r", "+0045\r\n", 2000],
    ["C2\r", "+0123+0000\r\n"],
    ["M90\r", "?>"],
    ["M451\r", "?>"],
    ["X2\rR\r", "\r\r", 1000],
    ["S\rC\r", "\r+0168\r\n"],
  ],
  gs232b: [
    ["W123 000\r\r", "\r?>\r", 2000],
    ["C\r", "AZ=123\r\n"],
    ["C2\r", "AZ=123  EL=000\r\n"],
  ],
  rotctld: [
    ["+p\n", "get_pos:\nAzimuth: 0.00\nElevation: 0.00\nRPRT 0\n"],
    ["+P 0 0\n", "set_pos: 0 0\nRPRT 0\n"],
    ["P 30.25\n", ""],
    ["0\r\n", "RPRT 0\n", 1000],
    ["\\get_pos\n", "30.25\n0.00\n"],
    ["P 451 0\n", "RPRT -1\n"],
    ["\n%\n", ""],
  ],
  emcenter: [
    ["1A:SK 90.0\r", "OK\n"],
    ["1A:*OPC?\r", "0\n", 1000],
    ["1A:*OPC?\n", "1\n"],
    ["1A:CP?\r", "90.0 DEGREES\n"],
    ["1ASKP 0\r", "OK\n", 1000],
    ["1A:CP?\r", "90.0 DEGREES\n"],
    ["1A:SPEED?\r", "100.0\n"],
    ["1A:SK 900\r", "ERROR 6\n"],
    ["1A:JUMP\r", "ERROR 1\n"],
    ["2A:CP?\r", "ERROR 21\n"],
    ["1B:CP?\r", "ERROR 305\n"],
  ],
  grbl: [
    ["?", report("Idle", "0.000", OFFSET)],
    ["G21\r\n", "ok\r\nok\r\n"],
    ["G90 G1 X45\n", "error:22\r\n"],
    ["G90 G0 X45\n?", `ok\r\n${report("Idle", "0.000")}`],
    ["G4 P0\n", "", 400],
    ["", "ok\r\n", 200],
    ["?", report("Idle", "45.000")],
    ["$J=G91 X90\n", "error:22\r\n"],
    ["$J=G91 X90 F600\nG0 X0\n", "ok\r\nerror:9\r\n", 1000],
    ["\x85", "", 100],
    ["?", report("Idle", "55.000")],
    ["!G0 X0\n", "ok\r\n", 1000],
    ["?", report("Hold:0", "55.000")],
    ["~", "", 100],
    ["\x18", `ALARM:3\r\n${WELCOME}[MSG:'$H'|'$X' to unlock]\r\n`],
    ["G0 X0\n", "error:9\r\n"],
    ["$X\n", "[MSG:Caution: Unlocked]\r\nok\r\n"],
    ["$H\n$Q\n", "error:5\r\nerror:3\r\n"],
    [`G0 X${"0".repeat(200)}\n`, "error:11\r\n"],
  ],
  d6050: [
    ["X0\r", "x0>\r"],
    ["X0N-0cz00\r", "x0>\r"],
    ["Y0H4\rY0RN+8000\r", "y0>\ry0b\r", 800],
    ["Y0m\r", expect.stringMatching(/^y0b00000039\d\d\r$/), 900],
    ["Y0\r", "y0f\r"],
    ["Y0m\r", "y0>0000008000\r"],
    ["Y0M-2000\r", "y0b\r", 2100],
    ["Y0m\r", "y0>-0000002000\r"],
    ["Y0rn+1\r", ""],
    ["Y0RYY+900000\r", "y0b\r", 70_000],
    ["Y0RN-800\r", "y0b\r", 1000],
    ["Y0\rY0I3\r", "y0L\ry0>0\r"],
  ],
};

test.each(Object.keys(TALKS))("%s talks as its documents say", async (name) => {
  const { type } = await terminal(name);
  for (const [typed, reply, waitMs] of TALKS[name])
    expect(await type(typed, waitMs), typed).toEqual(reply);
});

test("a GRBL board that restarts with its port forgets where it stood, and FluidNC takes CR LF as one", async () => {
  const arduino = await terminal("grbl", { grbl: "resets-on-open" });
  expect(await arduino.type("?", 1000)).toBe(WELCOME);
  await arduino.type("G0 X30\n", 1000);
  arduino.bench.inject({ kind: "lost-zero", on: "turntable" });
  await arduino.type("", 1000);
  expect(await arduino.type("?")).toBe(report("Idle", "0.000", OFFSET));
  expect(arduino.bench.tableAngleDeg).toBe(30);
  expect(await (await terminal("grbl", { grbl: "fluidnc" })).type("G21\r\n")).toBe("ok\r\n");
});

test("a GS-232 set up for 360° refuses the overlap", async () => {
  const { type } = await terminal("gs232b", { gs232: 360 });
  expect([await type("M360\r"), await type("M361\r")]).toEqual(["\r", "?>\r"]);
});

test("a D6050 that has restarted turns by other steps until it is set up again", async () => {
  const { bench, type } = await terminal("d6050");
  bench.inject({ kind: "lost-zero", on: "turntable" });
  await type("Y0RN+800\r", 1000);
  expect(bench.tableAngleDeg).toBe(2);
  await type("Y0H4\rY0RN+800\r", 1000);
  expect([bench.tableAngleDeg, await type("Y0m\r")]).toEqual([3, "y0>0000001600\r"]);
});

describe("a 2090", () => {
  test("ignores a fraction until N2, which both of its devices share", async () => {
    const { send, ask } = await busTerminal(8);
    expect(await ask("*IDN?")).toMatch(/^EMCO,2090-TT,0,REV /);
    await send("SK 12.7", 500);
    expect(await ask("CP?")).toBe("12\n");
    expect(await ask("++addr 9\nN2\n*IDN?")).toMatch(/^EMCO,2090-TWR/);
    await send("++addr 8\nTG -012.7\nSK", 500);
    expect(await ask("CP")).toBe("-12.7\n");
  });

  test("keeps refusals and an empty read in its event register", async () => {
    const { send, ask } = await busTerminal(8);
    expect(await ask("*ESR?")).toBe("128\n");
    await send("WL 100\nSK 101\nJUMP\n++read eoi", 600);
    expect([await ask("*ESR?"), await ask("*ESR?")]).toEqual([`${16 + 32 + 4}\n`, "0\n"]);
  });

  test("stops a motor that does not turn, and refuses to move until ERR? is read", async () => {
    const { bench, send, ask } = await busTerminal(8);
    bench.inject({ kind: "stall", on: "turntable", durationS: 4 });
    await send("SK 90", 3000);
    expect(await ask("*OPC?")).toBe("1\n");
    await send("SK 45", 2000);
    expect([await ask("CP?"), await ask("ERR?")]).toEqual(["0\n", "4\n"]);
    await send("SK 45", 1000);
    expect(await ask("CP?")).toBe("45\n");
  });

  test("takes the shorter way on an endless table, unless told the way", async () => {
    const { bench, send, ask } = await busTerminal(8, { endless: true });
    await send("SK 350", 500);
    expect([await ask("CP?"), bench.tableAngleDeg]).toEqual(["350\n", -10]);
    await send("SKP 340", 5000);
    expect(bench.tableAngleDeg).toBe(340);
  });
});

test.each(["bridge", ...Object.keys(TALKS)])(
  "no bytes make %s throw or lose its angle",
  async (name) => {
    const words = [
      "\r",
      "\n",
      ";",
      " ",
      "?",
      "++",
      "\x1b",
      "\x18",
      "!",
      "~",
      "-1",
      "0",
      "8",
      "1E999",
      "999",
    ];
    const known =
      "addr |read|auto 1|SK|CP|1A:|M|P |$J=|$110=|G1|X|F|Y0|RN|E|POIN|SPAN|POWR|constructor".split(
        "|",
      );
    await fc.assert(
      fc.asyncProperty(
        fc.array(fc.constantFrom(...words, ...known), { maxLength: 40, size: "max" }),
        async (typed) => {
          const { bench, type } = await terminal(name, { bridgeSettings: { addr: 16, auto: 0 } });
          await type(typed.join(""), 2000);
          expect(Math.abs(bench.tableAngleDeg)).toBeLessThanOrEqual(180);
        },
      ),
      { numRuns: 60 },
    );
  },
);
