import { toDegrees, wrap180 } from "../../../shared/numerics/angles.ts";
import { abs, arg, valueAt, type Complex } from "../../../shared/numerics/complex.ts";
import { amplitudeToDb } from "../../../shared/numerics/decibels.ts";
import { indexOfMax, nearestIndex } from "../../../shared/numerics/grids.ts";
import { spanFrequenciesHz } from "../../../shared/ranges.ts";
import type { Cut } from "../../../shared/trace.ts";
import { legLabel } from "./legs.ts";
import type { ScanRecord, ScanStop } from "./scan-record.ts";

/** Finer than the analyzer's own numbers, and a third of the size on disk. The journal has all. */
const rounded = (value: number): number => Math.round(value * 1e6) / 1e6;
const levelDbOf = (value: Complex): number => rounded(amplitudeToDb(abs(value)));
const phaseDegOf = (value: Complex): number => rounded(toDegrees(arg(value)));

/** One leg's stops as a cut for each frequency. It grows in place, at a cost of one sweep a stop. */
export class LegData {
  readonly cuts: Cut[];
  readonly preferredHz: number;
  drift: ScanRecord["legs"][number]["drift"] = null;
  private readonly anglesDeg: number[] = [];
  private readonly preferred: number;
  private first: Complex | undefined;

  constructor({ plan, conditions }: ScanRecord, index: number) {
    const frequenciesHz = spanFrequenciesHz(conditions.span);
    const { startHz, stopHz } = conditions.span;
    const { cut: plane, polarisation } = plan.legs[index]!;
    this.preferred = nearestIndex(frequenciesHz, plan.preferredHz ?? (startHz + stopHz) / 2);
    this.preferredHz = frequenciesHz[this.preferred]!;
    this.cuts = frequenciesHz.map((frequencyHz) => ({
      label: legLabel(plan.legs, index),
      frequencyHz,
      plane,
      polarisation,
      anglesDeg: this.anglesDeg,
      levelsDb: [],
      phasesDeg: [],
    }));
  }

  get done(): number {
    return this.anglesDeg.length;
  }

  /** How far the first angle lies below the peak, at the preferred frequency. */
  get firstBelowPeakDb(): number {
    const { levelsDb } = this.cuts[this.preferred]!;
    return levelsDb[indexOfMax(levelsDb)]! - levelDbOf(this.first!);
  }

  add({ index, angleDeg, values }: ScanStop): void {
    const shown = valueAt(values, this.preferred);
    const first = (this.first ??= shown);
    if (index === "drift") {
      this.drift = {
        levelDb: rounded(levelDbOf(shown) - levelDbOf(first)),
        phaseDeg: rounded(wrap180(phaseDegOf(shown) - phaseDegOf(first))),
      };
      return;
    }
    const place = this.anglesDeg.findLastIndex((earlierDeg) => earlierDeg <= angleDeg) + 1;
    this.anglesDeg.splice(place, 0, angleDeg);
    this.cuts.forEach((cut, point) => {
      const value = valueAt(values, point);
      cut.levelsDb.splice(place, 0, levelDbOf(value));
      cut.phasesDeg!.splice(place, 0, phaseDegOf(value));
    });
  }
}
