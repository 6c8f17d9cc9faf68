import fc from "fast-check";
import { expect, test } from "vitest";
import type { CompareSettings } from "../../shared/api/compare.ts";
import { compareToTrace } from "../../shared/compare/compare.ts";
import type { SweepComparison } from "../../shared/compare/results.ts";
import { abs, complex, polar, scale } from "../../shared/numerics/complex.ts";
import { evenGrid } from "../../shared/numerics/grids.ts";
import { seededRandom } from "../../shared/numerics/random.ts";
import type { Sweep } from "../../shared/trace.ts";
import { behindCable, inputsOf, noisy, resonator, sweepOf } from "./fixtures.ts";

const grid = evenGrid(400e6, 540e6, 201);
const antenna = resonator(470e6, 60);
const bare = sweepOf(grid, antenna, { name: "bare" });
const cabled = (delayS: number, lossDb: number, frequenciesHz = grid) =>
  sweepOf(frequenciesHz, (hz) => behindCable(antenna(hz), hz, delayS, lossDb));
const compare = (measured: Sweep, against: Sweep, settings?: CompareSettings) =>
  compareToTrace({ measured: inputsOf(measured), against, settings })
    .comparisons[0] as SweepComparison;

test("finds any cable through its phase wraps, one way, in noise", () => {
  fc.assert(
    fc.property(
      fc.integer({ min: -2000, max: 300_000 }),
      fc.integer({ min: 0, max: 60 }),
      (delayPs, tenthsDb) => {
        const random = seededRandom(delayPs);
        const measured = sweepOf(grid, (hz) =>
          noisy(behindCable(antenna(hz), hz, delayPs * 1e-12, tenthsDb / 10), 0.004, random),
        );
        const { alignment } = compare(measured, bare);
        expect(alignment.delayS! * 1e9).toBeCloseTo(delayPs / 1000, 2);
        expect(alignment.lossDb).toBeCloseTo(tenthsDb / 10, 1);
      },
    ),
    { numRuns: 30 },
  );
});

test.each([
  ["a band of 2 %", evenGrid(465e6, 475e6, 101)],
  ["a logarithmic grid", evenGrid(7, 9.5, 301).map((power) => 10 ** power)],
  ["two segments", [...evenGrid(100e6, 440e6, 35), ...evenGrid(441e6, 500e6, 119)]],
])("finds the cable on %s", (_, frequenciesHz) => {
  const { alignment, scores } = compare(
    cabled(6.2e-9, 0.4, frequenciesHz),
    sweepOf(frequenciesHz, antenna),
  );
  expect(alignment.delayS! * 1e9).toBeCloseTo(6.2, 3);
  expect(scores.worstGamma).toBeLessThan(1e-3);
});

test("tells a loss that grows as √f from a flat one", () => {
  const rising = sweepOf(grid, (hz) => behindCable(antenna(hz), hz, 5e-9, Math.sqrt(hz / 470e6)));
  expect(compare(rising, bare).alignment).toMatchObject({
    lossDb: expect.closeTo(1, 3),
    lossAtHz: 470e6,
  });
  expect(compare(cabled(5e-9, 1), bare).alignment).not.toHaveProperty("lossAtHz");
});

test("a wrong resonance does not read as a lossy cable", () => {
  const detuned = sweepOf(grid, resonator(490e6, 60));
  expect(Math.abs(compare(detuned, bare).alignment.lossDb)).toBeLessThan(0.3);
});

test("glitches do not move the cable", () => {
  const spiked = sweepOf(grid, (hz, at) =>
    at % 25 === 3 ? complex(0.9, 0.4) : behindCable(antenna(hz), hz, 6.2e-9, 0.4),
  );
  expect(compare(spiked, bare).alignment).toMatchObject({
    delayS: expect.closeTo(6.2e-9, 12),
    lossDb: expect.closeTo(0.4, 2),
  });
});

test("scores a known difference, above the stated floor", () => {
  const flat = (levels: number[]) =>
    sweepOf([1e6, 2e6, 3e6, 4e6], (_, at) => complex(10 ** (levels[at]! / 20)));
  const { scores, residualDb } = compare(flat([-10, -20, -50, -60]), flat([-13, -20, -26, -40]), {
    align: false,
  });
  expect(residualDb).toEqual([3, 0, -4, 0].map((value) => expect.closeTo(value)));
  expect(scores).toMatchObject({ floorDb: -30, points: 3, worstAt: 3e6, fsv: null });
  expect(scores.rmsDb).toBeCloseTo(Math.sqrt(25 / 3));
  expect(scores.worstGamma).toBeCloseTo(10 ** -0.5 - 10 ** -0.65);
});

test("compares on different grids, over the span that both cover", () => {
  const result = compare(
    sweepOf(evenGrid(300e6, 500e6, 1601), antenna),
    cabled(30e-9, 0, evenGrid(400.3e6, 540e6, 140)),
  );
  expect(result.frequenciesHz.length).toBe(100);
  expect(result.alignment.delayS! * 1e9).toBeCloseTo(-30, 2);
  expect(result.scores.worstGamma).toBeLessThan(1e-3);
  expect(() => compare(sweepOf([1e9, 2e9], antenna), bare)).toThrow(/no frequency in common/);
});

test("converts between reference impedances, and refuses where it cannot", () => {
  const at75 = sweepOf(grid, resonator(470e6, 60, 75), { referenceOhm: 75 });
  expect(compare(at75, bare).scores.worstGamma).toBeLessThan(1e-6);
  expect(() => compare({ ...at75, hasPhase: false }, { ...bare, hasPhase: false })).toThrow(
    /without phase/,
  );
});

test("without phase it gives the loss and claims no delay", () => {
  const magnitudes = sweepOf(grid, (hz) => complex(abs(behindCable(antenna(hz), hz, 0, 0.7))), {
    hasPhase: false,
  });
  const { alignment, scores } = compare(magnitudes, bare);
  expect(alignment).toEqual({ delayS: null, lossDb: expect.closeTo(0.7, 3) });
  expect(scores.rmsGamma).toBeNull();
});

test("a transmission passes the cable once", () => {
  const path = (delayS: number, size: number) =>
    sweepOf(grid, (hz) => scale(polar(hz / 1e9, -2 * Math.PI * hz * delayS), size), {
      parameter: "S21",
    });
  expect(compare(path(17e-9, 1e-3), path(10e-9, 1e-2)).alignment).toEqual({
    delayS: expect.closeTo(7e-9, 13),
    lossDb: expect.closeTo(20, 3),
  });
  expect(() => compare(path(0, 1), bare)).toThrow(/like with like/);
});

test("sets figures side by side, with impedance at the antenna and published ones in their own column", () => {
  const published = { source: "Thesis", figures: [{ key: "swr" as const, value: 1.07 }] };
  const rows = Object.fromEntries(
    compare(cabled(6.2e-9, 0.5), bare, { published }).figures.map((row) => [row.key, row]),
  );
  expect(rows.resistanceOhm!.measured).toBeCloseTo(60, 2);
  expect(rows.depthDb!.difference).toBeCloseTo(0, 2);
  expect([rows.swr!.published, rows.depthDb!.published]).toEqual([1.07, null]);
  published.figures = [{ key: "gainDbi" as never, value: 5 }];
  expect(
    compareToTrace({ measured: inputsOf(bare), against: bare, settings: { published } }).warnings,
  ).toEqual([expect.stringMatching(/row for the published gainDbi/)]);
});
