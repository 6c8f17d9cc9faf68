import { toRadians, wrap180, wrap360 } from "../numerics/angles.ts";
import { dot, minus, plus, times, type Vector } from "../numerics/vector.ts";
import type { CutPlane } from "../trace.ts";
import type { Beam } from "./model.ts";

export interface Direction {
  thetaDeg: number;
  phiDeg: number;
}

/** The direction of an angle on a cut. Past the pole, theta's and phi's unit vectors turn over. */
export function directionOn(plane: CutPlane, angleDeg: number): Direction & { turned: boolean } {
  if (plane.fixed === "theta") return { thetaDeg: plane.angleDeg, phiDeg: angleDeg, turned: false };
  const thetaDeg = wrap360(angleDeg);
  return thetaDeg <= 180
    ? { thetaDeg, phiDeg: plane.angleDeg, turned: false }
    : { thetaDeg: 360 - thetaDeg, phiDeg: plane.angleDeg + 180, turned: true };
}

/** The angle on a cut that comes nearest to boresight. */
export function boresightAngleDeg(beam: Direction, plane: CutPlane): number {
  if (plane.fixed === "theta") return wrap360(beam.phiDeg);
  const sameSide = Math.abs(wrap180(beam.phiDeg - plane.angleDeg)) <= 90;
  return wrap360(sameSide ? beam.thetaDeg : -beam.thetaDeg);
}

export function unitVectors({
  thetaDeg,
  phiDeg,
}: Direction): Record<"r" | "theta" | "phi", Vector> {
  const [sinTheta, cosTheta] = [Math.sin(toRadians(thetaDeg)), Math.cos(toRadians(thetaDeg))];
  const [sinPhi, cosPhi] = [Math.sin(toRadians(phiDeg)), Math.cos(toRadians(phiDeg))];
  return {
    r: [sinTheta * cosPhi, sinTheta * sinPhi, cosTheta],
    theta: [cosTheta * cosPhi, cosTheta * sinPhi, -sinTheta],
    phi: [-sinPhi, cosPhi, 0],
  };
}

/** Straight behind the antenna the co-polar direction depends on the way there: that of the cut. */
const BEHIND = 1e-9;
const NUDGE_DEG = 0.01;

/** The co-polar unit vector's parts along theta and phi, by Ludwig's third definition. */
export function coPolarParts(beam: Beam, plane: CutPlane, angleDeg: number): [number, number] {
  const boresight = unitVectors(beam);
  const tilt = toRadians(beam.polarisationDeg);
  const reference = plus(
    times(boresight.theta, Math.cos(tilt)),
    times(boresight.phi, Math.sin(tilt)),
  );
  const here = unitVectors(directionOn(plane, angleDeg));
  const isBehind = (toward: Vector): boolean => 1 + dot(boresight.r, toward) < BEHIND;
  const toward = isBehind(here.r)
    ? unitVectors(directionOn(plane, angleDeg - NUDGE_DEG)).r
    : here.r;
  // The reference, carried from boresight along the great circle.
  const share = isBehind(toward) ? 0 : dot(reference, toward) / (1 + dot(boresight.r, toward));
  const co = minus(reference, times(plus(boresight.r, toward), share));
  return [dot(co, here.theta), dot(co, here.phi)];
}
