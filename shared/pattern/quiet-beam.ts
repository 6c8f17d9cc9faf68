// On a finely stepped, noisy cut the highest sample is too high and the first one 3 dB below it too
// near, so the beam would read narrow, or split.
import { roughness } from "../compare/statistics.ts";
import { indexOfMax } from "../numerics/grids.ts";
import { walkFrom, type Ring, type Walk } from "./ring.ts";

const BEAM_DEPTH_DB = 10;
const QUIET_DB = 0.15;
const FEWEST_SAMPLES = 18;
/** To either side, as a share of the beam: a parabola still follows a lobe this far. */
const WIDEST_SHARE = 1 / 5;
const WIDEST_SAMPLES = 100;

/** The value at x = 0 of the least-squares parabola. */
function parabolaAtZero(xs: number[], ys: number[]): number {
  const sumOf = (power: number, weights?: number[]): number =>
    xs.reduce((total, x, at) => total + x ** power * (weights?.[at] ?? 1), 0);
  const [s0, s1, s2, s3, s4] = [sumOf(0), sumOf(1), sumOf(2), sumOf(3), sumOf(4)];
  const [c0, c1, c2] = [s2 * s4 - s3 * s3, s2 * s3 - s1 * s4, s1 * s3 - s2 * s2];
  return (
    (c0 * sumOf(0, ys) + c1 * sumOf(1, ys) + c2 * sumOf(2, ys)) / (c0 * s0 + c1 * s1 + c2 * s2)
  );
}

function samplesInBeam({ levelsDb }: Walk, most: number): number {
  const end = levelsDb.findIndex((levelDb) => levelDb < levelsDb[0]! - BEAM_DEPTH_DB);
  return Math.min((end < 0 ? levelsDb.length : end) - 1, most);
}

/**
 * Smooths the beam around the highest sample, no more than its noise calls for, and finds its top
 * again. `noiseDb` is 0 where the ring is left as it is.
 */
export function withQuietBeam(
  ring: Ring,
  highest: number,
): { ring: Ring; top: number; noiseDb: number } {
  const count = ring.anglesDeg.length;
  const [down, up] = [walkFrom(ring, highest, -1), walkFrom(ring, highest, 1)];
  const above = samplesInBeam(up, count - 1 - samplesInBeam(down, count >> 1));
  const below = samplesInBeam(down, count - 1 - above);
  const offsets = Array.from({ length: below + 1 + above }, (_, at) => at - below);
  const levelsDb = offsets.map((at) => (at < 0 ? down.levelsDb[-at]! : up.levelsDb[at]!));
  const noiseDb = roughness(levelsDb);
  if (offsets.length < FEWEST_SAMPLES || noiseDb < QUIET_DB)
    return { ring, top: highest, noiseDb: 0 };

  const anglesDeg = offsets.map((at) => (at < 0 ? -down.awayDeg[-at]! : up.awayDeg[at]!));
  const needed = (2 * (noiseDb / QUIET_DB)) ** 2;
  const reach = Math.round(Math.min(needed, offsets.length * WIDEST_SHARE, WIDEST_SAMPLES));
  const smoothDb = anglesDeg.map((centreDeg, at) => {
    const near = (values: number[]): number[] =>
      values.slice(Math.max(at - reach, 0), at + reach + 1);
    return parabolaAtZero(
      near(anglesDeg).map((angleDeg) => angleDeg - centreDeg),
      near(levelsDb),
    );
  });
  const inRing = (at: number): number => (highest + offsets[at]! + count) % count;
  const quiet = { ...ring, levelsDb: [...ring.levelsDb] };
  smoothDb.forEach((levelDb, at) => (quiet.levelsDb[inRing(at)] = levelDb));
  return { ring: quiet, top: inRing(indexOfMax(smoothDb)), noiseDb };
}
