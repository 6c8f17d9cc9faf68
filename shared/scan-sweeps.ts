// A scan is stored as one cut for each frequency; these read it the other way, as a sweep at each angle.
import { UserError } from "./errors.ts";
import { toDegrees, toRadians } from "./numerics/angles.ts";
import { abs, arg, polar, toSeries, valueAt, type ComplexSeries } from "./numerics/complex.ts";
import { amplitudeToDb, dbToAmplitude } from "./numerics/decibels.ts";
import { patternFrequenciesHz, type Pattern, type Sweep } from "./trace.ts";

/** The scan's frequencies, in the order of its cuts. */
export function scanFrequenciesHz(pattern: Pattern): number[] {
  const frequenciesHz = patternFrequenciesHz(pattern);
  const angles = pattern.cuts[0]?.anglesDeg.length;
  const isScan = pattern.cuts.every(
    (cut, index) => cut.frequencyHz === frequenciesHz[index] && cut.phasesDeg?.length === angles,
  );
  if (!isScan) {
    throw new UserError(
      `"${pattern.name}" does not hold a complex sweep at each angle. Scan with a span of frequencies.`,
    );
  }
  return frequenciesHz;
}

function valuesAtAngle(pattern: Pattern, angleIndex: number): ComplexSeries {
  return toSeries(
    pattern.cuts.map((cut) =>
      polar(dbToAmplitude(cut.levelsDb[angleIndex]!), toRadians(cut.phasesDeg![angleIndex]!)),
    ),
  );
}

export function sweepAtAngle(pattern: Pattern, angleIndex: number): Sweep {
  return {
    kind: "sweep",
    name: pattern.name,
    provenance: pattern.provenance,
    parameter: "S21",
    frequenciesHz: scanFrequenciesHz(pattern),
    values: valuesAtAngle(pattern, angleIndex),
    hasPhase: true,
    referenceOhm: 50,
  };
}

/** Changes the sweep at every angle. Call `scanFrequenciesHz` first, which checks the shape. */
export function mapScanSweeps(
  pattern: Pattern,
  change: (values: ComplexSeries) => ComplexSeries,
): Pattern {
  const anglesDeg = pattern.cuts[0]?.anglesDeg ?? [];
  const sweeps = anglesDeg.map((_, angleIndex) => change(valuesAtAngle(pattern, angleIndex)));
  const cuts = pattern.cuts.map((cut, index) => ({
    ...cut,
    levelsDb: sweeps.map((sweep) => amplitudeToDb(abs(valueAt(sweep, index)))),
    phasesDeg: sweeps.map((sweep) => toDegrees(arg(valueAt(sweep, index)))),
  }));
  return { ...pattern, cuts };
}
