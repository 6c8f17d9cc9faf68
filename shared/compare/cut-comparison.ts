import { UserError } from "../errors.ts";
import { wrap180, wrap360 } from "../numerics/angles.ts";
import { powerToDb } from "../numerics/decibels.ts";
import { crossPolarDb, cutFigures, cutFiguresFacing, type CutFigures } from "../pattern/figures.ts";
import type { CutData } from "../pattern/ring.ts";
import type { Pattern } from "../trace.ts";
import { predictedAngleDeg, type PowerAt } from "./align/cut.ts";
import type { Placement } from "./align/placement.ts";
import { figureRows, type FigureValues } from "./figure-rows.ts";
import type { Curve, CutAlignment, CutComparison, Side } from "./results.ts";
import { scoreCurves, scoreNotes } from "./scores.ts";
import type { CutSubject } from "./subjects.ts";
import { fixed } from "./wording.ts";

/** Below the measured peak. */
const CUT_FLOOR_DB = -20;
const NOTABLE_NOISE_DB = -30;
const NOTABLE_GAIN_DB = 0.5;
/** A predicted cross-polar level below this is zero by symmetry, and only rounding is left. */
const NO_CROSS_POLAR_DB = -80;

/** A predicted cut, not yet aligned. */
export interface PredictedCut extends Side {
  scale: Pattern["scale"];
  cut: CutData;
  crossPolar: CutData | null;
  powerAt: PowerAt;
}

export function compareCut(
  subject: CutSubject,
  predicted: PredictedCut,
  placement: Placement,
  floorDb = CUT_FLOOR_DB,
): CutComparison {
  const { cut, pattern } = subject;
  const { angleDeg, levelDb, reversed } = placement.offsets;
  const alignment = { angleDeg: wrap180(angleDeg), levelDb, reversed };
  const points = cut.anglesDeg.flatMap((readingDeg, at) => {
    const power = predicted.powerAt(predictedAngleDeg(readingDeg, alignment));
    return power === null
      ? []
      : { readingDeg, measuredDb: cut.levelsDb[at]!, predictedDb: powerToDb(power) + levelDb };
  });
  if (points.length === 0) {
    throw new UserError(
      `"${subject.title}" and "${predicted.name}" have no angle in common. Let them be aligned, or use a full cut.`,
    );
  }
  const anglesDeg = points.map((point) => point.readingDeg);
  const measuredDb = points.map((point) => point.measuredDb);
  const predictedDb = points.map((point) => point.predictedDb);
  const measuredFigures = cutFigures(cut);
  const zeroDb = measuredFigures.peakDb;
  const { scores, residualDb } = scoreCurves({
    at: anglesDeg,
    measuredDb,
    predictedDb,
    floorDb: zeroDb + floorDb,
    zeroDb,
  });

  const predictedCurve = onTableScale(predicted.cut, alignment, cut.anglesDeg);
  const predictedFigures = cutFiguresFacing(predictedCurve, measuredFigures.peakDeg);
  const predictedCrossDb =
    predicted.crossPolar && crossPolarDb(predicted.cut, predicted.crossPolar);
  const hasCross = predictedCrossDb !== null && predictedCrossDb > NO_CROSS_POLAR_DB;
  const notes = [...subject.notes, ...placement.notes, ...scoreNotes(scores)];
  if (points.length < cut.anglesDeg.length) {
    notes.push(
      `The prediction covers only ${points.length} of the ${cut.anglesDeg.length} angles.`,
    );
  }
  if (subject.crossPolar && predicted.crossPolar && !hasCross) {
    notes.push(
      "The prediction has no cross-polar field in this plane: what was measured comes from the build or the range.",
    );
  }
  if (measuredFigures.splitBeam)
    notes.push("The measured beam is split, so it has no one width or back.");
  const noiseDb = powerToDb(placement.offsets.noisePower);
  if (noiseDb > NOTABLE_NOISE_DB) {
    notes.push(
      `The nulls are filled to about ${fixed(-noiseDb, 0)} dB below the peak, by noise or reflections. The alignment allows for that.`,
    );
  }
  return {
    kind: "cut",
    traceId: subject.traceId,
    title: subject.title,
    measured: { name: pattern.name, provenance: pattern.provenance },
    predicted: { name: predicted.name, provenance: predicted.provenance },
    plane: cut.plane ?? null,
    frequencyHz: cut.frequencyHz ?? null,
    polarisation: cut.polarisation ?? "total",
    scale: pattern.scale,
    anglesDeg,
    measuredDb,
    predictedDb,
    residualDb,
    predictedCurve,
    crossPolar: subject.crossPolar && {
      traceId: subject.crossPolar.traceId,
      measured: { anglesDeg: subject.crossPolar.anglesDeg, levelsDb: subject.crossPolar.levelsDb },
      predicted: hasCross ? onTableScale(predicted.crossPolar!, alignment, cut.anglesDeg) : null,
    },
    alignment,
    scores,
    figures: figureRows(
      cutValues(
        measuredFigures,
        pattern.scale,
        subject.crossPolar && crossPolarDb(cut, subject.crossPolar),
      ),
      cutValues(
        unaligned(predictedFigures, alignment, predicted.cut),
        predicted.scale,
        hasCross ? predictedCrossDb : null,
      ),
    ),
    measuredFigures,
    predictedFigures,
    notes,
    warnings: [
      ...subject.warnings,
      ...placement.warnings,
      ...gainWarnings(pattern.scale, predicted.scale, levelDb),
    ],
  };
}

function gainWarnings(
  measured: Pattern["scale"],
  predicted: Pattern["scale"],
  levelDb: number,
): string[] {
  if (measured === "relative" || predicted === "relative") return [];
  const warnings =
    measured === predicted
      ? []
      : ["One curve is realised gain and the other is not, so they differ by the mismatch loss."];
  if (Math.abs(levelDb) > NOTABLE_GAIN_DB) {
    warnings.push(
      `Both curves are in dBi, and the measured gain is ${fixed(Math.abs(levelDb), 2)} dB ${levelDb < 0 ? "below" : "above"} the predicted. The scores leave that offset out.`,
    );
  }
  return warnings;
}

/** The prediction as the table would have read it, in the turn that holds the measured angles. */
function onTableScale(
  cut: CutData,
  { angleDeg, levelDb, reversed }: CutAlignment,
  readingsDeg: number[],
): Curve {
  const [firstDeg, lastDeg] = [readingsDeg[0]!, readingsDeg.at(-1)!];
  const startDeg = lastDeg - firstDeg > 300 ? firstDeg : (firstDeg + lastDeg) / 2 - 180;
  const points = cut.anglesDeg
    .map(
      (ownDeg, at) =>
        [
          startDeg + wrap360(angleDeg + (reversed ? -ownDeg : ownDeg) - startDeg),
          cut.levelsDb[at]! + levelDb,
        ] as const,
    )
    .sort(([a], [b]) => a - b);
  return {
    anglesDeg: points.map(([readingDeg]) => readingDeg),
    levelsDb: points.map(([, level]) => level),
  };
}

function unaligned(figures: CutFigures, alignment: CutAlignment, own: CutData): CutFigures {
  const firstDeg = own.anglesDeg[0]!;
  const ownDeg = (readingDeg: number): number =>
    firstDeg + wrap360(Number((predictedAngleDeg(readingDeg, alignment) - firstDeg).toFixed(6)));
  return {
    ...figures,
    peakDb: figures.peakDb - alignment.levelDb,
    peakDeg: ownDeg(figures.peakDeg),
    beamDeg: figures.beamDeg === null ? null : ownDeg(figures.beamDeg),
  };
}

function cutValues(
  figures: CutFigures,
  scale: Pattern["scale"],
  crossDb: number | null,
): FigureValues {
  return {
    peakDeg: figures.peakAtEdge ? null : figures.peakDeg,
    beamDeg: figures.beamDeg,
    gainDbi: scale === "relative" || figures.peakAtEdge ? null : figures.peakDb,
    beamwidthDeg: figures.beamwidthDeg,
    frontToBackDb: figures.frontToBackDb,
    sideLobeDb: figures.sideLobeDb,
    crossPolarDb: crossDb,
  };
}
