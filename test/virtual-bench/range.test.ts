import { expect, test } from "vitest";
import { predict } from "../../shared/antenna/predict.ts";
import { createSolver } from "../../shared/mom/solver.ts";
import { pathLossDb } from "../../shared/pattern/gain.ts";
import { standardReflection } from "../../shared/rf/cal-kit.ts";
import { remembering } from "../../src-main/virtual-bench/range/antennas.ts";
import { TABLE_OFFSET_DEG } from "../../src-main/virtual-bench/range/as-built.ts";
import { Range } from "../../src-main/virtual-bench/range/range.ts";
import { asBuiltModel, solveAntenna } from "../../src-main/virtual-bench/range/solve-antenna.ts";
import { VIRTUAL_KIT } from "../../src-main/virtual-bench/range/test-set.ts";

const solver = createSolver();
const solve = remembering(async (query) => solveAntenna(solver, query));
const QUIET = {
  parameter: "S21",
  frequenciesHz: [470e6],
  powerDbm: 20,
  sourceOn: true,
  bandwidthHz: 1e-3,
  corrected: true,
};
const levelDb = ({ re, im }) => 10 * Math.log10(re * re + im * im);

function chamber(hookup = {}, seed = 1) {
  const table = { angleDeg: 0 };
  const range = new Range(solve, () => table.angleDeg, seed);
  Object.assign(range.hookup, hookup);
  const sweepAt = (angleDeg, request = {}) => {
    table.angleDeg = angleDeg;
    return range.beginSweep({ ...QUIET, ...request })();
  };
  return { range, table, sweepAt };
}

test.each([
  ["E", { fixed: "theta", angleDeg: 90 }, 470e6],
  ["H", { fixed: "phi", angleDeg: 90 }, 470e6],
  ["E", { fixed: "theta", angleDeg: 90 }, 1.2e9],
])(
  "the %s-plane is the as-built model's cut %j at %d Hz, by Friis's formula",
  async (plane, cut, hz) => {
    const anglesDeg = [3, 47, 90, 161, 213, 270, 322];
    const request = { patternHz: [hz], cuts: [{ plane: cut, anglesDeg }], scale: "realised-gain" };
    const [{ levelsDb }] = predict(solver, asBuiltModel(solver), request, { skipChecks: true })
      .pattern.cuts;
    const { range, sweepAt } = chamber({ plane });
    const [sourceDbi] = (await range.truth("source", [hz])).realisedGainDbi;
    for (const [index, angleDeg] of anglesDeg.entries()) {
      const [value] = await sweepAt(angleDeg + TABLE_OFFSET_DEG, { frequenciesHz: [hz] });
      expect(levelDb(value)).toBeCloseTo(levelsDb[index] + sourceDbi - pathLossDb(4, hz), 2);
    }
  },
);

test("cross-polar pick-up is about 30 dB down on boresight", async () => {
  const [[co], [cross]] = await Promise.all(
    ["co", "cross"].map((polarisation) => chamber({ polarisation, aimed: true }).sweepAt(0)),
  );
  expect(levelDb(cross) - levelDb(co)).toBeCloseTo(-30.5, 1);
});

test.each(["open", "short", "load"])("the %s is what its kit says", async (port1) => {
  const [value] = await chamber({ port1 }).sweepAt(0, { parameter: "S11", frequenciesHz: [18e9] });
  const { re, im } = standardReflection(VIRTUAL_KIT, port1, 18e9);
  expect(value).toEqual({ re: expect.closeTo(re, 5), im: expect.closeTo(im, 5) });
});

test("a transmission's noise follows from the set-up and the seed; a reflection's is new each time", async () => {
  const noisy = { powerDbm: -10, bandwidthHz: 3000 };
  const { sweepAt } = chamber();
  const first = await sweepAt(30, noisy);
  const reflect = () => sweepAt(30, { ...noisy, parameter: "S11" });
  expect(await reflect()).not.toEqual(await reflect());
  expect(await sweepAt(390 + 1e-9, noisy)).toEqual(first);
  expect(await chamber({}, 2).sweepAt(30, noisy)).not.toEqual(first);
});

test("the noise floor follows the power and the bandwidth", async () => {
  const floorDb = async (powerDbm, bandwidthHz) => {
    const frequenciesHz = Array(1601).fill(470e6);
    const request = { frequenciesHz, powerDbm, bandwidthHz, corrected: false, sourceOn: false };
    const values = await chamber({ port1: "load" }).sweepAt(0, request);
    return 10 * Math.log10(values.reduce((sum, { re, im }) => sum + re * re + im * im, 0) / 1601);
  };
  expect(await floorDb(-10, 3000)).toBeCloseTo(-90, 0);
  expect(await floorDb(-40, 30)).toBeCloseTo(-80, 0);
});

test("a sweep taken while the table turns is smeared", async () => {
  const { range, table, sweepAt } = chamber();
  const [[front], [back]] = [await sweepAt(90), await sweepAt(270)];
  table.angleDeg = 90;
  const finish = range.beginSweep({ ...QUIET, frequenciesHz: [470e6, 470e6] });
  table.angleDeg = 450;
  expect((await finish()).map(levelDb)).toEqual(
    [front, back].map((value) => expect.closeTo(levelDb(value), 2)),
  );
});

test.each([30e3, 50e6, 2.4e9, 40.05e9])(
  "at %d Hz it is passive, also at the shortest range",
  async (hz) => {
    const { sweepAt } = chamber({ distanceM: 0.1, mounted: "third" });
    const [[transmission], [reflection]] = await Promise.all([
      sweepAt(94, { frequenciesHz: [hz] }),
      chamber().sweepAt(0, { parameter: "S11", frequenciesHz: [hz] }),
    ]);
    expect(levelDb(transmission)).toBeLessThan(0);
    expect(levelDb(reflection)).toBeLessThan(1e-4);
  },
);
