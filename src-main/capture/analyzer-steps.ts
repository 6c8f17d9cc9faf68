import type { StimulusRequest } from "../../shared/api/capture.ts";
import type { ComplexSeries } from "../../shared/numerics/complex.ts";
import { spanFrequenciesHz } from "../../shared/ranges.ts";
import type { Provenance, Sweep } from "../../shared/trace.ts";
import { provenanceOf, type Conditions } from "./conditions.ts";
import { retrying } from "./retry.ts";
import type { CaptureSession } from "./session.ts";

export interface SetUp {
  conditions: Conditions;
  sweepS: number;
}

export async function setUpAnalyzer(
  session: CaptureSession,
  parameter: Conditions["parameter"],
  { span, powerDbm, ifBandwidthHz, averages }: StimulusRequest,
): Promise<SetUp> {
  const { analyzer, signal } = session;
  const settings = await retrying(session, () =>
    analyzer.configure({ parameter, span, powerDbm, ifBandwidthHz, averages }, signal),
  );
  for (const note of settings.notes) session.inform(note);
  for (const warning of settings.warnings) session.warn(warning);
  const { name, identity, firmware, bridge, virtual } = analyzer.info;
  return {
    sweepS: settings.sweepS,
    conditions: {
      origin: virtual ? "virtual-bench" : "measured",
      analyzer: name,
      identity,
      firmware,
      bridge,
      parameter,
      span: settings.span,
      powerDbm: settings.powerDbm,
      ifBandwidthHz: settings.ifBandwidthHz,
      averages: settings.averages,
      correctedByAnalyzer: settings.corrected,
    },
  };
}

export async function freshSweep(session: CaptureSession): Promise<ComplexSeries> {
  const { values, warnings } = await retrying(session, () =>
    session.analyzer.sweep(session.signal),
  );
  for (const warning of warnings) session.warn(warning);
  return values;
}

export function sweepTrace(
  name: string,
  conditions: Conditions,
  values: ComplexSeries,
  provenance: Pick<Provenance, "createdAt" | "notes" | "details">,
): Sweep {
  return {
    kind: "sweep",
    name,
    provenance: provenanceOf(conditions, provenance),
    parameter: conditions.parameter,
    frequenciesHz: spanFrequenciesHz(conditions.span),
    values,
    hasPhase: true,
    referenceOhm: 50,
    correctedByAnalyzer: conditions.correctedByAnalyzer,
  };
}
