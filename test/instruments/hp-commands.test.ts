import fc from "fast-check";
import { expect, test } from "vitest";
import { spanFrequenciesHz } from "../../shared/ranges.ts";
import { HpCommands } from "../../src-main/instruments/analyzers/hp-commands.ts";
import { POINT_COUNTS, recogniseHp } from "../../src-main/instruments/analyzers/hp-models.ts";
import { keptPoints, planSweep } from "../../src-main/instruments/analyzers/sweep-plan.ts";
import { Bridge } from "../../src-main/instruments/gpib/bridge.ts";
import { GpibDevice } from "../../src-main/instruments/gpib/gpib-device.ts";
import { BRIDGE_SET_UP, gpibLines, transcript } from "./transcript.ts";

const IDENTITY = "HEWLETT PACKARD,8722D,0,7.74";
const TIMING = { expectedMs: 100, limitMs: 60_000 };
const { told, asked } = gpibLines(16);
const polled = (status) => ["++spoll\n", `${status}\r\n`];

function analyzer(exchanges) {
  const { channel, clock, remaining } = transcript([...BRIDGE_SET_UP, ...exchanges]);
  const device = new GpibDevice(new Bridge(channel), 16, "The analyzer", "Check it.");
  return { hp: new HpCommands(device), clock, remaining };
}

/** A FORM2 block of one point. */
function block(re, im) {
  const data = Buffer.alloc(8);
  data.writeFloatBE(re, 0);
  data.writeFloatBE(im, 4);
  return `#A\0\x08${data.toString("latin1")}`;
}
const trace = (...pieces) => asked("FORM2;OUTPDATA;", ...pieces);

test("arms completion before the sweep, and only polls until it is over, however long", async () => {
  const { hp, clock, remaining } = analyzer([
    told("CLES;ESE 1;SRE 32;OPC;SING;"),
    ...Array(300).fill(polled(0)),
    polled(96),
    asked("ESR?;", "1\n"),
  ]);
  expect(await hp.sweep(1, TIMING)).toEqual([]);
  expect(remaining).toEqual([]);
  expect(clock.nowMs()).toBeGreaterThan(3000);
});

test("an average is a group of sweeps, and errors that it raised are fetched", async () => {
  const { hp, remaining } = analyzer([
    told("AVERREST;"),
    ["++addr\n", "16\r\n"],
    told("CLES;ESE 1;SRE 32;OPC;NUMG 16;"),
    polled(104),
    asked("ESR?;", "   1.000000000000000E+00\n"),
    polled(8),
    asked("OUTPERRO;", '57,"OVERLOAD ON INPUT B"\n'),
    polled(0),
  ]);
  expect([await hp.sweep(16, TIMING), remaining]).toEqual([["OVERLOAD ON INPUT B"], []]);
});

test("a sweep during which a key was pressed is not taken", async () => {
  const { hp } = analyzer([
    told("CLES;ESE 1;SRE 32;OPC;SING;"),
    polled(96),
    asked("ESR?;", "65\n"),
  ]);
  await expect(hp.sweep(1, TIMING)).rejects.toThrow(/disturbed/);
});

test.each([
  [" 470.000000000000000E+06\n", 470e6],
  ["   4.700000000000000E+08\n", 470e6],
  ["- 10.000000000000000E+00\n", -10],
  ["-010.000000000000000E+00\n", -10],
  ["+2.01000000000E+002\r\n", 201],
])("reads the number %j", async (reply, value) => {
  expect(await analyzer([asked("STAR?;", reply)]).hp.number("STAR")).toBe(value);
});

test("a setting that holds already is not sent, since that could turn correction off", async () => {
  const { hp, remaining } = analyzer([asked("POIN?;", " 201.000000000000000E+00\n")]);
  expect([await hp.ensure("POIN", 201), remaining]).toEqual([201, []]);
});

test("a setting is given as the analyzer took it", async () => {
  const { hp } = analyzer([
    asked("IFBW?;", "3000\n"),
    told("IFBW 6000;"),
    ...Array(2).fill(asked("IFBW?;", "3700\n")),
  ]);
  expect(await hp.ensure("IFBW", 6000)).toBe(3700);
});

test("a block is framed by its count, whatever bytes it holds and however it is cut up", async () => {
  const bytes = "#A\0\x08\x3f\n\r\n\xbf\x1b+\n";
  const { hp } = analyzer([trace("\n", bytes.slice(0, 3), bytes.slice(3, 7), bytes.slice(7))]);
  const [{ re, im }] = await hp.readTrace(1, false);
  expect([re, im]).toEqual([0x8a0d0a / 2 ** 24, -0x9b2b0a / 2 ** 24]);
});

test("where two copies of a trace differ, a third decides", async () => {
  const { hp } = analyzer([block(0.5, 8), block(0.5, 0.25), block(0.5, 0.25)].map((b) => trace(b)));
  expect(await hp.readTrace(1, true)).toEqual([{ re: 0.5, im: 0.25 }]);
});

test("a block that is cut short, or of another length, is refused", async () => {
  const read = (reply, points) => analyzer([trace(reply)]).hp.readTrace(points, false);
  await expect(read(block(1, 1).slice(0, 9), 1)).rejects.toThrow(/5 of 8 bytes/);
  await expect(read(block(1, 1), 3)).rejects.toThrow(/answered FORM2;OUTPDATA with "#A/);
});

test("an analyzer that is still sweeping is sent less than its 15-character buffer", async () => {
  const { hp } = analyzer([
    told("++clr"),
    asked("IDN?;"),
    polled(0),
    asked("IDN?;"),
    polled(0),
    ["++read eoi\n", `${IDENTITY}\n`],
  ]);
  expect(await hp.identify(9000)).toBe(IDENTITY);
});

test.each([
  [IDENTITY, "HP 8722D", 40.05e9, 3000],
  ["HEWLETT PACKARD,8720D,0,7.48", "HP 8720D", 20.05e9, 3000],
  ["Agilent Technologies,8719ES,US39175053,7.74", "HP 8719ES", 13.51e9, 6000],
  ["HEWLETT PACKARD,8753E,0,7.10", "HP 8753E", 6e9, 6000],
])("knows %s", (identity, name, maxHz, widestHz) => {
  const model = recogniseHp(identity);
  expect([model.name, model.maxHz, model.ifBandwidthsHz.at(-1)]).toEqual([name, maxHz, widestHz]);
});

test("any number of points is measured at its own frequencies, with the counts on offer", () => {
  fc.assert(
    fc.property(fc.integer({ min: 1, max: 4000 }), (points) => {
      const span = { startHz: 400e6, stopHz: points === 1 ? 400e6 : 540e6, points };
      const { segments } = planSweep(span, POINT_COUNTS, 40.05e9);
      const swept = segments.flatMap((segment) => keptPoints(segment, spanFrequenciesHz(segment)));
      expect(swept).toHaveLength(points);
      expect(spanFrequenciesHz(span).every((hz, n) => Math.abs(hz - swept[n]) < 0.01)).toBe(true);
      expect(segments.every((segment) => POINT_COUNTS.includes(segment.points))).toBe(true);
    }),
  );
});
