import type { SweepPlan, SweepResult, SweepRow } from "../../shared/api/capture.ts";
import { sweepFigures } from "../../shared/rf/figures.ts";
import { checkLimitsCovered, judgeLimits } from "../../shared/rf/limit-lines.ts";
import { applySteps, type Step } from "../../shared/steps.ts";
import { sweepLevelsDb, type Sweep } from "../../shared/trace.ts";
import { freshSweep, setUpAnalyzer, sweepTrace } from "./analyzer-steps.ts";
import { chooseCalibration } from "./calibration-choice.ts";
import {
  calibrationSteps,
  referenceTo,
  type CalibrationReference,
  type StoredCalibration,
} from "./calibration-store.ts";
import { runningName } from "./running-name.ts";
import type { CaptureSession } from "./session.ts";

export const sweepSteps = (
  calibration: CalibrationReference,
  { portExtension }: SweepPlan,
): Step[] => [
  ...calibrationSteps(calibration),
  ...(portExtension ? [{ kind: "port-extension", ...portExtension } as const] : []),
];

export function sweepRow(
  raw: Sweep,
  calibration: StoredCalibration | null,
  plan: SweepPlan,
): SweepRow {
  const terms = new Map(calibration ? [[calibration.id, calibration.terms]] : []);
  const sweep = applySteps(raw, sweepSteps(referenceTo(calibration), plan), terms) as Sweep;
  const { resonanceHz, minHz, minDb, band10Db } = sweepFigures(sweep);
  return {
    resonanceHz: resonanceHz ?? minHz,
    depthDb: minDb,
    bandwidthHz: band10Db?.widthHz ?? null,
    verdict: judgeLimits(plan.limits, sweep.frequenciesHz, sweepLevelsDb(sweep)),
  };
}

export async function singleSweep(session: CaptureSession, plan: SweepPlan): Promise<SweepResult> {
  checkLimitsCovered(plan.limits, plan.span.startHz, plan.span.stopHz);
  const { conditions, sweepS } = await setUpAnalyzer(session, plan.parameter, plan);
  const calibration = await chooseCalibration(session, plan.calibration, conditions);
  session.report({ done: 0, total: 1, message: plan.parameter, remainingS: sweepS });
  const raw = sweepTrace(
    plan.name ?? runningName(session.project, "Sweep"),
    conditions,
    await freshSweep(session),
    {
      createdAt: new Date().toISOString(),
      notes: plan.notes,
    },
  );
  return {
    traceId: await session.project.traces.add(raw, sweepSteps(referenceTo(calibration), plan)),
    calibration: calibration?.terms.name ?? null,
    figures: sweepRow(raw, calibration, plan),
    warnings: [...session.warnings],
  };
}
