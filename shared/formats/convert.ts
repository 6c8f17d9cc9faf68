import { UserError } from "../errors.ts";
import type { ComplexSeries } from "../numerics/complex.ts";
import { interpolateSeries } from "../numerics/grids.ts";
import type { CalKit, ReflectionStandard } from "../rf/cal-kit.ts";
import { describeFrequencies, solveOnePort, type Calibration } from "../rf/calibration.ts";
import type { Gate } from "../rf/gating.ts";
import { applySteps, describeStep, trustedBandAfter, type Step } from "../steps.ts";
import { isReflection, sweepLevelsDb, type Sweep, type Trace } from "../trace.ts";
import { formatQuantity } from "../units.ts";
import type { WriteFormat } from "./options.ts";
import { writeTraces } from "./write.ts";

export interface Conversion {
  format: WriteFormat;
  outputName: string;
  correction?: {
    standards: Record<ReflectionStandard, Sweep>;
    kit?: CalKit;
    definitions: Partial<Record<ReflectionStandard, Sweep>>;
  };
  gate?: Gate;
}

const CALIBRATION_ID = "files";
const PASSIVE_LIMIT_DB = 0.1;

/** A standard's definition at the measured frequencies. */
function valuesAt(definition: Sweep, frequenciesHz: readonly number[]): ComplexSeries {
  const { name, hasPhase, values, frequenciesHz: ownHz } = definition;
  const covers = ownHz[0]! <= frequenciesHz[0]! + 1 && ownHz.at(-1)! >= frequenciesHz.at(-1)! - 1;
  if (hasPhase && covers) return interpolateSeries(ownHz, values, frequenciesHz);
  throw new UserError(
    `The definition "${name}" needs S11 with phase over ${describeFrequencies(frequenciesHz)}.`,
  );
}

function calibrationOf({
  standards,
  kit,
  definitions,
}: NonNullable<Conversion["correction"]>): Calibration {
  const corrected = Object.entries(standards).find(([, sweep]) => sweep.correctedByAnalyzer);
  if (corrected) {
    throw new UserError(
      `The analyzer had already corrected the ${corrected[0]}. Measure the standards with its correction off.`,
    );
  }
  const defined =
    Object.keys(definitions).length > 0 ? ", defined by files" : kit ? `, kit ${kit.name}` : "";
  const { open, short, load } = standards;
  return solveOnePort(
    standards,
    kit,
    `${open.name}, ${short.name}, ${load.name}${defined}`.slice(0, 200),
    Object.fromEntries(
      Object.entries(definitions).map(([standard, sweep]) => [
        standard,
        valuesAt(sweep, open.frequenciesHz),
      ]),
    ),
  );
}

/** The traces as another file's text, with the first one corrected and gated on the way. */
export function convertTraces(
  traces: readonly [Trace, ...Trace[]],
  { format, outputName, correction, gate }: Conversion,
): { text: string; steps: string[]; warnings: string[] } {
  const calibration = correction && calibrationOf(correction);
  const steps: Step[] = [];
  if (calibration)
    steps.push({ kind: "calibration", calibrationId: CALIBRATION_ID, name: calibration.name });
  if (gate) steps.push({ kind: "gate", ...gate });
  if (steps.length === 0) {
    const { text, warnings } = writeTraces(traces, format, outputName);
    return { text, steps: [], warnings };
  }
  const [raw, ...others] = traces;
  const processed = applySteps(
    raw,
    steps,
    new Map(calibration ? [[CALIBRATION_ID, calibration]] : []),
  );
  const { text, warnings } = writeTraces([processed], format, outputName);
  if (others.length > 0) {
    warnings.push(
      `Only "${raw.name}" was processed, so the file's ${others.length} other traces are left out. --parameter chooses another.`,
    );
  }
  const active =
    processed.kind === "sweep" && isReflection(processed)
      ? sweepLevelsDb(processed).filter((levelDb) => levelDb > PASSIVE_LIMIT_DB)
      : [];
  if (active.length > 0) {
    warnings.push(
      `The result is above 0 dB at ${active.length} points, which no passive antenna gives. Check ${gate ? "that the gate holds the whole reflection" : "the standards and their definitions"}.`,
    );
  }
  const band = trustedBandAfter(raw, steps);
  if (band) {
    const [low, high] = band.map((hz) => formatQuantity(hz, "Hz", 5));
    warnings.push(
      `The gate needs data beyond the sweep, so the result is doubtful below ${low} and above ${high}.`,
    );
  }
  return { text, steps: steps.map(describeStep), warnings };
}
