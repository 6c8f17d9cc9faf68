import { throughCable, withoutCable } from "../rf/cable.ts";
import { sweepFigures, type SweepFigures } from "../rf/figures.ts";
import { isReflection, sweepLevelsDb, type Sweep } from "../trace.ts";
import type { Placement } from "./align/placement.ts";
import { figureRows, type FigureValues } from "./figure-rows.ts";
import type { SweepComparison } from "./results.ts";
import { scoreCurves, scoreNotes } from "./scores.ts";
import { pickPoints, type SweepSubject } from "./subjects.ts";
import { formatFigure, quantity } from "./wording.ts";

const REFLECTION_FLOOR_DB = -30;
/** Below the measured peak. */
const TRANSMISSION_FLOOR_DB = -40;
/** With Γ this far off on average, the cable is mostly making up for the model. */
const POOR_GAMMA = 0.15;
/** Below this a match is exact by design, and its depth only rounding. */
const EXACT_MATCH_DB = -100;
const HIDING_LOSS_DB = 10;

/** `predicted` is on the measurement's grid and reference impedance, and not yet aligned. */
export function compareSweep(
  subject: SweepSubject,
  predicted: Sweep,
  placement: Placement,
  floorDb?: number,
): SweepComparison {
  const measured = subject.sweep;
  const { delayS, lossDb, lossAtHz } = placement.offsets;
  const cable = { delayS, lossDb, ...(lossAtHz && { lossAtHz }) };
  const aligned = throughCable(predicted, cable);
  const reflects = isReflection(measured);
  const hasPhase = measured.hasPhase && predicted.hasPhase;
  const values = hasPhase ? { measured: measured.values, predicted: aligned.values } : null;
  const [measuredFigures, predictedFigures] = [sweepFigures(measured), sweepFigures(aligned)];
  const [measuredDb, predictedDb] = [sweepLevelsDb(measured), sweepLevelsDb(aligned)];
  const zeroDb = reflects ? 0 : measuredFigures.maxDb;
  const { scores, residualDb } = scoreCurves({
    at: measured.frequenciesHz,
    measuredDb,
    predictedDb,
    floorDb: zeroDb + (floorDb ?? (reflects ? REFLECTION_FLOOR_DB : TRANSMISSION_FLOOR_DB)),
    zeroDb,
    reflections: reflects && values ? values : undefined,
  });
  const warnings = [...subject.warnings, ...placement.warnings];
  if (placement.free.length > 0 && (scores.rmsGamma ?? 0) > POOR_GAMMA) {
    warnings.push("The curves differ so much that the cable's delay and loss are only rough.");
  }
  if (reflects && Math.abs(lossDb) > HIDING_LOSS_DB) {
    warnings.push(
      `It takes a cable loss of ${formatFigure(lossDb, "dB")} each way to align the curves. So much hides any antenna, and flatters the scores. Check that the antenna was connected.`,
    );
  }
  const notes = [...subject.notes, ...placement.notes, ...scoreNotes(scores)];
  if (lossAtHz)
    notes.push(`The cable's loss grows as √f, and is given at ${quantity(lossAtHz, "Hz")}.`);
  return {
    kind: "sweep",
    traceId: subject.traceId,
    title: subject.title,
    measured: { name: measured.name, provenance: measured.provenance },
    predicted: { name: predicted.name, provenance: predicted.provenance },
    parameter: measured.parameter,
    referenceOhm: measured.referenceOhm,
    frequenciesHz: measured.frequenciesHz,
    measuredDb,
    predictedDb,
    residualDb,
    values,
    alignment: { ...cable, delayS: hasPhase ? delayS : null },
    scores,
    figures: reflects
      ? figureRows(
          reflectionValues(measuredFigures, hasPhase ? withoutCable(measured, cable) : measured),
          reflectionValues(predictedFigures, predicted),
        )
      : figureRows(peakValues(measuredFigures), peakValues(sweepFigures(predicted))),
    measuredFigures,
    predictedFigures,
    notes,
    warnings,
  };
}

function reflectionValues(figures: SweepFigures, atAntenna: Sweep): FigureValues {
  const dip = pickPoints(atAntenna, [atAntenna.frequenciesHz.indexOf(figures.minHz)]);
  const { impedanceOhm } = sweepFigures(dip);
  return {
    resonanceHz: figures.resonanceHz,
    depthDb: figures.minDb < EXACT_MATCH_DB ? null : figures.minDb,
    resistanceOhm: impedanceOhm?.re,
    reactanceOhm: impedanceOhm?.im,
    swr: figures.swr,
    bandwidth10DbHz: figures.band10Db?.widthHz,
    bandwidth15DbHz: figures.band15Db?.widthHz,
    bandwidthSwr2Hz: figures.bandSwr2?.widthHz,
  };
}

const peakValues = ({ maxHz, maxDb }: SweepFigures): FigureValues => ({
  peakHz: maxHz,
  peakDb: maxDb,
});
