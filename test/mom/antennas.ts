import { FREE_SPACE_OHM, SPEED_OF_LIGHT_M_PER_S } from "../../shared/constants.ts";
import type { Field, Solution } from "../../shared/mom/solution.ts";
import type { Source, Structure } from "../../shared/mom/structure.ts";
import {
  abs,
  absSquared,
  add,
  type Complex,
  complex,
  div,
  ONE,
  scale,
  sub,
} from "../../shared/numerics/complex.ts";
import { between, type Vector } from "../../shared/numerics/vector.ts";

/** The frequency at which metres are wavelengths. */
export const ONE_METRE_HZ = SPEED_OF_LIGHT_M_PER_S;

export type Run = [start: Vector, end: Vector, segments: number, radiusM: number];

export const volt = (segment: number, more: Partial<Source> = {}): Source => ({
  segment,
  kind: "voltage",
  value: ONE,
  ...more,
});

export function antenna(runs: Run[], sources: Source[], more: Partial<Structure> = {}): Structure {
  return {
    wires: runs.map((_, index) => ({ label: `wire ${index + 1}` })),
    segments: runs.flatMap(([start, end, count, radiusM], wire) =>
      Array.from({ length: count }, (_, at) => ({
        start: between(start, end, at / count),
        end: between(start, end, (at + 1) / count),
        radiusM,
        wire,
      })),
    ),
    sources,
    loads: [],
    networks: [],
    ground: "free-space",
    ...more,
  };
}

/** Along z, centred on the x axis. */
export const rod = (lengthM: number, count: number, radiusM: number, x = 0): Run => [
  [x, 0, -lengthM / 2],
  [x, 0, lengthM / 2],
  count,
  radiusM,
];

export const dipole = (lengthM = 0.5, count = 21, radiusM = 1e-3, more: Partial<Structure> = {}) =>
  antenna([rod(lengthM, count, radiusM)], [volt(count >> 1)], more);

/** In the plane z = 0, from the x axis. */
export function arc(radiusM: number, turns: number, count: number, wireM: number): Run[] {
  const at = (step: number): Vector => {
    const angle = (2 * Math.PI * turns * step) / count;
    return [radiusM * Math.cos(angle), radiusM * Math.sin(angle), 0];
  };
  return Array.from({ length: count }, (_, step) => [at(step), at(step + 1), 1, wireM]);
}

/** A wire grid in the plane y = 0. */
export function grid(xs: number[], zs: number[], radiusM: number): Run[] {
  return xs.flatMap((x, column) =>
    zs.flatMap((z, row): Run[] => [
      ...(column > 0 ? [[[xs[column - 1]!, 0, z], [x, 0, z], 1, radiusM] satisfies Run] : []),
      ...(row > 0 ? [[[x, 0, zs[row - 1]!], [x, 0, z], 1, radiusM] satisfies Run] : []),
    ]),
  );
}

export const steps = (from: number, to: number, count: number): number[] =>
  Array.from({ length: count }, (_, at) => from + ((to - from) * at) / (count - 1));

/** The 19.1 mm tube on its plate, fed through a 20 mm gap. Each cell count is for one side. */
export function curvedDipole(arcSegments: number, cells = 1, arcRadiusM = 0.1015): Structure {
  const outer = steps(arcRadiusM, 0.319, 2 * cells + 1).slice(1);
  const xs = [
    ...outer.map((x) => -x).reverse(),
    ...steps(-arcRadiusM, arcRadiusM, 2 * cells + 1),
    ...outer,
  ];
  const plate = grid(xs, steps(-0.319, 0.319, 6 * cells + 1), 0.638 / (6 * cells) / (2 * Math.PI));
  const source = volt(arcSegments >> 1, { gapM: 0.02, position: arcSegments % 2 ? 0.5 : 0 });
  return antenna([...arc(arcRadiusM, 0.5, arcSegments, 0.00955), ...plate], [source]);
}

export function moved(structure: Structure, move: (point: Vector) => Vector): Structure {
  const segments = structure.segments.map((one) => ({
    ...one,
    start: move(one.start),
    end: move(one.end),
  }));
  return { ...structure, segments };
}

export const admittanceOf = (field: Field, port = 0): Complex =>
  div(field.portCurrents[port]!, field.portVoltages[port]!);
export const impedanceOf = (field: Field, port = 0): Complex => div(ONE, admittanceOf(field, port));

export function reflectionAt(solution: Solution, index: number): Complex {
  const admittance = scale(solution.portAdmittances(index)[0]![0]!, 50);
  return div(sub(ONE, admittance), add(ONE, admittance));
}

export function gainDbi(field: Field, thetaDeg: number, phiDeg: number): number {
  const { theta, phi } = field.farField(thetaDeg, phiDeg);
  const intensity = (absSquared(theta) + absSquared(phi)) / (2 * FREE_SPACE_OHM);
  return 10 * Math.log10((4 * Math.PI * intensity) / field.inputPowerW);
}

export const imbalanceOf = (field: Field): number =>
  Math.abs((field.radiatedPowerW() + field.lostPowerW) / field.inputPowerW - 1);

export const relativeError = (value: Complex, wanted: Complex): number =>
  abs(sub(value, wanted)) / abs(wanted);

/** The largest difference between two sets of currents, as a share of the largest current. */
export function currentError(field: Field, wanted: Field): number {
  const [a, b] = [field.segmentCurrents(), wanted.segmentCurrents()];
  const differences = a.re.map((re, at) => abs(complex(re - b.re[at]!, a.im[at]! - b.im[at]!)));
  return Math.max(...differences) / Math.max(...b.re.map((re, at) => Math.hypot(re, b.im[at]!)));
}
