// Sums the field of radiating points in the kernels, in a workspace of its own.
import { complex } from "../numerics/complex.ts";
import { POINT_NUMBERS } from "./assembly/layout.ts";
import type { FarField } from "./solution.ts";
import { Workspace } from "./workspace.ts";

const SUMS = 24;

interface Loaded {
  space: Workspace;
  points: Float64Array;
  address: number;
  sums: Float64Array;
}
let loaded: Loaded | undefined;

/** The kernel takes two points at a time, with their numbers side by side. */
function load(points: Float64Array): Loaded {
  const space = loaded?.space ?? new Workspace();
  space.begin(0);
  const address = space.reserve(points.byteLength);
  const sums = space.reserve(8 * SUMS);
  const paired = new Float64Array(space.buffer, address, points.length);
  for (let pair = 0; pair < points.length; pair += 2 * POINT_NUMBERS) {
    for (let at = 0; at < POINT_NUMBERS; at++) {
      paired[pair + 2 * at] = points[pair + at]!;
      paired[pair + 2 * at + 1] = points[pair + POINT_NUMBERS + at]!;
    }
  }
  return { space, points, address, sums: new Float64Array(space.buffer, sums, SUMS) };
}

/** The field in one direction and in the opposite one, whose phases differ only in sign. */
export function fieldsBothWays(
  points: Float64Array,
  cosTheta: number,
  sinTheta: number,
  phi: number,
): [FarField, FarField] {
  if (loaded?.points !== points) loaded = load(points);
  const { space, address, sums } = loaded;
  const cosPhi = Math.cos(phi);
  const sinPhi = Math.sin(phi);
  const pairs = points.length / (2 * POINT_NUMBERS);
  sums.fill(0);
  space.hand.kernels.radiate(
    address,
    pairs,
    sinTheta * cosPhi,
    sinTheta * sinPhi,
    cosTheta,
    sums.byteOffset,
  );

  // Each axis has four sums: the real part times the cosine and the sine, then the imaginary part.
  const along = (x: number, y: number, z: number, at: number): number =>
    x * (sums[at]! + sums[at + 1]!) +
    y * (sums[at + 8]! + sums[at + 9]!) +
    z * (sums[at + 16]! + sums[at + 17]!);
  const part = (x: number, y: number, z: number, sense: number) =>
    complex(
      along(x, y, z, 0) - sense * along(x, y, z, 6),
      along(x, y, z, 4) + sense * along(x, y, z, 2),
    );
  // Seen from the opposite side, the direction of theta is the same and that of phi is reversed.
  const field = (sense: number): FarField => ({
    theta: part(cosTheta * cosPhi, cosTheta * sinPhi, -sinTheta, sense),
    phi: part(-sense * sinPhi, sense * cosPhi, 0, sense),
  });
  return [field(1), field(-1)];
}
