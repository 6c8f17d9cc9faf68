import { describe, expect, test } from "vitest";
import { createSolver } from "../../shared/mom/solver.ts";
import type { Structure } from "../../shared/mom/structure.ts";
import { complex, div, ONE } from "../../shared/numerics/complex.ts";
import {
  admittanceOf,
  antenna,
  arc,
  dipole,
  gainDbi,
  impedanceOf,
  ONE_METRE_HZ,
  rod,
  volt,
} from "./antennas.ts";

const solve = (structure: Structure) => createSolver().solve(structure, [ONE_METRE_HZ]).field(0);
const repeat = (count: number, length: number) => Array<number>(count).fill(length);

/** Elements along z, the beam toward +x. `spacings` are the reflector's and the directors'. */
function yagi(lengths: number[], spacings: [number, number], radius: number) {
  const places = lengths.map((_, at) => (at === 0 ? -spacings[0] : (at - 1) * spacings[1]));
  const elements = lengths.map((length, at) => rod(length, 21, radius, places[at]));
  return solve(antenna(elements, [volt(31)]));
}

function halfPowerWidthDeg(gainAt: (offDeg: number) => number) {
  let offDeg = 0;
  while (gainAt(offDeg) > gainAt(0) - 10 * Math.log10(2)) offDeg += 0.01;
  return 2 * offDeg;
}

// P. P. Viezbicke, NBS Technical Note 688 (1976): measured, to ±0.5 dB. The note prints two lengths
// for the shortest design's director.
test.each([
  [0.4, 7.1, 0.482, 0.2, [0.424]],
  [0.4, 7.1, 0.482, 0.2, [0.442]],
  [0.8, 9.2, 0.482, 0.2, [0.428, 0.424, 0.428]],
  [1.2, 10.2, 0.482, 0.25, [0.428, 0.42, 0.42, 0.428]],
  [2.2, 12.25, 0.482, 0.2, [0.432, 0.415, 0.407, 0.398, ...repeat(4, 0.39), 0.398, 0.407]],
  [3.2, 13.4, 0.482, 0.2, [0.428, 0.42, 0.407, 0.398, 0.394, 0.39, ...repeat(9, 0.386)]],
  [4.2, 14.2, 0.475, 0.308, [0.424, 0.424, 0.42, 0.407, 0.403, 0.398, 0.394, ...repeat(6, 0.39)]],
])("the NBS Yagi of %f λ has its measured %f dBd", (_, measuredDbd, reflector, step, directors) => {
  const field = yagi([reflector, 0.45, ...directors], [0.2, step], 0.00425);
  expect(Math.abs(gainDbi(field, 90, 0) - 2.15 - measuredDbd)).toBeLessThan(0.5);
});

test("Balanis's 15-element Yagi has its directivity and beamwidths", () => {
  const field = yagi([0.5, 0.47, ...repeat(13, 0.406)], [0.25, 0.34], 0.003);
  expect(Math.abs(gainDbi(field, 90, 0) - 14.64)).toBeLessThan(0.1);
  expect(Math.abs(halfPowerWidthDeg((off) => gainDbi(field, 90 + off, 0)) - 26.98)).toBeLessThan(
    0.5,
  );
  expect(Math.abs(halfPowerWidthDeg((off) => gainDbi(field, 90, off)) - 27.96)).toBeLessThan(0.5);
});

describe("King's dipoles", () => {
  function kings(omega: number, kh: number) {
    const length = kh / Math.PI;
    return solve(dipole(length, 41, length / Math.exp(omega / 2)));
  }

  test.each([
    [12.5, 84.3, 43.0],
    [15, 81.5, 43.4],
    [20, 78.1, 43.6],
  ])("half wave, Ω = %f: %f + j%f Ω", (omega, resistance, reactance) => {
    const { re, im } = impedanceOf(kings(omega, Math.PI / 2));
    expect(Math.abs(re / resistance - 1)).toBeLessThan(0.03);
    expect(Math.abs(im - reactance)).toBeLessThan(6);
  });

  test.each([
    [12.5, 689.7, -841.4],
    [15, 1312, -1328],
    [20, 3262, -2521],
  ])("near full wave, Ω = %f: the conductance of %f + j(%f) Ω", (omega, re, im) => {
    const published = div(ONE, complex(re, im)).re;
    expect(Math.abs(admittanceOf(kings(omega, 3.1)).re / published - 1)).toBeLessThan(0.03);
  });
});

describe("closed forms", () => {
  test("a short dipole has a directivity of 1.5", () => {
    expect(gainDbi(solve(dipole(0.02, 11, 1e-5)), 90, 0)).toBeCloseTo(10 * Math.log10(1.5), 2);
  });

  test("a small loop has the resistance 320·π⁴·A² and the inductance μ0·b·(ln(8b/a) − 2)", () => {
    const [loop, wire, sides] = [0.002, 2e-5, 72];
    const area = (sides / 2) * loop ** 2 * Math.sin((2 * Math.PI) / sides);
    const inductance = 4e-7 * Math.PI * loop * (Math.log((8 * loop) / wire) - 2);
    const { re, im } = impedanceOf(solve(antenna(arc(loop, 1, sides, wire), [volt(0)])));
    expect(re / (320 * Math.PI ** 4 * area ** 2)).toBeCloseTo(1, 2);
    expect(im / (2 * Math.PI * ONE_METRE_HZ * inductance)).toBeCloseTo(1, 2);
  });
});
