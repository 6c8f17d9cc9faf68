import { z } from "zod";
import { frequencySpanSchema } from "../../shared/api/define.ts";
import { spanFrequenciesHz, type FrequencySpan } from "../../shared/ranges.ts";
import { describeFrequencies } from "../../shared/rf/calibration.ts";
import { ORIGIN_LABELS, type Provenance } from "../../shared/trace.ts";
import { formatQuantity } from "../../shared/units.ts";

/** The analyzer and its settings, as read back when a measurement began. */
export const conditionsSchema = z.object({
  origin: z.enum(["measured", "virtual-bench"]),
  analyzer: z.string(),
  identity: z.string(),
  firmware: z.string(),
  bridge: z.string(),
  parameter: z.enum(["S11", "S21"]),
  span: frequencySpanSchema,
  powerDbm: z.number(),
  ifBandwidthHz: z.number(),
  averages: z.number(),
  correctedByAnalyzer: z.boolean(),
});
export type Conditions = z.infer<typeof conditionsSchema>;

export const describeSpan = (span: FrequencySpan): string =>
  describeFrequencies(spanFrequenciesHz(span));

/** All that bears on the numbers, as a trace's provenance words it. */
export function conditionDetails(conditions: Conditions): Record<string, string> {
  return {
    Instrument: conditions.identity,
    Firmware: conditions.firmware,
    Stimulus: describeSpan(conditions.span),
    Power: `${conditions.powerDbm} dBm`,
    "IF bandwidth": formatQuantity(conditions.ifBandwidthHz, "Hz"),
    Averages: String(conditions.averages),
    "Analyzer correction": conditions.correctedByAnalyzer ? "on" : "off",
  };
}

/** Such as `Power was -10 dBm, and is now -5 dBm`, for each entry that differs. */
export function differences(before: Record<string, string>, now: Record<string, string>): string[] {
  return Object.keys(before)
    .filter((label) => before[label] !== now[label])
    .map((label) => `${label} was ${before[label]}, and is now ${now[label]}`);
}

export function changedConditions(before: Conditions, now: Conditions): string[] {
  const all = (conditions: Conditions): Record<string, string> => ({
    "The origin": ORIGIN_LABELS[conditions.origin],
    ...conditionDetails(conditions),
  });
  return differences(all(before), all(now));
}

export function provenanceOf(
  conditions: Conditions,
  { createdAt, notes, details }: Pick<Provenance, "createdAt" | "notes" | "details">,
): Provenance {
  return {
    origin: conditions.origin,
    source: conditions.analyzer,
    createdAt,
    details: { ...conditionDetails(conditions), Bridge: conditions.bridge, ...details },
    notes,
  };
}
