import fc from "fast-check";
import { expect, test } from "vitest";
import { arrayGain } from "../../shared/antenna/array-factor.ts";
import { predict } from "../../shared/antenna/predict.ts";
import { solveModel } from "../../shared/antenna/solve.ts";
import { toRadians } from "../../shared/numerics/angles.ts";
import { abs, fromSeries } from "../../shared/numerics/complex.ts";
import { dbToPower, powerToDb } from "../../shared/numerics/decibels.ts";
import { deck, figures, HZ, open, solver, template, WAVELENGTH_M } from "./support.ts";

const THIN = { length: WAVELENGTH_M / 2, diameter: 1e-9 };
const SLANTED = deck(["GW 1 11 0 -0.12 -0.207846 0 0.12 0.207846 0.001"]);

test("a thin half-wave dipole has the pattern 1.64·(cos(π/2·cos θ)/sin θ)², all round the cut", () => {
  const anglesDeg = [20, 45, 90, 135, 200, 270, 330];
  const { pattern, radiation } = predict(solver, template("dipole", THIN), {
    cuts: [{ plane: "E", anglesDeg }],
    radiation: true,
  });
  anglesDeg.map(toRadians).forEach((theta, at) => {
    const gain = 1.641 * (Math.cos((Math.PI / 2) * Math.cos(theta)) / Math.sin(theta)) ** 2;
    expect(Math.abs(pattern!.cuts[0]!.levelsDb[at]! - powerToDb(gain))).toBeLessThan(0.1);
  });
  expect(radiation).toMatchObject({
    beamwidthEDeg: expect.closeTo(78, 0),
    beamwidthHDeg: null,
    crossPolarDb: null,
  });
});

test("a copper dipole's efficiency is that of its skin resistance", () => {
  const [siemensPerM, diameterM] = [58e6, 5e-5];
  const lossy = figures(
    template("dipole", {
      length: WAVELENGTH_M / 2,
      diameter: diameterM,
      conductivity: siemensPerM,
    }),
  );
  const surfaceOhm = Math.sqrt((Math.PI * HZ * 4e-7 * Math.PI) / siemensPerM);
  const lossOhm = (surfaceOhm * WAVELENGTH_M) / 4 / (Math.PI * diameterM);
  expect(lossy.efficiency).toBeCloseTo(73.1 / (73.1 + lossOhm), 2);
  expect(lossy.gainDbi - lossy.directivityDbi).toBeCloseTo(powerToDb(lossy.efficiency), 6);
});

test("a lossy line takes from the gain, and mismatch from the realised gain alone", () => {
  const bare = figures(template("yagi"));
  const fed = figures(open("yagi", { feed: ["line:length=2m,loss=0.5"] }));
  const [loss, reflected] = [dbToPower(1), abs(bare.reflection) ** 2];
  const lineEfficiency = (loss * (1 - reflected)) / (loss ** 2 - reflected);
  expect(fed.efficiency).toBeCloseTo(lineEfficiency, 6);
  expect(fed.directivityDbi).toBeCloseTo(bare.gainDbi, 6);
  expect(bare.realisedGainDbi).toBeCloseTo(bare.gainDbi + powerToDb(1 - reflected), 6);
  expect(fed.realisedGainDbi).toBeCloseTo(bare.realisedGainDbi - 1, 6);
});

test("in any direction, co- and cross-polar parts add up to the total", () => {
  const radiator = solveModel(solver, template("curved-dipole"), [HZ]).radiator(0);
  const angle = (max: number) => fc.integer({ min: 0, max });
  fc.assert(
    fc.property(fc.constantFrom("theta", "phi"), angle(180), angle(359), (fixed, angleDeg, at) => {
      const power = (part: Parameters<typeof radiator.levelDb>[2]) =>
        dbToPower(radiator.levelDb({ fixed, angleDeg }, at, part));
      expect(power("co") + power("cross")).toBeCloseTo(power("total"), 6);
      expect(power("theta") + power("phi")).toBeCloseTo(power("total"), 9);
    }),
  );
});

test("a dipole tilted by 30° has the cross-polar level tan 30° broadside", () => {
  const cuts = (["co", "cross"] as const).map((polarisation) => ({
    plane: { fixed: "theta", angleDeg: 90 } as const,
    polarisation,
    anglesDeg: [0],
  }));
  const { pattern, beam } = predict(solver, SLANTED, { cuts });
  expect(beam).toMatchObject({ thetaDeg: 90, phiDeg: 0, polarisationDeg: 0 });
  const [co, cross] = pattern!.cuts.map(({ levelsDb }) => levelsDb[0]!);
  expect(cross! - co!).toBeCloseTo(powerToDb(1 / 3), 3);
});

test.each(["yagi", "monopole"] as const)("the sphere of the %s has a mean gain of 1", (name) => {
  const { thetasDeg, levelsDb } = predict(solver, template(name), { sphereStepDeg: 3 }).sphere!;
  const rings = levelsDb.map((ring, row) => {
    const mean =
      ring.slice(1).reduce((sum, levelDb) => sum + dbToPower(levelDb), 0) / (ring.length - 1);
    return mean * Math.sin(toRadians(thetasDeg[row]!)) * (row === levelsDb.length - 1 ? 0.5 : 1);
  });
  expect((rings.reduce((sum, ring) => sum + ring) * toRadians(3)) / 2).toBeCloseTo(1, 2);
});

test("currents are those of 1 W", () => {
  const { currents, impedanceOhm } = predict(solver, template("dipole", THIN), {
    currents: true,
    sweep: [HZ],
  });
  const { positionsM, currentsA } = currents!.driven;
  const feedA = abs(fromSeries(currentsA)[positionsM.length >> 1]!);
  expect(positionsM[positionsM.length >> 1]).toBeCloseTo(0, 9);
  expect((feedA ** 2 * impedanceOhm!.re[0]!) / 2).toBeCloseTo(1, 2);
});

test("the array factor of two elements is the thesis's 2·cos((kd·cos θ + β)/2)", () => {
  const whole = (min: number, max: number) => fc.integer({ min, max });
  fc.assert(
    fc.property(whole(1, 200), whole(-180, 180), whole(0, 180), (percent, phaseDeg, thetaDeg) => {
      const elements = [0, 1].map((at) => ({
        position: [0, 0, (at * percent * WAVELENGTH_M) / 100] as const,
        phaseDeg: at * phaseDeg,
      }));
      const factor =
        2 *
        Math.cos(
          ((2 * Math.PI * percent * Math.cos(toRadians(thetaDeg))) / 100 + toRadians(phaseDeg)) / 2,
        );
      expect(arrayGain({ elements }, HZ, { thetaDeg, phiDeg: 90 })).toBeCloseTo(factor ** 2 / 2, 9);
    }),
  );
});

test("a phase step tilts the coupled beam and its estimate the same way", () => {
  const { pattern, arrayFactor } = predict(
    solver,
    template("curved-dipole", { elements: 2, phase: 60 }),
    {
      cuts: [{ plane: "H", anglesDeg: [70, 110] }],
      arrayFactor: true,
    },
  );
  for (const { cuts } of [pattern!, arrayFactor!])
    expect(cuts[0]!.levelsDb[1]).toBeGreaterThan(cuts[0]!.levelsDb[0]! + 3);
  expect(arrayFactor!.provenance.details!.Method).toMatch(/array factor/);
});

test("nothing is computed that was not asked for", () => {
  const { sweep, ...rest } = predict(solver, SLANTED, { sweep: [3e8] });
  expect(sweep!.provenance.origin).toBe("simulated");
  expect(rest).toMatchObject({
    pattern: null,
    radiation: null,
    sphere: null,
    currents: null,
    beam: null,
  });
});

test("a cut under the ground says why it is empty", () => {
  const cuts = [{ plane: { fixed: "theta", angleDeg: 120 } as const }];
  expect(predict(solver, template("monopole"), { cuts }).warnings).toEqual([
    expect.stringMatching(/under the ground/),
  ]);
});
