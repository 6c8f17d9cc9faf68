import { wrap180, wrap360 } from "../../numerics/angles.ts";
import { dbToPower, powerToDb } from "../../numerics/decibels.ts";
import { evenGrid, indexOfMax, indexOfMin } from "../../numerics/grids.ts";
import type { CutData } from "../../pattern/ring.ts";
import { hasStructure } from "../noise.ts";
import { largest, smallest } from "../statistics.ts";
import { formatFigure, listOf, signed } from "../wording.ts";
import {
  highestPeaks,
  NO_OFFSETS,
  polish,
  thinnedIndices,
  UNALIGNED,
  type Offsets,
  type Placement,
  type Polished,
  type Residuals,
} from "./placement.ts";
import { LEAST_ALIGNED_POINTS } from "./sweep.ts";

/** The predicted power in a direction, or null where the prediction has none. */
export type PowerAt = (angleDeg: number) => number | null;

/** In dB at the peak. */
export const LEAST_CUT_NOISE = 0.02;

/** Relative to the peak: levels count in dB above the knee, in amplitude below it, not at all below the floor. */
const KNEE_AMPLITUDE = 0.25;
const FLOOR_POWER = dbToPower(-30);
const MAX_NOISE_POWER = dbToPower(-15);
const BEAM_DEPTH_DB = 6;
const SEARCH_POINTS = 360;
const OFFSETS_TRIED = 4;
/** Of a partial prediction, an offset must use this share of what the best overlap uses. */
const LEAST_OVERLAP = 0.7;
const ROUND_PATTERN_DB = 0.2;
/** Answers whose misfits lie within this ratio are as good as each other. */
const TIE = 1.15;
/** A model's faults may favour the mirror image a little by chance, but not by this much. */
const CLEARLY_BETTER = 0.6;

const softLevelDb = (power: number): number =>
  20 * (1 + KNEE_AMPLITUDE) * Math.log10(Math.sqrt(power + FLOOR_POWER) + KNEE_AMPLITUDE);

/** The prediction's own angle where the table reads `readingDeg`. */
export const predictedAngleDeg = (
  readingDeg: number,
  { angleDeg, reversed }: Pick<Offsets, "angleDeg" | "reversed">,
): number => (reversed ? angleDeg - readingDeg : readingDeg - angleDeg);

/** Measured minus predicted, on a scale that is dB at the peak and flattens out in the nulls. */
export function cutResiduals(measured: CutData): (powerAt: PowerAt) => Residuals {
  const peakDb = largest(measured.levelsDb);
  const soft = measured.levelsDb.map((levelDb) => softLevelDb(dbToPower(levelDb - peakDb)));
  return (powerAt) => (offsets) => {
    const gain = dbToPower(offsets.levelDb - peakDb);
    return measured.anglesDeg.map((readingDeg, at) => {
      const power = powerAt(predictedAngleDeg(readingDeg, offsets));
      return power === null ? 0 : soft[at]! - softLevelDb(gain * power + offsets.noisePower);
    });
  };
}

/** The indices of the samples that count in full. */
export function beamOf({ levelsDb }: CutData): number[] {
  const limitDb = largest(levelsDb) - BEAM_DEPTH_DB;
  return [...levelsDb.keys()].filter((at) => levelsDb[at]! >= limitDb);
}

/** The angle, level and turning sense that best lay the prediction on the measurement. */
export function alignCut(measured: CutData, powerAt: PowerAt, freeLevel: boolean): Placement {
  const kept = thinnedIndices(measured.anglesDeg.length, SEARCH_POINTS);
  const sample = {
    anglesDeg: kept.map((at) => measured.anglesDeg[at]!),
    levelsDb: kept.map((at) => measured.levelsDb[at]!),
  };
  const search = new OffsetSearch(sample, powerAt, freeLevel);
  const found = search.best();
  const placement = polish(
    found,
    cutResiduals(measured)(powerAt),
    LEAST_CUT_NOISE,
    beamOf(measured),
  );
  return {
    ...placement,
    offsets: { ...placement.offsets, angleDeg: wrap180(placement.offsets.angleDeg) },
  };
}

interface Rough {
  angleDeg: number;
  levelDb: number;
  /** 1 where the amplitudes have one shape. */
  likeness: number;
  overlap: number;
}

class OffsetSearch {
  private readonly residuals: Residuals;
  private readonly peakDb: number;
  private readonly amplitudes: number[];
  private readonly predicted: (number | null)[];
  private readonly beamDeg: number;

  constructor(
    private readonly measured: CutData,
    powerAt: PowerAt,
    private readonly freeLevel: boolean,
  ) {
    this.residuals = cutResiduals(measured)(powerAt);
    this.peakDb = largest(measured.levelsDb);
    this.amplitudes = measured.levelsDb.map((level) => Math.sqrt(dbToPower(level - this.peakDb)));
    this.predicted = evenGrid(0, 359.75, 1440).map(powerAt);
    this.beamDeg = indexOfMax(this.predicted.map((power) => power ?? 0)) / 4;
  }

  best(): Placement {
    const powers = this.predicted.filter((power) => power !== null);
    if (this.amplitudes.length < LEAST_ALIGNED_POINTS || powers.length < LEAST_ALIGNED_POINTS) {
      return this.atZero(`No angle offset was fitted: that takes ${LEAST_ALIGNED_POINTS} angles.`);
    }
    const rippleDb = Math.min(
      powerToDb(largest(powers)) - powerToDb(smallest(powers)),
      this.peakDb - smallest(this.measured.levelsDb),
    );
    if (rippleDb < ROUND_PATTERN_DB) {
      return this.atZero("The pattern is round, so it cannot show an angle offset: 0° is assumed.");
    }
    const forward = this.bestOfSense(false);
    const backward = this.bestOfSense(true);
    const ratio = backward.misfit / forward.misfit;
    const onlyNoiseIsLeft =
      this.amplitudes.length * Math.log(ratio) < -7 &&
      !hasStructure(this.residuals(backward.offsets), LEAST_CUT_NOISE);
    if (ratio < CLEARLY_BETTER || (ratio < 1 / TIE && onlyNoiseIsLeft)) {
      const warning =
        "The table seems to have turned the other way: the mirror image fits far better, and is what is compared.";
      return { ...backward, warnings: [warning] };
    }
    if (ratio > TIE) return forward;
    const note =
      ratio < 1 / TIE
        ? "The mirror image fits a little better, but not enough to say that the table turned the other way."
        : "The mirror image fits as well, so this cut cannot show which way the table turned.";
    return { ...forward, notes: [...forward.notes, note] };
  }

  private atZero(note: string): Placement {
    return { ...this.settle(this.rough(0, false), false, 0), notes: [note] };
  }

  private rough(angleDeg: number, reversed: boolean): Rough {
    let [product, measuredPower, predictedPower, overlap] = [0, 1e-30, 1e-300, 0];
    this.measured.anglesDeg.forEach((readingDeg, at) => {
      const ownDeg = wrap360(predictedAngleDeg(readingDeg, { angleDeg, reversed }));
      const power = this.predicted[Math.round(4 * ownDeg) % 1440]!;
      if (power === null) return;
      product += this.amplitudes[at]! * Math.sqrt(power);
      measuredPower += this.amplitudes[at]! ** 2;
      predictedPower += power;
      overlap++;
    });
    const levelDb = this.peakDb + powerToDb(measuredPower) - powerToDb(predictedPower);
    const likeness = product / Math.sqrt(measuredPower) / Math.sqrt(predictedPower);
    return { angleDeg, levelDb: overlap > 0 ? levelDb : 0, likeness, overlap };
  }

  private settle({ angleDeg, levelDb }: Rough, reversed: boolean, reachDeg: number): Polished {
    const free: Placement["free"] = [];
    if (reachDeg > 0) {
      free.push(
        { name: "angleDeg", min: angleDeg - reachDeg, max: angleDeg + reachDeg, step: 1e-3 },
        { name: "noisePower", min: 0, max: MAX_NOISE_POWER, step: 1e-7 },
      );
    }
    if (this.freeLevel) free.push({ name: "levelDb", min: -Infinity, max: Infinity, step: 1e-4 });
    const offsets = { ...NO_OFFSETS, angleDeg, reversed, levelDb: this.freeLevel ? levelDb : 0 };
    return polish({ ...UNALIGNED, offsets, free }, this.residuals, LEAST_CUT_NOISE);
  }

  private bestOfSense(reversed: boolean): Polished {
    const all = evenGrid(-180, 179, 360).map((angleDeg) => this.rough(angleDeg, reversed));
    const enough = LEAST_OVERLAP * largest(all.map(({ overlap }) => overlap));
    const likeness = all.map((rough) => (rough.overlap >= enough ? rough.likeness : 0));
    const peakDeg = this.measured.anglesDeg[indexOfMax(this.measured.levelsDb)]!;
    const peakOnPeak = wrap180(peakDeg + (reversed ? this.beamDeg : -this.beamDeg));
    // Sliding off a partial prediction would lower the error, so there the rough offset binds.
    const reachDeg = this.predicted.includes(null) ? 2 : Infinity;
    const tried = [
      ...highestPeaks(likeness, OFFSETS_TRIED).map((at) => all[at]!),
      all[indexOfMax(likeness)]!,
      ...[0, peakOnPeak].map((angleDeg) => this.rough(angleDeg, reversed)),
    ]
      .filter((rough, at, list) => rough.overlap >= enough && list.indexOf(rough) === at)
      .map((rough) => {
        const settled = this.settle(rough, reversed, reachDeg);
        const misfit = (settled.misfit * this.amplitudes.length) / Math.max(rough.overlap, 1);
        return { ...settled, misfit };
      })
      .sort((a, b) => a.misfit - b.misfit);
    return this.plainest(tried.filter(({ misfit }) => misfit <= TIE * tried[0]!.misfit));
  }

  /** Of equal answers: one that uses the main beam, then a small offset, then a zero on the beam. */
  private plainest(tied: Polished[]): Polished {
    const apartDeg = (a: Polished, b: Polished): number =>
      Math.abs(wrap180(a.offsets.angleDeg - b.offsets.angleDeg));
    const distinct = tied.filter((one, at) =>
      tied.slice(0, at).every((other) => apartDeg(one, other) > 5),
    );
    const lowestDb = smallest(distinct.map(({ offsets }) => offsets.levelDb));
    const oddness = distinct.map(({ offsets: { angleDeg, levelDb, reversed } }) => {
      const beamReadsDeg = wrap180(angleDeg + (reversed ? -this.beamDeg : this.beamDeg));
      const plainDeg = Math.min(Math.abs(wrap180(angleDeg)), 30 + Math.abs(beamReadsDeg));
      return plainDeg + (levelDb > lowestDb + 1 ? 360 : 0);
    });
    const best = distinct[indexOfMin(oddness)]!;
    const others = distinct
      .filter((other) => other !== best)
      .map(({ offsets }) => signed(formatFigure(wrap180(offsets.angleDeg), "deg")));
    if (others.length === 0) return best;
    const note = `The angle offset is not unique: ${listOf(others)} would fit as well. The plainest is given.`;
    return { ...best, notes: [note] };
  }
}
