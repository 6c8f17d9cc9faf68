import type { Step } from "../api/step.ts";
import { UserError } from "../errors.ts";
import { wrap180 } from "../numerics/angles.ts";
import { indexOfMax, indexOfMin } from "../numerics/grids.ts";
import { patternFrequenciesHz, type Cut, type Pattern, type Sweep } from "../trace.ts";
import { formatQuantity } from "../units.ts";
import { levelsAtDb } from "./gain.ts";

/** A table reads back a little off the angle it was sent to. */
const ANGLE_TOLERANCE_DEG = 1;

function anchorLevelDb(cut: Cut, atDeg: number | undefined, name: string): number {
  if (atDeg === undefined) return cut.levelsDb[indexOfMax(cut.levelsDb)]!;
  const gapsDeg = cut.anglesDeg.map((angleDeg) => Math.abs(wrap180(angleDeg - atDeg)));
  const nearest = indexOfMin(gapsDeg);
  if (gapsDeg[nearest]! <= ANGLE_TOLERANCE_DEG) return cut.levelsDb[nearest]!;
  throw new UserError(
    `"${name}" has no point at ${atDeg}°. Its nearest is ${cut.anglesDeg[nearest]}°.`,
  );
}

function anchorCuts(pattern: Pattern, frequenciesHz: readonly number[]): Cut[] {
  const byFrequency = new Map<number | undefined, Cut[]>();
  for (const cut of pattern.cuts.filter(({ polarisation }) => polarisation !== "cross")) {
    byFrequency.set(cut.frequencyHz, [...(byFrequency.get(cut.frequencyHz) ?? []), cut]);
  }
  return frequenciesHz.map((hz) => {
    const [anchor, second] = byFrequency.get(hz) ?? [];
    if (anchor && !second) return anchor;
    throw new UserError(
      `"${pattern.name}" has ${anchor ? "more than one" : "no"} co-polar cut at ${formatQuantity(hz, "Hz")} to set the level by. Choose the co-polar pattern of the same scan as the reference.`,
    );
  });
}

/** The gain at each of a pattern's frequencies, from one figure in dBi or a gain trace. */
export function gainsAtDbi(gain: number | Sweep, frequenciesHz: readonly number[]): number[] {
  if (typeof gain === "number") {
    if (frequenciesHz.length === 1) return [gain];
    throw new UserError("A pattern of several frequencies needs a gain trace, not one figure.");
  }
  if (gain.parameter !== "gain") throw new UserError(`"${gain.name}" is not a gain trace.`);
  return levelsAtDb(gain, frequenciesHz);
}

/**
 * The step that puts `pattern` in dBi, and with it any other cut taken on the same set-up.
 * `atDeg` is where the gain was measured; without it, at the peak of each cut.
 */
export function gainScaleStep(
  pattern: Pattern,
  gain: number | Sweep,
  atDeg?: number,
): Extract<Step, { kind: "gain-scale" }> {
  if (pattern.cuts.some((cut) => cut.frequencyHz === undefined)) {
    throw new UserError(`"${pattern.name}" states no frequency. Import it again, and give one.`);
  }
  const frequenciesHz = patternFrequenciesHz(pattern);
  const gainsDbi = gainsAtDbi(gain, frequenciesHz);
  const from = typeof gain === "number" ? `${gain} dBi` : gain.name.slice(0, 150);
  return {
    kind: "gain-scale",
    name: `${from} at ${atDeg === undefined ? "the peak" : `${atDeg}°`}`,
    scale: typeof gain !== "number" && gain.realised ? "realised-gain" : "gain",
    frequenciesHz,
    offsetsDb: anchorCuts(pattern, frequenciesHz).map(
      (cut, index) => gainsDbi[index]! - anchorLevelDb(cut, atDeg, pattern.name),
    ),
  };
}
