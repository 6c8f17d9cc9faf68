import { wrap360 } from "../numerics/angles.ts";
import { floorIndex } from "../numerics/grids.ts";
import type { Cut } from "../trace.ts";

export type CutData = Pick<Cut, "anglesDeg" | "levelsDb">;

/** A cut laid round the circle, each direction once. */
export interface Ring {
  /** Ascending in [0°, 360°). */
  anglesDeg: number[];
  levelsDb: number[];
  /** From each sample to the next one round the circle. */
  stepsDeg: number[];
  /** False where that step is a stretch that the cut does not cover. */
  joined: boolean[];
}

const SAME_DIRECTION_DEG = 1e-6;
const ALWAYS_JOINED_DEG = 5;
const NEVER_JOINED_DEG = 90;
/** One missing sample is bridged; two are a hole. */
const HOLE_RATIO = 2.5;

/** A direction that the cut holds twice, such as 0° and 360°, keeps its higher level. */
export function toRing(cut: CutData): Ring {
  const samples = cut.anglesDeg
    .map((angleDeg, index) => ({ angleDeg: wrap360(angleDeg), levelDb: cut.levelsDb[index]! }))
    .sort((a, b) => a.angleDeg - b.angleDeg);
  const anglesDeg: number[] = [];
  const levelsDb: number[] = [];
  for (const { angleDeg, levelDb } of samples) {
    if (angleDeg - (anglesDeg.at(-1) ?? -1) < SAME_DIRECTION_DEG) {
      levelsDb.push(Math.max(levelsDb.pop()!, levelDb));
    } else {
      anglesDeg.push(angleDeg);
      levelsDb.push(levelDb);
    }
  }
  const stepsDeg = anglesDeg.map((angle, at) => (anglesDeg[at + 1] ?? anglesDeg[0]! + 360) - angle);
  const joined = stepsDeg.map((stepDeg, at) => {
    const besideDeg = Math.max(stepsDeg.at(at - 1)!, stepsDeg[(at + 1) % stepsDeg.length]!);
    return (
      stepDeg <= Math.min(Math.max(HOLE_RATIO * besideDeg, ALWAYS_JOINED_DEG), NEVER_JOINED_DEG)
    );
  });
  return { anglesDeg, levelsDb, stepsDeg, joined };
}

/** The level in any direction, linear in dB between samples. Null where the cut has no data. */
export function levelAt(ring: Ring, angleDeg: number): number | null {
  const count = ring.anglesDeg.length;
  const wrappedDeg = wrap360(angleDeg);
  const at = wrappedDeg < ring.anglesDeg[0]! ? count - 1 : floorIndex(ring.anglesDeg, wrappedDeg);
  const pastDeg = wrap360(wrappedDeg - ring.anglesDeg[at]!);
  const [hereDb, nextDb] = [ring.levelsDb[at]!, ring.levelsDb[(at + 1) % count]!];
  if (ring.joined[at]) return hereDb + ((nextDb - hereDb) * pastDeg) / ring.stepsDeg[at]!;
  if (pastDeg < SAME_DIRECTION_DEG) return hereDb;
  return ring.stepsDeg[at]! - pastDeg < SAME_DIRECTION_DEG ? nextDb : null;
}

/** The samples met on turning one way from a sample, that one first, up to a hole or a full turn. */
export interface Walk {
  awayDeg: number[];
  levelsDb: number[];
}

export function walkFrom(ring: Ring, start: number, sense: 1 | -1): Walk {
  const count = ring.anglesDeg.length;
  const walk: Walk = { awayDeg: [0], levelsDb: [ring.levelsDb[start]!] };
  for (let at = start; walk.awayDeg.length <= count;) {
    const next = (at + sense + count) % count;
    const step = sense === 1 ? at : next;
    if (!ring.joined[step]) break;
    walk.awayDeg.push(walk.awayDeg.at(-1)! + ring.stepsDeg[step]!);
    walk.levelsDb.push(ring.levelsDb[next]!);
    at = next;
  }
  return walk;
}
