import { wrap180, wrap360 } from "../numerics/angles.ts";
import { formatCutPlane } from "../ranges.ts";
import type { Cut, CutPlane } from "../trace.ts";
import { checkCutCount, makeCut, type CutFacts, type CutPoint } from "./cut-points.ts";
import { groupBy, rangeOf } from "./numbers.ts";
import type { Reading } from "./reading.ts";

export type Direction = Omit<CutPoint, "angleDeg"> & { thetaDeg: number; phiDeg: number };

/** Fewer samples than this along an angle do not make a cut, where the other angle has more. */
const FEWEST_ANGLES = 5;
const PRINCIPAL_PLANES: CutPlane[] = [
  { fixed: "theta", angleDeg: 90 },
  { fixed: "phi", angleDeg: 0 },
  { fixed: "phi", angleDeg: 90 },
];

/** Simulators write −90.0000000000002 for −90. */
export const tidyAngle = (angleDeg: number): number => Math.round(angleDeg * 1e6) / 1e6 + 0;
const bearing = (angleDeg: number): number => wrap360(tidyAngle(wrap360(angleDeg)));

/** Samples at any directions, from which cuts can be taken. */
class Sphere {
  readonly byTheta: Map<number, Direction[]>;
  readonly byPhi: Map<number, Direction[]>;

  constructor(directions: readonly Direction[]) {
    this.byTheta = groupBy(directions, ({ thetaDeg }) => bearing(thetaDeg));
    this.byPhi = groupBy(directions, ({ phiDeg }) => bearing(phiDeg));
  }

  /** Whether the samples at this phi stop at the poles, so that the circle goes on opposite. */
  isHalfPlane(phiDeg: number): boolean {
    return (
      this.byPhi.get(bearing(phiDeg))?.every(({ thetaDeg }) => thetaDeg >= 0 && thetaDeg <= 180) ??
      true
    );
  }

  points({ fixed, angleDeg }: CutPlane): CutPoint[] {
    const [near, far] =
      fixed === "phi"
        ? [
            this.byPhi.get(bearing(angleDeg)) ?? [],
            this.isHalfPlane(angleDeg) ? (this.byPhi.get(bearing(angleDeg + 180)) ?? []) : [],
          ]
        : [this.byTheta.get(bearing(angleDeg)) ?? [], this.byTheta.get(bearing(-angleDeg)) ?? []];
    // A grid may hold a plane twice, as phi 0° and 360°.
    const fixedAngle = (direction: Direction): number =>
      fixed === "phi" ? direction.phiDeg : direction.thetaDeg;
    const once = (side: Direction[]): Direction[] =>
      side.filter((direction) => fixedAngle(direction) === fixedAngle(side[0]!));
    const points = once(near).map((direction) => ({
      ...direction,
      angleDeg: tidyAngle(fixed === "phi" ? direction.thetaDeg : direction.phiDeg),
    }));
    const taken = new Set(points.map((point) => bearing(point.angleDeg)));
    const [lowestDeg, highestDeg] = rangeOf(points.map((point) => point.angleDeg));
    const wrap = lowestDeg < 0 || (fixed === "phi" && highestDeg < 135) ? wrap180 : wrap360;
    for (const direction of once(far)) {
      const opposite = tidyAngle(
        wrap(fixed === "phi" ? -direction.thetaDeg : direction.phiDeg + 180),
      );
      if (taken.has(bearing(opposite))) continue;
      taken.add(bearing(opposite));
      // The unit vectors turn round on the far side, so phases there would not join up.
      points.push({ ...direction, angleDeg: opposite, phaseDeg: undefined });
    }
    return points;
  }
}

/** The planes that the file steps through, in its own order. */
function listedPlanes(sphere: Sphere, directions: readonly Direction[]): CutPlane[] {
  const changes = (angle: "thetaDeg" | "phiDeg"): number =>
    directions.filter(
      (direction, index) => index > 0 && direction[angle] !== directions[index - 1]![angle],
    ).length;
  const [thetas, phis] = [sphere.byTheta.size, sphere.byPhi.size];
  const alongTheta =
    Math.min(thetas, phis) < FEWEST_ANGLES && thetas !== phis
      ? thetas > phis
      : changes("thetaDeg") >= changes("phiDeg");
  if (!alongTheta) {
    const angles = [...sphere.byTheta.keys()].map((thetaDeg) => Math.abs(wrap180(thetaDeg)));
    return [...new Set(angles.map(tidyAngle))].map((angleDeg) => ({ fixed: "theta", angleDeg }));
  }
  const listed = new Set<number>();
  return [...sphere.byPhi].flatMap(([key, [first]]): CutPlane[] => {
    if (listed.has(bearing(key + 180)) && sphere.isHalfPlane(key + 180) && sphere.isHalfPlane(key))
      return [];
    listed.add(key);
    return [{ fixed: "phi", angleDeg: tidyAngle(first!.phiDeg) }];
  });
}

/**
 * Cuts from samples at theta and phi. Two opposite half-planes become one circle. A grid over the
 * sphere also gives the principal planes that run across its own cuts.
 */
export function sphereCuts(
  reading: Reading,
  facts: CutFacts,
  directions: readonly Direction[],
): Cut[] {
  const sphere = new Sphere(directions);
  const listed = listedPlanes(sphere, directions);
  checkCutCount(reading, listed.length);
  const isGrid = Math.min(sphere.byTheta.size, sphere.byPhi.size) >= FEWEST_ANGLES;
  const across = isGrid ? PRINCIPAL_PLANES.filter(({ fixed }) => fixed !== listed[0]!.fixed) : [];
  const wanted = reading.options.plane;
  const planes =
    wanted && (isGrid || wanted.fixed === listed[0]?.fixed) && sphere.points(wanted).length > 1
      ? [wanted]
      : [...listed, ...across];
  return planes.flatMap((plane) => {
    const points = sphere.points(plane);
    if (points.length === 0) return [];
    const label = [facts.label, formatCutPlane(plane)].filter((part) => part !== "").join(", ");
    return [makeCut(reading, { ...facts, label, plane }, points)];
  });
}
