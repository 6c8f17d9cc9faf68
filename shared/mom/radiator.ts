import { FREE_SPACE_OHM } from "../constants.ts";
import { toRadians } from "../numerics/angles.ts";
import { absSquared, complex } from "../numerics/complex.ts";
import { GAUSS_POINT, POINT_NUMBERS as POINT, SHAPE } from "./assembly/layout.ts";
import { fieldsBothWays } from "./far-field.ts";
import { gaussRule } from "./gauss.ts";
import { bowOf, type Mesh } from "./mesh.ts";
import type { FarField } from "./solution.ts";

/** The opposite of a direction comes free with it, and is kept for this many. */
const KEPT_OPPOSITES = 4096;

/** The currents as short dipoles at the points where the matrix samples them, images included. */
export class Radiator {
  private readonly points: Float64Array;
  private readonly hasGround: boolean;
  private readonly opposites = new Map<string, FarField>();

  constructor(mesh: Mesh, currents: Float64Array, wavenumber: number) {
    const { shapes, count, hasGround } = mesh;
    const points = new Float64Array(POINT * count * (hasGround ? 4 : 2));
    const strength = (wavenumber * FREE_SPACE_OHM) / (4 * Math.PI);
    for (let point = 0; point < 2 * count; point++) {
      const element = point >> 1;
      const u = point & 1 ? GAUSS_POINT : -GAUSS_POINT;
      const even = 1 + bowOf(mesh, element, wavenumber) / 3;
      const from = (strength * (even - u)) / 2;
      const to = (strength * (even + u)) / 2;
      const re = from * currents[4 * element]! + to * currents[4 * element + 2]!;
      const im = from * currents[4 * element + 1]! + to * currents[4 * element + 3]!;
      for (let axis = 0; axis < 3; axis++) {
        const half = shapes[SHAPE * element + 3 + axis]!;
        const place = wavenumber * (shapes[SHAPE * element + axis]! + u * half);
        for (let copy = 0; copy < (hasGround ? 2 : 1); copy++) {
          const at = POINT * (point + 2 * count * copy);
          const flip = copy === 1 && axis < 2 ? -1 : 1;
          points[at + axis] = copy === 1 && axis === 2 ? -place : place;
          // The field is −j times the moment.
          points[at + 3 + 2 * axis] = flip * half * im;
          points[at + 4 + 2 * axis] = -flip * half * re;
        }
      }
    }
    this.points = points;
    this.hasGround = hasGround;
  }

  /** Zero below the ground. */
  farField(thetaDeg: number, phiDeg: number): FarField {
    const theta = toRadians(thetaDeg);
    const phi = toRadians(phiDeg);
    if (this.hasGround && Math.cos(theta) < -1e-12) return { theta: complex(0), phi: complex(0) };
    const known = this.opposites.get(`${thetaDeg} ${phiDeg}`);
    if (known) return known;
    const [field, opposite] = fieldsBothWays(this.points, Math.cos(theta), Math.sin(theta), phi);
    if (this.opposites.size < KEPT_OPPOSITES)
      this.opposites.set(`${180 - thetaDeg} ${(phiDeg + 180) % 360}`, opposite);
    return field;
  }

  /** By a rule fine enough for the antenna's size or, where that costs more, pair by pair. */
  powerW(): number {
    const size = this.radiusInRadians();
    const order = Math.ceil(size + 2 * Math.cbrt(size) + 3);
    const isSparse = order * order > 2 * (this.points.length / POINT) + 200;
    const meanSquare = isSparse ? this.meanByPairs() : this.meanBySphere(order);
    return ((this.hasGround ? 1 : 2) * Math.PI * meanSquare) / FREE_SPACE_OHM;
  }

  private radiusInRadians(): number {
    const { points } = this;
    let squared = 0;
    for (let axis = 0; axis < 3; axis++) {
      let low = Infinity;
      let high = -Infinity;
      for (let at = axis; at < points.length; at += POINT) {
        low = Math.min(low, points[at]!);
        high = Math.max(high, points[at]!);
      }
      squared += ((high - low) / 2) ** 2;
    }
    return Math.sqrt(squared);
  }

  private meanBySphere(order: number): number {
    const { points: heights, weights } = gaussRule(order);
    let sum = 0;
    heights.forEach((cosTheta, ring) => {
      for (let step = 0; step < order; step++) {
        const sinTheta = Math.sqrt(1 - cosTheta ** 2);
        for (const field of fieldsBothWays(
          this.points,
          cosTheta,
          sinTheta,
          (Math.PI * step) / order,
        ))
          sum += weights[ring]! * (absSquared(field.theta) + absSquared(field.phi));
      }
    });
    return sum / (2 * order);
  }

  /** The same integral in closed form: a sum of spherical Bessel functions over pairs of points. */
  private meanByPairs(): number {
    const { points } = this;
    let sum = 0;
    for (let a = 0; a < points.length; a += POINT) {
      for (let b = 0; b <= a; b += POINT) {
        const x = points[a]! - points[b]!;
        const y = points[a + 1]! - points[b + 1]!;
        const z = points[a + 2]! - points[b + 2]!;
        const squared = x * x + y * y + z * z;
        let j0 = 1 - squared / 6 + squared ** 2 / 120;
        let j1 = 1 / 3 - squared / 30 + squared ** 2 / 840;
        let j2 = 1 / 15 - squared / 210;
        if (squared > 1e-3) {
          // Each of j1 and j2 is divided by its power of the distance.
          const distance = Math.sqrt(squared);
          j0 = Math.sin(distance) / distance;
          j1 = (j0 - Math.cos(distance)) / squared;
          j2 = (3 * j1 - j0) / squared;
        }
        for (let part = 3; part <= 4; part++) {
          const p = a + part;
          const q = b + part;
          const both =
            points[p]! * points[q]! +
            points[p + 2]! * points[q + 2]! +
            points[p + 4]! * points[q + 4]!;
          const alongA = x * points[p]! + y * points[p + 2]! + z * points[p + 4]!;
          const alongB = x * points[q]! + y * points[q + 2]! + z * points[q + 4]!;
          sum += (a === b ? 1 : 2) * (both * (j0 - j1) + alongA * alongB * j2);
        }
      }
    }
    return sum;
  }
}
