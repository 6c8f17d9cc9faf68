import fc from "fast-check";
import { expect, test } from "vitest";
import { hpNumber, parseHpValue } from "../../src-main/virtual-bench/analyzer/encoding.ts";
import { busTerminal } from "./terminal.ts";

const numberIn = (text) => Number(text.replaceAll(" ", ""));
const BAND = "STAR 400MHZ;STOP 540MHZ;";

test("a number is 24 characters, and reads back as itself", () => {
  expect(hpNumber(201)).toBe("   2.010000000000000E+02");
  fc.assert(
    fc.property(fc.float({ noNaN: true, noDefaultInfinity: true }), (value) => {
      expect(hpNumber(value)).toMatch(/^[ -][ \d]{3}\.\d{15}E[+-]\d\d$/);
      expect(Math.abs(parseHpValue(hpNumber(value)) - value)).toBeLessThanOrEqual(
        Math.abs(value) * 1e-15,
      );
    }),
  );
});

test.each([
  ["star 0.47 ghz;STAR?", 470e6],
  ["STAR0004.7E8;;STAR?", 470e6],
  ["STAR 1;STAR?", 50e6],
  ["STOP 99GHZ;STOP?", 40.05e9],
  ["CENT 1GHZ;SPAN 2MHZ;STAR?", 999e6],
  ["POIN100;POIN?", 101],
  ["IFBW 6000;IFBW?", 3000],
  ["POWE 10DB;POWE?", -5],
  ["SWET 500MS;SWET?", 0.5],
  ["SWET 1MS;IFBW 100;SWET?", 2.01],
  ["AVERO1;AVERO?", 1],
  ["CHAN2;S21?", 1],
  ["SPAN 0;SING;HOLD?", 1],
  ["STAR?;POIN?", 201],
])("%s gives %d", async (commands, value) => {
  const { ask } = await busTerminal();
  expect(numberIn(await ask(commands))).toBe(value);
});

test.each(["CORR ON", "CHAN 1", "STAR 5 METRES", "SENS:FREQ:STAR 1E9"])(
  "%s is a syntax error, which only a device clear takes out of the register",
  async (command) => {
    const { ask, send, poll } = await busTerminal();
    expect(await ask(`CLES;${command};S11?`)).toBe("1\n");
    expect(await poll()).toBe(8);
    expect(await ask("OUTPERRO")).toMatch(/^ +3\.30*E\+01,"SYNTAX ERROR"\n$/);
    expect(await ask("OUTPERRO")).toContain("NO ERRORS");
    expect([await ask("ESR?"), await ask("CLES;ESR?")]).toEqual(["32\n", "32\n"]);
    await send("++clr");
    expect(await ask("ESR?")).toBe("0\n");
  },
);

test("every form has the size that the manual gives, and holds the same trace", async () => {
  const { ask, send } = await busTerminal();
  await send(`${BAND}SING`, 200);
  const forms = [];
  for (const form of [1, 2, 3, 4, 5])
    forms[form] = Buffer.from(await ask(`FORM${form};OUTPDATA`), "latin1");
  expect(forms.slice(1).map(({ length }) => length)).toEqual([1210, 1612, 3220, 10_050, 1612]);
  expect([
    forms[2].toString("latin1", 0, 2),
    forms[2].readUInt16BE(2),
    forms[5].readUInt16LE(2),
  ]).toEqual(["#A", 1608, 1608]);
  const [re, im] = forms[4].toString().split("\n")[0].split(",").map(numberIn);
  const power = 2 ** (forms[1].readInt8(9) - 15);
  for (const pair of [
    [forms[1].readInt16BE(6) * power, forms[1].readInt16BE(4) * power],
    [forms[2].readFloatBE(4), forms[2].readFloatBE(8)],
    [forms[3].readDoubleBE(4), forms[3].readDoubleBE(12)],
    [forms[5].readFloatLE(4), forms[5].readFloatLE(8)],
  ])
    expect(pair).toEqual([expect.closeTo(re, 4), expect.closeTo(im, 4)]);
});

test("a held trace is the old one, whatever has been set since", async () => {
  const { ask, send } = await busTerminal();
  await send(`${BAND}POIN 3;SING`, 200);
  const reflection = await ask("OUTPDATA");
  expect(await ask("S21;OUTPDATA")).toBe(reflection);
  expect(await ask("SING;OUTPDATA")).not.toBe(reflection);
});

test("running freely, it gives what is in its array and does not wait for a sweep", async () => {
  const { ask, send } = await busTerminal();
  await send(`${BAND}POIN 3;SING`, 200);
  const reflection = await ask("OUTPDATA");
  expect(await ask("S21;CONT;OUTPDATA")).toBe(reflection);
  expect(await ask("OUTPDATA")).not.toBe(reflection);
});

test("OPC? goes before the command, and answers when the sweep has ended", async () => {
  const { ask, send } = await busTerminal();
  expect(await ask(`${BAND}SWET 1;OPC?;SING`)).toBe("");
  expect(await send("++read eoi", 600)).toBe("1\n");
  expect(await ask("SWEA;SING;OPC?")).toBe("");
  expect(await ask("NOOP")).toBe("1\n");
});

test.each([
  ["CLES;ESE 1;SRE 32;OPC;SING", 32],
  ["CLES;SRE 4;ESNB 1;SING", 4],
])("after %s the first poll past the sweep sees a service request", async (commands, bit) => {
  const { send, poll } = await busTerminal();
  await send(`${BAND}SWET 5;${commands}`, 4900);
  expect(await poll()).toBe(0);
  await send("", 200);
  expect(await send("++srq")).toBe("1\r\n");
  expect([await poll(), await poll()]).toEqual([64 + bit, bit]);
});

test("during a sweep it takes 15 characters, and then holds up the bus", async () => {
  const { send } = await busTerminal();
  await send(`${BAND}SWET 5;SING`);
  expect(await send(`${";".repeat(15)}\n++addr`)).toBe("16\r\n");
  expect(await send(";\n++addr", 4000)).toBe("");
  expect(await send("", 1100)).toBe("16\r\n");
});

test("its own correction gives the true S11, and goes off with the stimulus", async () => {
  const { bench, ask, send } = await busTerminal();
  expect(await ask("CORRON;OUTPERRO")).toContain("CALIBRATION REQUIRED");
  await send("STAR 470MHZ;STOP 480MHZ;POIN 3");
  bench.analyzer.panel.calibrate();
  const { reflection } = await bench.truth("test", [470e6]);
  expect((await ask("POWE -20;SING;OUTPDATA")).split(/[,\n]/, 2).map(numberIn)).toEqual([
    expect.closeTo(reflection.re[0], 3),
    expect.closeTo(reflection.im[0], 3),
  ]);
  expect(await ask("POIN 11;CORR?")).toBe("0\n");
  expect(await ask("OUTPERRO")).toContain("CORRECTION TURNED OFF");
  expect(await ask("CORION;CORRON;CORR?")).toBe("1\n");
  expect(await ask("STOP 490MHZ;CORR?")).toBe("0\n");
});
