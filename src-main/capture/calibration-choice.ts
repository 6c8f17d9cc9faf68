import { UserError } from "../../shared/errors.ts";
import { spanFrequenciesHz } from "../../shared/ranges.ts";
import { coversFrequencies } from "../../shared/rf/calibration.ts";
import type { Provenance } from "../../shared/trace.ts";
import {
  calibrationsInUse,
  storedCalibration,
  type StoredCalibration,
} from "./calibration-store.ts";
import { conditionDetails, describeSpan, provenanceOf, type Conditions } from "./conditions.ts";
import type { CaptureSession } from "./session.ts";

const KIND_FOR = { S11: "one-port", S21: "thru" } as const;
const STALE_AFTER_H = 24;

/** Why data of this provenance was not taken on the calibrated set-up, if it says so. */
export function setUpMisfit(
  { conditions }: StoredCalibration,
  data: Provenance,
): string | undefined {
  if ((conditions.origin === "virtual-bench") !== (data.origin === "virtual-bench")) {
    return "only one of the two comes from the virtual bench";
  }
  const calibrated = conditionDetails(conditions);
  // A step of the source's attenuator changes the error terms; the bandwidth changes only noise.
  for (const label of ["Instrument", "Power"]) {
    const value = data.details?.[label];
    if (value !== undefined && value !== calibrated[label]) {
      return `it was made with the ${label.toLowerCase()} ${calibrated[label]}, not ${value}`;
    }
  }
  return undefined;
}

function misfit(calibration: StoredCalibration, conditions: Conditions): string | undefined {
  const { terms } = calibration;
  if (terms.kind !== KIND_FOR[conditions.parameter]) {
    return `a ${terms.kind} calibration does not correct ${conditions.parameter}`;
  }
  if (conditions.correctedByAnalyzer) {
    return "the analyzer's own correction is on, and data must not be corrected twice";
  }
  if (!coversFrequencies(terms, spanFrequenciesHz(conditions.span))) {
    return `it holds for ${describeSpan(calibration.conditions.span)}, not for ${describeSpan(conditions.span)}`;
  }
  return setUpMisfit(calibration, provenanceOf(conditions, {}));
}

function announce(session: CaptureSession, calibration: StoredCalibration, now: Conditions): void {
  const { name } = calibration.terms;
  const ageH = (Date.now() - Date.parse(calibration.createdAt)) / 3_600_000;
  if (ageH > STALE_AFTER_H) {
    session.warn(
      `The calibration "${name}" is over a day old. Repeat it if a cable has been moved since.`,
    );
  }
  if (calibration.conditions.ifBandwidthHz !== now.ifBandwidthHz) {
    session.warn(
      `The calibration "${name}" was made at an IF bandwidth of ${calibration.conditions.ifBandwidthHz} Hz, and is used at ${now.ifBandwidthHz} Hz.`,
    );
  }
}

/** The project's newest calibration that holds under these conditions. */
export async function fittingCalibration(
  session: CaptureSession,
  conditions: Conditions,
): Promise<StoredCalibration | undefined> {
  return (await calibrationsInUse(session.project)).find((each) => !misfit(each, conditions));
}

/** `choice` is `auto`, `none` or an id. A named one that does not fit is refused. */
export async function chooseCalibration(
  session: CaptureSession,
  choice: string,
  conditions: Conditions,
): Promise<StoredCalibration | null> {
  if (choice === "none") return null;
  const candidates =
    choice === "auto"
      ? (await calibrationsInUse(session.project)).filter(
          ({ terms }) => terms.kind === KIND_FOR[conditions.parameter],
        )
      : [await storedCalibration(session.project, choice)];
  const fitting = candidates.find((candidate) => !misfit(candidate, conditions));
  if (fitting) announce(session, fitting, conditions);
  const [newest] = candidates;
  if (fitting || !newest) return fitting ?? null;
  const reason = `The calibration "${newest.terms.name}" does not apply: ${misfit(newest, conditions)}.`;
  if (choice !== "auto") throw new UserError(`${reason} Change the settings, or calibrate again.`);
  session.warn(
    conditions.correctedByAnalyzer ? reason : `${reason} This measurement is uncalibrated.`,
  );
  return null;
}
