import type { GainMethod, GainSetup } from "../../shared/api/capture.ts";
import { UserError } from "../../shared/errors.ts";
import { mismatchDb } from "../../shared/pattern/gain.ts";
import { describeFrequencies, sameFrequencies } from "../../shared/rf/calibration.ts";
import type { Sweep, SweepParameter, Trace } from "../../shared/trace.ts";

/** Gives a trace with its steps applied, and the id of the calibration among them. */
export type LoadTrace = (id: string) => Promise<{ trace: Trace; calibrationId?: string }>;

type Loaded = Sweep & { calibrationId?: string };

export interface GainInputs {
  frequenciesHz: number[];
  transmissions: Sweep[];
  /** Of antennas A, B and C. */
  reflections: (Sweep | undefined)[];
  standard: Sweep | number | undefined;
  warnings: string[];
}

const DOUBTFUL_MISMATCH_DB = -10;

const PAIRS: Record<GainMethod, string[]> = {
  substitution: ["the antenna under test", "the standard"],
  "two-antenna": ["the pair"],
  "three-antenna": ["A with B", "A with C", "B with C"],
};

export async function loadSweep(
  load: LoadTrace,
  id: string,
  ...parameters: SweepParameter[]
): Promise<Loaded> {
  const { trace, calibrationId } = await load(id);
  if (trace.kind === "sweep" && parameters.includes(trace.parameter))
    return { ...trace, calibrationId };
  throw new UserError(
    `"${trace.name}" holds ${trace.kind === "sweep" ? trace.parameter : "a pattern"}, where a sweep of ${parameters[0]} is needed. Choose another trace.`,
  );
}

export function checkGainSetup({ method, distanceM, standard }: GainSetup): void {
  if (method === "substitution" && !standard) {
    throw new UserError("A substitution needs the gain of the standard antenna (--standard).");
  }
  if (method !== "substitution" && distanceM === undefined) {
    throw new UserError(
      `The ${method} method needs the distance between the antennas (--distance).`,
    );
  }
}

function checkAlike([first, ...others]: Loaded[]): void {
  for (const other of others) {
    if (!sameFrequencies(first!.frequenciesHz, other.frequenciesHz)) {
      throw new UserError(
        `"${first!.name}" covers ${describeFrequencies(first!.frequenciesHz)}, but "${other.name}" ${describeFrequencies(other.frequenciesHz)}. Measure them at the same frequencies.`,
      );
    }
    if (isCorrected(first!) !== isCorrected(other)) {
      throw new UserError(
        `Only one of "${first!.name}" and "${other.name}" is calibrated. Use traces that were corrected alike.`,
      );
    }
  }
}

const isCorrected = (sweep: Loaded): boolean =>
  sweep.calibrationId !== undefined || sweep.correctedByAnalyzer === true;

/** Of a file nobody can tell. */
const isKnownRaw = (sweep: Loaded): boolean =>
  ["measured", "virtual-bench"].includes(sweep.provenance.origin) && !isCorrected(sweep);

export async function loadGainInputs(
  load: LoadTrace,
  setup: GainSetup,
  transmissionIds: string[],
): Promise<GainInputs> {
  checkGainSetup(setup);
  const { method, cableLossDb } = setup;
  if (transmissionIds.length !== PAIRS[method].length) {
    throw new UserError(
      `The ${method} method takes one S21 sweep each of: ${PAIRS[method].join("; ")}. It was given ${transmissionIds.length}.`,
    );
  }
  const transmissions = await Promise.all(
    transmissionIds.map((id) => loadSweep(load, id, "S21", "S12")),
  );
  checkAlike(transmissions);
  const { frequenciesHz } = transmissions[0]!;
  const { a, b, c } = setup.reflections;
  const reflections = await Promise.all(
    [a, b, c].map((id) => (id ? loadSweep(load, id, "S11", "S22") : undefined)),
  );
  const stated = method === "substitution" ? setup.standard : undefined;
  const standard =
    stated &&
    ("gainDbi" in stated ? stated.gainDbi : await loadSweep(load, stated.traceId, "gain"));

  const warnings = reflections.flatMap((reflection) =>
    reflection && isKnownRaw(reflection)
      ? `"${reflection.name}" is uncalibrated, so the mismatch taken from it is doubtful.`
      : [],
  );
  for (const reflection of reflections.filter((each) => each !== undefined)) {
    const worstDb = mismatchDb(reflection, frequenciesHz).reduce((a, b) => Math.min(a, b));
    if (worstDb >= DOUBTFUL_MISMATCH_DB) continue;
    warnings.push(
      `"${reflection.name}" shows up to ${(-worstDb).toFixed(0)} dB of mismatch. Where it is over ${-DOUBTFUL_MISMATCH_DB} dB, an error of 0.01 in S11 moves the gain by about 1 dB or more.`,
    );
  }
  if (method !== "substitution" && cableLossDb === 0 && isKnownRaw(transmissions[0]!)) {
    warnings.push(
      "With no thru calibration and no cable loss given, half of the cables' loss is in the gain.",
    );
  }
  if (method !== "substitution" && cableLossDb !== 0 && isCorrected(transmissions[0]!)) {
    warnings.push(
      `A cable loss of ${cableLossDb} dB was added on top of the calibration. That is right only for cable that the thru did not include.`,
    );
  }
  if (typeof standard === "number" && frequenciesHz.length > 1) {
    warnings.push(
      `The standard is taken to have ${standard} dBi over the whole span. Give its gain table where that is not so.`,
    );
  }
  return { frequenciesHz, transmissions, reflections, standard, warnings };
}
