import { wrap360 } from "../../../shared/numerics/angles.ts";
import type { Cut } from "../../../shared/trace.ts";

/** No line is drawn across a wider hole: it would pass for a measurement. */
const WIDEST_STEP_DEG = 46;

export interface CutSamples {
  anglesDeg: number[];
  levelsDb: number[];
}

/** The cut's samples in order, on the turn that starts at `fromDeg`. */
export function onTurn(cut: Pick<Cut, "anglesDeg" | "levelsDb">, fromDeg: number): CutSamples {
  const samples = cut.anglesDeg
    .map((angleDeg, index) => ({
      angleDeg:
        angleDeg >= fromDeg && angleDeg <= fromDeg + 360
          ? angleDeg
          : fromDeg + wrap360(angleDeg - fromDeg),
      levelDb: cut.levelsDb[index]!,
    }))
    .sort((a, b) => a.angleDeg - b.angleDeg);
  return {
    anglesDeg: samples.map(({ angleDeg }) => angleDeg),
    levelsDb: samples.map(({ levelDb }) => levelDb),
  };
}

/** How far apart two samples may be and still be neighbours. */
export function reachDeg(anglesDeg: readonly number[]): number {
  const widest = anglesDeg.reduce(
    (found, angleDeg, index) => Math.max(found, angleDeg - (anglesDeg[index - 1] ?? angleDeg)),
    0,
  );
  return Math.min(1.5 * widest, WIDEST_STEP_DEG);
}

/** The line through the samples: on round the circle where they close, NaN where they do not. */
export function joined(
  { anglesDeg, levelsDb }: CutSamples,
  withinDeg: number,
  round = true,
): CutSamples {
  const angles = round ? [anglesDeg.at(-1)! - 360, ...anglesDeg, anglesDeg[0]! + 360] : anglesDeg;
  const levels = round ? [levelsDb.at(-1)!, ...levelsDb, levelsDb[0]!] : levelsDb;
  const line: CutSamples = { anglesDeg: [], levelsDb: [] };
  angles.forEach((angleDeg, index) => {
    if (angleDeg - (angles[index - 1] ?? angleDeg) > withinDeg) {
      line.anglesDeg.push((angleDeg + angles[index - 1]!) / 2);
      line.levelsDb.push(NaN);
    }
    line.anglesDeg.push(angleDeg);
    line.levelsDb.push(levels[index]!);
  });
  return line;
}
