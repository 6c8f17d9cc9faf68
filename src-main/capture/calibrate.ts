import type { StimulusRequest } from "../../shared/api/capture.ts";
import { UserError } from "../../shared/errors.ts";
import { abs, fromSeries, type ComplexSeries } from "../../shared/numerics/complex.ts";
import { amplitudeToDb } from "../../shared/numerics/decibels.ts";
import { spanFrequenciesHz } from "../../shared/ranges.ts";
import { IDEAL_KIT, REFLECTION_STANDARDS, type CalKit } from "../../shared/rf/cal-kit.ts";
import {
  solveOnePort,
  solveThru,
  type Calibration,
  type StandardSweep,
} from "../../shared/rf/calibration.ts";
import { freshSweep, setUpAnalyzer } from "./analyzer-steps.ts";
import { calibrationRecords, type StoredCalibration } from "./calibration-store.ts";
import { haveOperator, type CaptureSession } from "./session.ts";

export interface CalibrationPlan extends StimulusRequest {
  kind: Calibration["kind"];
  kit?: CalKit;
  name?: string;
  notes?: string;
}

/** No working test port is matched as badly as this; standards taken in the wrong order are. */
const WORST_SOURCE_MATCH = 0.7;
/** Two cables lose far less; what is left is leakage between ports that are not joined. */
const WEAKEST_THRU_DB = -50;

function meanMagnitude(series: ComplexSeries): number {
  return fromSeries(series).reduce((sum, value) => sum + abs(value), 0) / series.re.length;
}

function doubtAbout(terms: Calibration): string | undefined {
  if (terms.kind === "thru") {
    const levelDb = amplitudeToDb(meanMagnitude(terms.tracking));
    if (levelDb >= WEAKEST_THRU_DB) return undefined;
    return `The thru reads ${levelDb.toFixed(0)} dB. Unless there is an attenuator in the path, the cables were not joined: calibrate again.`;
  }
  if (meanMagnitude(terms.sourceMatch) <= WORST_SOURCE_MATCH) return undefined;
  return "The standards give an unlikely source match. Check their order, their connectors and the kit, and calibrate again.";
}

const instructionFor = (standard: string): string =>
  standard === "thru"
    ? "Join the cables of port 1 and port 2 with the thru, where the antennas will go."
    : `Connect the ${standard.toUpperCase()} to the end of port 1's cable.`;

/** Guides the operator through the standards, with a fresh sweep of each. */
export async function calibrate(
  session: CaptureSession,
  plan: CalibrationPlan,
): Promise<StoredCalibration> {
  const isThru = plan.kind === "thru";
  const kit = plan.kit ?? session.virtual?.kit ?? IDEAL_KIT;
  const { conditions } = await setUpAnalyzer(session, isThru ? "S21" : "S11", plan);
  if (conditions.correctedByAnalyzer) {
    throw new UserError(
      "The analyzer's own correction is on, and a second one must not be laid over it. Measure with it as it is, or turn CORRECTION off in the analyzer's CAL menu and calibrate again.",
    );
  }

  const needed = isThru ? (["thru"] as const) : REFLECTION_STANDARDS;
  const standards: Record<string, ComplexSeries> = {};
  for (const [done, standard] of needed.entries()) {
    session.report({ done, total: needed.length, message: `The ${standard}` });
    await haveOperator(session, instructionFor(standard), { port1: standard });
    standards[standard] = await freshSweep(session);
  }

  const frequenciesHz = spanFrequenciesHz(conditions.span);
  const swept = (standard: string): StandardSweep => ({
    frequenciesHz,
    values: standards[standard]!,
  });
  const records = calibrationRecords(session.project);
  const id = await records.newId(plan.name ?? plan.kind);
  const name = plan.name ?? `${isThru ? "Thru" : "One-port"} ${parseInt(id)}`;
  const terms = isThru
    ? solveThru(swept("thru"), kit, name)
    : solveOnePort({ open: swept("open"), short: swept("short"), load: swept("load") }, kit, name);
  const doubt = doubtAbout(terms);
  if (doubt) session.warn(doubt);

  const createdAt = new Date().toISOString();
  const record = {
    createdAt,
    notes: plan.notes,
    withdrawn: false,
    conditions,
    kit,
    terms,
    standards,
  };
  await records.put(id, record);
  return { id, ...record };
}
