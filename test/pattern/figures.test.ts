import fc from "fast-check";
import { expect, test } from "vitest";
import { wrap180 } from "../../shared/numerics/angles.ts";
import { evenGrid } from "../../shared/numerics/grids.ts";
import { seededRandom } from "../../shared/numerics/random.ts";
import { crossPolarDb, cutFigures } from "../../shared/pattern/figures.ts";
import { cos, cutOf, decibels, turn } from "../compare/fixtures.ts";

/** 60° wide, with a back lobe 15 dB down. */
const beam = (offDeg: number) =>
  Math.max(-12 * (wrap180(offDeg) / 60) ** 2, -15 - 12 * (wrap180(offDeg - 180) / 50) ** 2);

test("a beam gives the same figures wherever it points and wherever the scan starts", () => {
  fc.assert(
    fc.property(
      fc.integer({ min: 0, max: 179 }),
      fc.constantFrom(-180, 0, 90),
      fc.boolean(),
      (steps, startDeg, bothEnds) => {
        const anglesDeg = [...turn(2, startDeg), ...(bothEnds ? [startDeg + 360] : [])];
        const figures = cutFigures(cutOf(anglesDeg, (angle) => beam(angle - 2 * steps)));
        expect(figures.beamwidthDeg).toBeCloseTo(60);
        expect(figures.frontToBackDb).toBeCloseTo(15);
        expect(figures.sideLobeDb).toBeCloseTo(-15);
        expect(wrap180(figures.beamDeg! - 2 * steps)).toBeCloseTo(0);
      },
    ),
  );
});

test("a half-wave dipole is 78° wide, and its other lobe does not split the beam", () => {
  const dipole = (angle: number) => decibels(cos(90 * cos(angle)) / (cos(angle - 90) + 1e-9));
  expect(cutFigures(cutOf(turn(1), dipole))).toMatchObject({
    beamwidthDeg: expect.closeTo(78, 0),
    frontToBackDb: expect.closeTo(0),
    splitBeam: false,
  });
});

test("a partial cut gives only what it covers", () => {
  expect(cutFigures(cutOf(evenGrid(-90, 90, 37), beam))).toMatchObject({
    beamwidthDeg: 60,
    frontToBackDb: null,
    sideLobeDb: null,
  });
  expect(cutFigures(cutOf(evenGrid(-20, 90, 23), beam)).beamwidthDeg).toBeNull();
  expect(cutFigures(cutOf(evenGrid(10, 200, 39), beam))).toMatchObject({
    peakAtEdge: true,
    beamwidthDeg: null,
    frontToBackDb: null,
  });
});

test("does not bridge a hole behind the beam, but does bridge one missing angle", () => {
  const without = (reachDeg: number) =>
    cutOf(
      turn(5).filter((angle) => Math.abs(angle - 180) > reachDeg),
      beam,
    );
  expect(cutFigures(without(12)).frontToBackDb).toBeNull();
  expect(cutFigures(without(2)).frontToBackDb).toBeCloseTo(15.12);
});

test("a beam split by a deep notch has no width or back", () => {
  const split = cutOf(turn(1), (angle) => Math.max(beam(angle - 45), beam(angle + 45) - 0.3));
  expect(cutFigures(split)).toMatchObject({
    splitBeam: true,
    beamwidthDeg: null,
    frontToBackDb: null,
  });
});

test("a beam with two humps is measured across both, and faces between them", () => {
  const humps = (angle: number) =>
    Math.max(-12 * ((Math.abs(wrap180(angle)) - 20) / 60) ** 2, beam(angle) - 5);
  const figures = cutFigures(cutOf(turn(1), humps));
  expect(figures.beamwidthDeg).toBeCloseTo(100);
  expect(figures.frontToBackDb).toBeCloseTo(20 - 12 / 9);
});

test("a round pattern has no beamwidth, nor has a beam narrower than the step", () => {
  expect(cutFigures(cutOf(turn(5), (angle) => cos(angle))).beamwidthDeg).toBeNull();
  expect(cutFigures(cutOf(turn(45), beam)).beamwidthDeg).toBeNull();
});

test("noise on the beam's flank is no side lobe", () => {
  const random = seededRandom(3);
  const { sideLobeDb } = cutFigures(cutOf(turn(1), (angle) => beam(angle) + 0.3 * random.normal()));
  expect(sideLobeDb).toBeLessThan(-14);
});

test("the cross-polar level is the highest inside the beam", () => {
  const cross = cutOf(turn(5), (angle) => ({ 340: -22, 90: -10 })[angle] ?? -35);
  expect(crossPolarDb(cutOf(turn(5), beam), cross)).toBe(-22);
});

test("any cut gives finite figures or null", () => {
  const samples = fc.uniqueArray(
    fc.tuple(fc.integer({ min: -400, max: 400 }), fc.integer({ min: -60, max: 5 })),
    { minLength: 1, selector: ([angle]) => angle, size: "medium" },
  );
  fc.assert(
    fc.property(samples, (points) => {
      points.sort(([a], [b]) => a - b);
      const figures = cutFigures({
        anglesDeg: points.map(([angle]) => angle),
        levelsDb: points.map(([, level]) => level),
      });
      const numbers = Object.values(figures)
        .flat()
        .filter((value) => typeof value === "number");
      expect(numbers.every(Number.isFinite)).toBe(true);
      expect(figures.beamwidthDeg ?? 1).toBeLessThanOrEqual(360);
    }),
    { numRuns: 500 },
  );
});

test("a beam that points above the ground has no front-to-back against the ground below", () => {
  const overGround = (angle: number) => (Math.abs(wrap180(angle)) > 90 ? -300 : beam(angle - 50));
  expect(cutFigures(cutOf(turn(1), overGround))).toMatchObject({
    beamwidthDeg: 60,
    frontToBackDb: null,
  });
});

// The flanks fall 0.2 dB a degree, so the noise left at the top and both crossings gives 1°, 1.1° and 2.8°.
test.each([
  [0.2, 2, 1.3],
  [0.4, 1, 1.5],
  [1, 1, 3.6],
])("noise of %d dB at %d° steps neither narrows nor splits a beam", (noiseDb, stepDeg, rmsDeg) => {
  const random = seededRandom(3);
  const trials = Array.from({ length: 40 }, () =>
    cutFigures(cutOf(turn(stepDeg), (angle) => beam(angle) + noiseDb * random.normal())),
  );
  expect(trials.filter(({ splitBeam }) => splitBeam)).toEqual([]);
  const rmsOf = (errorOf) => Math.hypot(...trials.map(errorOf)) / Math.sqrt(trials.length);
  expect(rmsOf(({ beamwidthDeg }) => beamwidthDeg - 60)).toBeLessThan(rmsDeg);
  expect(rmsOf(({ beamDeg }) => wrap180(beamDeg))).toBeLessThan(rmsDeg);
  expect(rmsOf(({ frontToBackDb }) => frontToBackDb - 15)).toBeLessThan(1.5 * noiseDb);
});

test("noise does not hide a notch that splits a beam", () => {
  const random = seededRandom(4);
  const split = (angle: number) => Math.max(beam(angle - 45), beam(angle + 45));
  const cut = cutOf(turn(1), (angle) => split(angle) + 0.4 * random.normal());
  expect(cutFigures(cut)).toMatchObject({ splitBeam: true, beamwidthDeg: null });
});
