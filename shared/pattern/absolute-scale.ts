import { UserError } from "../errors.ts";
import { wrap180 } from "../numerics/angles.ts";
import { indexOfMax, indexOfMin } from "../numerics/grids.ts";
import type { Cut, Pattern, Sweep } from "../trace.ts";
import { formatQuantity } from "../units.ts";
import { levelsAtDb } from "./gain.ts";

/** A table reads back a little off the angle it was sent to. */
const ANGLE_TOLERANCE_DEG = 1;

export interface AbsoluteScale {
  /** One figure in dBi, or a gain trace. */
  gain: number | Sweep;
  /** Where the gain was measured; the peak of each cut where left out. */
  atDeg?: number;
  /** The pattern that holds that direction, if it is another one taken on the same set-up. */
  reference?: Pattern;
}

function anchorLevelDb(cut: Cut, atDeg: number | undefined, name: string): number {
  if (atDeg === undefined) return cut.levelsDb[indexOfMax(cut.levelsDb)]!;
  const gapsDeg = cut.anglesDeg.map((angleDeg) => Math.abs(wrap180(angleDeg - atDeg)));
  const nearest = indexOfMin(gapsDeg);
  if (gapsDeg[nearest]! <= ANGLE_TOLERANCE_DEG) return cut.levelsDb[nearest]!;
  throw new UserError(
    `"${name}" has no point at ${atDeg}°. Its nearest is ${cut.anglesDeg[nearest]}°.`,
  );
}

function anchorCut(cut: Cut, reference: Pattern): Cut {
  const [anchor, second] = reference.cuts.filter(
    (other) => other.frequencyHz === cut.frequencyHz && other.polarisation !== "cross",
  );
  if (anchor && !second) return anchor;
  const where = cut.frequencyHz ? ` at ${formatQuantity(cut.frequencyHz, "Hz")}` : "";
  throw new UserError(
    `"${reference.name}" has ${anchor ? "more than one" : "no"} co-polar cut${where} to set the level by. Choose the co-polar pattern of the same scan as the reference.`,
  );
}

function gainAtDbi(gain: number | Sweep, cuts: readonly Cut[], name: string): number[] {
  const frequenciesHz = cuts.map((cut) => cut.frequencyHz);
  if (typeof gain === "number") {
    if (new Set(frequenciesHz).size === 1) return cuts.map(() => gain);
    throw new UserError(
      `"${name}" holds several frequencies, so it needs a gain trace, not one figure.`,
    );
  }
  if (gain.parameter !== "gain") throw new UserError(`"${gain.name}" is not a gain trace.`);
  if (frequenciesHz.every((hz) => hz !== undefined)) return levelsAtDb(gain, frequenciesHz);
  throw new UserError(`"${name}" states no frequency, so it needs one figure, not a gain trace.`);
}

/** A copy in dBi. Cross-polar cuts move with their co-polar cut, so their ratio is kept. */
export function onAbsoluteScale(
  pattern: Pattern,
  { gain, atDeg, reference }: AbsoluteScale,
): Pattern {
  const gainsDbi = gainAtDbi(gain, pattern.cuts, pattern.name);
  const source = reference ?? pattern;
  const cuts = pattern.cuts.map((cut, index) => {
    const anchor = reference || cut.polarisation === "cross" ? anchorCut(cut, source) : cut;
    const offsetDb = gainsDbi[index]! - anchorLevelDb(anchor, atDeg, source.name);
    return { ...cut, levelsDb: cut.levelsDb.map((levelDb) => levelDb + offsetDb) };
  });
  const from =
    typeof gain === "number" ? `${gain} dBi` : `"${gain.name}" (${gain.provenance.origin})`;
  const direction = atDeg === undefined ? "the peak" : `${atDeg}°`;
  return {
    ...pattern,
    name: `${pattern.name}, dBi`,
    scale: typeof gain !== "number" && gain.realised ? "realised-gain" : "gain",
    cuts,
    provenance: {
      ...pattern.provenance,
      details: {
        ...pattern.provenance.details,
        "Gain scale": `${from} at ${direction} of "${source.name}"`,
      },
    },
  };
}
