import { expect, test } from "vitest";
import { evenGrid } from "../../shared/numerics/grids.ts";
import { boundsOf, cutRuns } from "../../src-renderer/scene/geometry.ts";

const [thetasDeg, phisDeg] = [evenGrid(0, 180, 37), evenGrid(0, 360, 73)];
/** 5 dBi toward +y, and 15 dB less toward −y. */
const levelDb = (thetaDeg: number, phiDeg: number) =>
  -2.5 + 7.5 * Math.sin((thetaDeg * Math.PI) / 180) * Math.sin((phiDeg * Math.PI) / 180);
const sphere = {
  frequencyHz: 470e6,
  thetasDeg,
  phisDeg,
  levelsDb: thetasDeg.map((theta) => phisDeg.map((phi) => levelDb(theta, phi))),
  peak: { levelDb: 5, thetaDeg: 90, phiDeg: 90 },
};
const anglesDeg = evenGrid(0, 350, 36);
const cut = {
  id: "h",
  label: "H",
  colour: "red",
  origin: "measured" as const,
  plane: { fixed: "phi" as const, angleDeg: 90 },
  anglesDeg,
  levelsDb: anglesDeg.map((angle) => levelDb(angle, 90) - 6),
};
const near = (point: number[]) => point.map((value) => expect.closeTo(value, 9));

test("a relative cut is laid on the surface, in its own plane and on past the pole", () => {
  const [run, other] = cutRuns({ ...cut, absolute: false }, sphere);
  expect(other).toBeUndefined();
  expect(run![0]).toEqual(near([0, 0, 0.75]));
  expect(run![9]).toEqual(near([0, 1, 0]));
  expect(run![27]).toEqual(near([0, -0.5, 0]));
});

test("a cut in dBi keeps its shortfall from the prediction", () => {
  expect(cutRuns({ ...cut, absolute: true }, sphere)[0]![9]).toEqual(near([0, 0.8, 0]));
});

test("over ground the scene turns about the foot of the antenna", () => {
  const wires = {
    segments: [{ start: [1, 0, 0], end: [1, 0, 2], radiusM: 0.01, wire: 0 } as const],
    feeds: [],
  };
  expect(boundsOf(wires, true)).toEqual({ centre: [1, 0, 0], reachM: 2 });
  expect(boundsOf(wires, false)).toEqual({ centre: [1, 0, 1], reachM: 1 });
});
