import { expect, test } from "vitest";
import { abs, complex } from "../../shared/numerics/complex.ts";
import { evenGrid } from "../../shared/numerics/grids.ts";
import { sweepFigures } from "../../shared/rf/figures.ts";
import { resonator, sweepOf } from "../compare/fixtures.ts";

const grid = evenGrid(250e6, 350e6, 201);

/** A matched resonator has |Γ| = g where its reactance is 100·g/√(1 − g²). */
const widthHz = (g: number) => (300.2e6 * 100 * g) / Math.sqrt(1 - g * g) / 500;

test("gives a resonator's closed-form resonance and bandwidths", () => {
  const figures = sweepFigures(sweepOf(grid, resonator(300.2e6, 50)));
  expect(figures.minHz).toBe(300e6);
  expect(figures.resonanceHz! / 1e6).toBeCloseTo(300.2, 2);
  expect(figures.band10Db!.widthHz! / widthHz(10 ** -0.5)).toBeCloseTo(1, 3);
  expect(figures.band15Db!.widthHz! / widthHz(10 ** -0.75)).toBeCloseTo(1, 3);
  expect(figures.bandSwr2!.widthHz! / widthHz(1 / 3)).toBeCloseTo(1, 3);
  expect(Math.sqrt(figures.band10Db!.lowHz! * figures.band10Db!.highHz!) / 1e6).toBeCloseTo(
    300.2,
    1,
  );
});

test("gives impedance and SWR at the dip, against the sweep's own reference", () => {
  const figures = sweepFigures(sweepOf(grid, resonator(300e6, 120, 75), { referenceOhm: 75 }));
  expect(figures.impedanceOhm!.re).toBeCloseTo(120);
  expect(figures.swr).toBeCloseTo(1.6);
  expect(figures.band15Db).toBeNull();
});

test("a band that runs off the sweep has no width", () => {
  const { band10Db } = sweepFigures(sweepOf(evenGrid(295e6, 350e6, 111), resonator(300e6, 50)));
  expect(band10Db).toMatchObject({
    lowHz: null,
    widthHz: null,
    percent: null,
    highHz: expect.any(Number),
  });
});

test.each([
  [305e6, 350e6],
  [250e6, 295e6],
])("a sweep from %d to %d Hz that misses the dip has no resonance", (startHz, stopHz) => {
  expect(
    sweepFigures(sweepOf(evenGrid(startHz, stopHz, 51), resonator(300e6, 50))).resonanceHz,
  ).toBeNull();
});

test("claims no impedance without phase, no SWR past total reflection, and no band of an S21", () => {
  const magnitudes = sweepOf(grid, (hz) => complex(abs(resonator(300e6, 60)(hz))), {
    hasPhase: false,
  });
  expect(sweepFigures(magnitudes).impedanceOhm).toBeNull();
  expect(sweepFigures(sweepOf([1e6], () => complex(1)))).toMatchObject({
    swr: null,
    impedanceOhm: null,
  });
  expect(sweepFigures({ ...magnitudes, parameter: "S21" })).toMatchObject({
    resonanceHz: null,
    band10Db: null,
  });
});
