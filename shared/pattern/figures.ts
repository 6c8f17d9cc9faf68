import { largest, roughness } from "../compare/statistics.ts";
import { wrap180, wrap360 } from "../numerics/angles.ts";
import { clamp, indexOfMax } from "../numerics/grids.ts";
import { withQuietBeam } from "./quiet-beam.ts";
import { levelAt, toRing, walkFrom, type CutData, type Ring, type Walk } from "./ring.ts";

/** Null stands for "not defined". Angles are on the cut's own scale. */
export interface CutFigures {
  /** The highest sample. */
  peakDb: number;
  peakDeg: number;
  /** The peak is the last sample of a partial cut, so the beam may lie beyond it. */
  peakAtEdge: boolean;
  /** A notch deeper than 3 dB parts the beam into lobes of nearly one height. */
  splitBeam: boolean;
  /** The −3 dB crossings, low then high, either side of `peakDeg`: they may pass 0° or 360°. */
  halfPowerDeg: [number, number] | null;
  beamwidthDeg: number | null;
  /** Midway between the crossings: steadier than the peak on a wide or noisy beam. */
  beamDeg: number | null;
  frontToBackDb: number | null;
  /** The highest lobe outside the main one, the back lobe included, relative to the peak. */
  sideLobeDb: number | null;
  sideLobeDeg: number | null;
}

const HALF_POWER_DB = 3;
const EQUAL_LOBES_DB = 0.05;
/** A second lobe this high and this near makes the beam a split one. */
const TWIN_LOBE = { belowDb: 1.5, withinDeg: 135 };
const LOBE_RISE_DB = { least: 0.5, most: 3 };

const NIL_DB = 120;

/** Null where the weaker field is nil: by symmetry, or because it lies below the ground. */
export const finiteRatio = (ratioDb: number): number | null =>
  Math.abs(ratioDb) > NIL_DB ? null : ratioDb;

export const cutFigures = (cut: CutData): CutFigures => figuresFrom(cut, indexOfMax(cut.levelsDb));

/** Of lobes of one height, such as a dipole's two, takes the nearest to a direction as the beam. */
export function cutFiguresFacing(cut: CutData, facingDeg: number): CutFigures {
  const topDb = largest(cut.levelsDb) - EQUAL_LOBES_DB;
  const nearness = cut.levelsDb.map((levelDb, at, all) =>
    levelDb >= Math.max(topDb, all.at(at - 1)!, all[(at + 1) % all.length]!)
      ? -Math.abs(wrap180(cut.anglesDeg[at]! - facingDeg))
      : -Infinity,
  );
  return figuresFrom(cut, indexOfMax(nearness));
}

function figuresFrom(cut: CutData, highest: number): CutFigures {
  const [peakDb, peakDeg] = [cut.levelsDb[highest]!, cut.anglesDeg[highest]!];
  const raw = toRing(cut);
  const nearest = indexOfMax(raw.anglesDeg.map((angle) => -Math.abs(wrap180(angle - peakDeg))));
  const { ring, top: start, noiseDb } = withQuietBeam(raw, nearest);
  const topDeg = peakDeg + (start === nearest ? 0 : wrap180(ring.anglesDeg[start]! - peakDeg));
  const [down, up] = [walkFrom(ring, start, -1), walkFrom(ring, start, 1)];
  const [low, high] = [flankOf(down), flankOf(up)];
  const peakAtEdge = down.awayDeg.length === 1 || up.awayDeg.length === 1;
  const splitBeam = Boolean(low?.hasTwin || high?.hasTwin);
  // With only the peak above −3 dB, the step is too coarse to tell the width.
  const resolved = low && high && !splitBeam && low.firstBelow + high.firstBelow > 2;
  const halfPowerDeg: CutFigures["halfPowerDeg"] = resolved
    ? [topDeg - low.awayDeg, topDeg + high.awayDeg]
    : null;
  const frontDeg = frontOf(ring, topDeg, halfPowerDeg);
  const backDb = peakAtEdge || splitBeam ? null : levelAt(ring, frontDeg + 180);
  const lobe = peakAtEdge ? null : highestSideLobe(down, up, noiseDb);
  return {
    peakDb,
    peakDeg,
    peakAtEdge,
    splitBeam,
    halfPowerDeg,
    beamwidthDeg: halfPowerDeg && halfPowerDeg[1] - halfPowerDeg[0],
    beamDeg: halfPowerDeg && onScaleOf(cut, (halfPowerDeg[0] + halfPowerDeg[1]) / 2),
    frontToBackDb:
      backDb === null ? null : finiteRatio((levelAt(ring, frontDeg) ?? peakDb) - backDb),
    sideLobeDb: lobe && lobe.levelDb - ring.levelsDb[start]!,
    sideLobeDeg: lobe && onScaleOf(cut, topDeg + lobe.awayDeg),
  };
}

/** The highest cross-polar level inside the co-polar half-power beam, relative to its peak. */
export function crossPolarDb(coPolar: CutData, crossPolar: CutData): number | null {
  const { peakDb, peakDeg, halfPowerDeg } = cutFigures(coPolar);
  const [lowDeg, highDeg] = halfPowerDeg ?? [peakDeg, peakDeg];
  const atPeakDb = levelAt(toRing(crossPolar), peakDeg);
  if (atPeakDb === null) return null;
  const inBeamDb = crossPolar.levelsDb.filter(
    (_, index) => wrap360(crossPolar.anglesDeg[index]! - lowDeg) <= highDeg - lowDeg,
  );
  return finiteRatio(Math.max(atPeakDb, largest(inBeamDb)) - peakDb);
}

function onScaleOf(cut: CutData, angleDeg: number): number {
  const firstDeg = cut.anglesDeg[0]!;
  return firstDeg + wrap360(Number((angleDeg - firstDeg).toFixed(9)));
}

interface Flank {
  firstBelow: number;
  awayDeg: number;
  hasTwin: boolean;
}

function flankOf({ awayDeg, levelsDb }: Walk): Flank | null {
  const limitDb = levelsDb[0]! - HALF_POWER_DB;
  const firstBelow = levelsDb.findIndex((levelDb) => levelDb <= limitDb);
  if (firstBelow < 0) return null;
  const inner = firstBelow - 1;
  const share = (levelsDb[inner]! - limitDb) / (levelsDb[inner]! - levelsDb[firstBelow]!);
  const hasTwin = levelsDb.some(
    (levelDb, at) =>
      at > firstBelow &&
      awayDeg[at]! <= TWIN_LOBE.withinDeg &&
      levelDb >= levelsDb[0]! - TWIN_LOBE.belowDb &&
      levelDb >= (levelsDb[at + 1] ?? -Infinity) &&
      levelDb >= levelsDb[at - 1]!,
  );
  return {
    firstBelow,
    awayDeg: awayDeg[inner]! + share * (awayDeg[firstBelow]! - awayDeg[inner]!),
    hasTwin,
  };
}

/** The peak, unless the beam has two humps: then it faces the dip between them. */
function frontOf(ring: Ring, peakDeg: number, halfPowerDeg: [number, number] | null): number {
  if (!halfPowerDeg) return peakDeg;
  const centreDeg = (halfPowerDeg[0] + halfPowerDeg[1]) / 2;
  const offCentre = Math.abs(peakDeg - centreDeg) > (halfPowerDeg[1] - halfPowerDeg[0]) / 10;
  const otherHumpDb = levelAt(ring, 2 * centreDeg - peakDeg)!;
  return offCentre && otherHumpDb > levelAt(ring, centreDeg)! ? centreDeg : peakDeg;
}

interface Lobe {
  /** From the peak, signed. */
  awayDeg: number;
  levelDb: number;
}

function highestSideLobe(down: Walk, up: Walk, smoothedDb: number): Lobe | null {
  const inBeam = (walk: Walk): number[] => walk.levelsDb.slice(0, flankOf(walk)?.firstBelow);
  const noiseDb = smoothedDb || roughness([...inBeam(down).reverse(), ...inBeam(up).slice(1)]);
  const riseDb = clamp(6 * noiseDb, LOBE_RISE_DB.least, LOBE_RISE_DB.most);
  const lobes = [
    ...lobesAlong(down, riseDb).map((lobe) => ({ ...lobe, awayDeg: -lobe.awayDeg })),
    ...lobesAlong(up, riseDb),
  ];
  return lobes[indexOfMax(lobes.map((lobe) => lobe.levelDb))] ?? null;
}

/** The tops that stand `riseDb` above the dips on both sides, once the main beam is left. */
function lobesAlong(walk: Walk, riseDb: number): Lobe[] {
  const { awayDeg, levelsDb } = walk;
  const limitDb = levelsDb[0]! - HALF_POWER_DB;
  // A walk round the whole circle climbs back into the main beam: stop before it does.
  const closed = awayDeg.at(-1)! > 359.999;
  const last = closed ? levelsDb.findLastIndex((level) => level <= limitDb) : levelsDb.length - 1;
  const lobes: Lobe[] = [];
  let dipDb = Infinity;
  let top: Lobe | null = null;
  for (let at = flankOf(walk)?.firstBelow ?? Infinity; at <= last; at++) {
    const levelDb = levelsDb[at]!;
    if (top && levelDb <= top.levelDb - riseDb) {
      lobes.push(top);
      [top, dipDb] = [null, levelDb];
    } else if (levelDb >= (top?.levelDb ?? dipDb + riseDb)) {
      top = { awayDeg: awayDeg[at]!, levelDb };
    } else dipDb = Math.min(dipDb, levelDb);
  }
  return lobes;
}
