// The scene's numbers, free of three. The surface's peak lies at radius 1, and z is up.
import { directionOn, unitVectors } from "../../shared/antenna/directions.ts";
import type { Sphere } from "../../shared/antenna/prediction.ts";
import { toDegrees, wrap360 } from "../../shared/numerics/angles.ts";
import { clamp, indexOfMax, nearestIndex } from "../../shared/numerics/grids.ts";
import { between, distance, times, type Vector } from "../../shared/numerics/vector.ts";
import type { CutPlane } from "../../shared/trace.ts";
import { joined, onTurn, reachDeg } from "../charts/plots/cut-samples.ts";
import { SURFACE_RANGE_DB, type SceneCut, type Wires } from "./content.ts";

export const directionOf = (thetaDeg: number, phiDeg: number): Vector =>
  unitVectors({ thetaDeg, phiDeg }).r;

export const directionOnCut = (plane: CutPlane, angleDeg: number): Vector =>
  unitVectors(directionOn(plane, angleDeg)).r;

export function radiusOf(levelDb: number, peakDb: number): number {
  return Math.max(0, 1 - (peakDb - levelDb) / SURFACE_RANGE_DB);
}

function levelToward(sphere: Sphere, [x, y, z]: Vector): number {
  const row = nearestIndex(sphere.thetasDeg, toDegrees(Math.acos(clamp(z, -1, 1))));
  const column = nearestIndex(sphere.phisDeg, wrap360(toDegrees(Math.atan2(y, x))));
  return sphere.levelsDb[row]![column]!;
}

/** The cut as unbroken runs of points, on the surface's scale. */
export function cutRuns(cut: SceneCut, sphere: Sphere): Vector[][] {
  const highest = (levelsDb: number[]): number => levelsDb[indexOfMax(levelsDb)]!;
  const predictedDb = cut.anglesDeg.map((angleDeg) =>
    levelToward(sphere, directionOnCut(cut.plane, angleDeg)),
  );
  const liftDb = cut.absolute ? 0 : highest(predictedDb) - highest(cut.levelsDb);
  const line = joined(onTurn(cut, 0), reachDeg(cut.anglesDeg));
  const runs: Vector[][] = [[]];
  line.levelsDb.forEach((levelDb, index) => {
    if (index === 0) return;
    if (Number.isNaN(levelDb)) runs.push([]);
    else {
      const radius = radiusOf(levelDb + liftDb, sphere.peak.levelDb);
      runs.at(-1)!.push(times(directionOnCut(cut.plane, line.anglesDeg[index]!), radius));
    }
  });
  return runs.filter((run) => run.length > 1);
}

/** The middle of the wires, or the ground below it, and how far they reach from there. */
export function boundsOf({ segments }: Wires, ground: boolean): { centre: Vector; reachM: number } {
  const ends = segments.flatMap(({ start, end }) => [start, end]);
  const corner = (pick: (a: number, b: number) => number): Vector =>
    ends.reduce(
      (a, b) => [pick(a[0], b[0]), pick(a[1], b[1]), pick(a[2], b[2])],
      ends[0] ?? [0, 0, 0],
    );
  const [x, y, z] = between(corner(Math.min), corner(Math.max), 0.5);
  const centre: Vector = [x, y, ground ? 0 : z];
  const reachM = ends.reduce((most, end) => Math.max(most, distance(end, centre)), 0);
  return { centre, reachM: reachM || 1 };
}

/** Each segment's current as a share of the largest. */
export function currentShares({ currentsA }: Wires): { shares: number[]; largestA: number } | null {
  if (!currentsA) return null;
  const sizes = currentsA.re.map((re, index) => Math.hypot(re, currentsA.im[index]!));
  const largestA = sizes[indexOfMax(sizes)] ?? 0;
  return { shares: sizes.map((size) => size / (largestA || 1)), largestA };
}
