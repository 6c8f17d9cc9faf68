import { wrap360 } from "../numerics/angles.ts";
import { absSquared } from "../numerics/complex.ts";
import { dbToPower } from "../numerics/decibels.ts";
import { clamp, evenGrid, indexOfMax } from "../numerics/grids.ts";
import type { Direction } from "./directions.ts";
import type { Beam } from "./model.ts";
import type { Radiator } from "./radiator.ts";

const COARSE_STEP_DEG = 10;
/** An axis this near to the peak is taken for boresight, so that small changes do not move it. */
const AXIS_PREFERENCE_DB = 0.25;

function findPeak(radiator: Radiator): Direction {
  const best = (directions: Direction[]): Direction =>
    directions[indexOfMax(directions.map((direction) => radiator.gain(direction)))]!;
  const phisDeg = evenGrid(0, 360 - COARSE_STEP_DEG, 360 / COARSE_STEP_DEG);
  let peak = best(
    evenGrid(0, 180, 180 / COARSE_STEP_DEG + 1).flatMap((thetaDeg) =>
      phisDeg.map((phiDeg) => ({ thetaDeg, phiDeg })),
    ),
  );
  for (const stepDeg of [5, 3, 2, 1, 1]) {
    const { thetaDeg, phiDeg } = peak;
    const moves = [0, -stepDeg, stepDeg];
    peak = best(
      moves.flatMap((down) =>
        moves.map((round) => ({
          thetaDeg: clamp(thetaDeg + down, 0, 180),
          phiDeg: wrap360(phiDeg + round),
        })),
      ),
    );
  }
  return peak;
}

/** The beam of an antenna that does not state one: its peak, and the stronger polarisation there. */
export function findBeam(radiator: Radiator): Beam {
  const peak = findPeak(radiator);
  const aroundAt = (thetaDeg: number): Direction[] =>
    [0, 90, 180, 270].map((phiDeg) => ({ thetaDeg, phiDeg }));
  const candidates = [
    ...aroundAt(90),
    { thetaDeg: 0, phiDeg: 0 },
    { thetaDeg: 180, phiDeg: 0 },
    ...aroundAt(peak.thetaDeg),
    { ...peak, thetaDeg: 90 },
  ];
  const enough = radiator.gain(peak) * dbToPower(-AXIS_PREFERENCE_DB);
  const boresight = candidates.find((direction) => radiator.gain(direction) >= enough) ?? peak;
  const elevation = { fixed: "phi", angleDeg: boresight.phiDeg } as const;
  const across =
    boresight.thetaDeg % 180 === 0
      ? ({ fixed: "phi", angleDeg: boresight.phiDeg + 90 } as const)
      : ({ fixed: "theta", angleDeg: boresight.thetaDeg } as const);
  const { theta, phi } = radiator.farField(boresight);
  return absSquared(theta) >= absSquared(phi)
    ? { ...boresight, polarisationDeg: 0, ePlane: elevation, hPlane: across }
    : { ...boresight, polarisationDeg: 90, ePlane: across, hPlane: elevation };
}
