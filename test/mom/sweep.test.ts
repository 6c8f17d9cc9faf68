import fc from "fast-check";
import { expect, test } from "vitest";
import { createPlainSolver } from "../../shared/mom/plain-solver.ts";
import { createSolver } from "../../shared/mom/solver.ts";
import type { Structure } from "../../shared/mom/structure.ts";
import { abs, sub, ZERO } from "../../shared/numerics/complex.ts";
import {
  antenna,
  arc,
  currentError,
  curvedDipole,
  dipole,
  gainDbi,
  reflectionAt,
  rod,
  type Run,
  steps,
  volt,
} from "./antennas.ts";

/** Expects Γ, currents and gain to be the plain path's at every frequency. */
function expectPlainSweep(structure: Structure, frequenciesHz: number[]) {
  const solver = createSolver();
  const fast = solver.solve(structure, frequenciesHz);
  const plain = createPlainSolver().solve(structure, frequenciesHz);
  const worst = (error: (index: number) => number) =>
    Math.max(...frequenciesHz.map((_, at) => error(at)));
  expect(worst((at) => abs(sub(reflectionAt(fast, at), reflectionAt(plain, at))))).toBeLessThan(
    1e-4,
  );
  expect(worst((at) => currentError(fast.field(at), plain.field(at)))).toBeLessThan(1e-3);
  expect(
    worst((at) => Math.abs(gainDbi(fast.field(at), 70, 80) - gainDbi(plain.field(at), 70, 80))),
  ).toBeLessThan(0.01);
  const reflections = frequenciesHz.map((_, at) => reflectionAt(plain, at));
  const jumps = reflections.slice(1).map((value, at) => abs(sub(value, reflections[at]!)));
  return { solved: solver.work.frequencies, jumps };
}

test("a few frequencies give the curved dipole's whole band", () => {
  expect(expectPlainSweep(curvedDipole(11), steps(300e6, 500e6, 61)).solved).toBeLessThan(15);
});

test("a dipole is followed through ten resonances", () => {
  expect(expectPlainSweep(dipole(1, 41), steps(50e6, 1500e6, 301)).solved).toBeLessThan(40);
});

test("a resonance of the wires that is narrower than a step is found", () => {
  const hairpin: Run[] = [
    [[0.03, 0, 0], [0.03, 0, 0.25], 8, 2e-4],
    [[0.03, 0, 0], [0.032, 0, 0], 1, 2e-4],
    [[0.032, 0, 0], [0.032, 0, 0.25], 8, 2e-4],
  ];
  const structure = antenna([rod(0.48, 11, 1e-3), ...hairpin], [volt(5)]);
  const frequenciesHz = [
    ...steps(200e6, 296e6, 49),
    ...steps(297e6, 300e6, 151),
    ...steps(302e6, 400e6, 50),
  ];
  const { solved, jumps } = expectPlainSweep(structure, frequenciesHz);
  const fine = jumps.slice(49, 199);
  expect(Math.max(...fine)).toBeGreaterThan(50 * Math.min(...fine));
  expect(solved).toBeLessThan(20);
});

test("the resonances of a trap and of a long line cost no samples", () => {
  const trap = {
    kind: "parallel",
    resistanceOhm: 0,
    inductanceH: 1e-10,
    capacitanceF: 2.9e-9,
    perMetre: false,
  } as const;
  const structure = antenna([rod(0.48, 11, 1e-3), rod(0.1, 3, 1e-3, 0.5)], [volt(5)], {
    loads: [{ segments: [3], value: trap }],
    networks: [
      {
        kind: "line",
        segments: [5, 12],
        impedanceOhm: 50,
        lengthM: 30,
        crossed: false,
        shuntSiemens: [ZERO, ZERO],
      },
    ],
  });
  expect(expectPlainSweep(structure, steps(250e6, 350e6, 401)).solved).toBeLessThan(15);
});

test("antennas many wavelengths apart ripple as they should", () => {
  const structure = antenna([rod(0.48, 3, 1e-3), rod(0.48, 3, 1e-3, 60)], [volt(1)]);
  expectPlainSweep(structure, steps(200e6, 350e6, 401));
});

test("a tiny loop keeps its gain over three decades", () => {
  const frequenciesHz = steps(5, 8, 61).map((power) => 10 ** power);
  expectPlainSweep(antenna(arc(0.1, 1, 12, 1e-3), [volt(0)]), frequenciesHz);
});

test("repeated and uneven frequencies keep their places", () => {
  expectPlainSweep(dipole(), [1e8, 1e8, 1.01e8, 2e8, 2e8, 2.9e8, 3e8, 3.001e8, 5e8]);
});

test("any bent wire with a parasite sweeps as the plain path does", () => {
  const size = (min: number, max: number) => fc.integer({ min, max }).map((mm) => mm / 1000);
  fc.assert(
    fc.property(
      size(50, 600),
      size(20, 300),
      size(100, 900),
      size(5, 900),
      fc.nat(5),
      size(1020, 4000),
      (tall, wide, other, apart, feed, ratio) => {
        const runs: Run[] = [
          [[0, 0, 0], [0, 0, tall], 6, 1e-3],
          [[0, 0, tall], [0, wide, tall], 3, 5e-4],
          rod(other, 7, 1e-3, apart),
        ];
        expectPlainSweep(antenna(runs, [volt(feed)]), steps(150e6, 150e6 * ratio, 81));
      },
    ),
    { numRuns: 15 },
  );
});
