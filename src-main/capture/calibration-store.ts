import { z } from "zod";
import type { CalibrationSummary } from "../../shared/api/capture.ts";
import { idSchema } from "../../shared/api/define.ts";
import type { Step } from "../../shared/api/step.ts";
import { UserError } from "../../shared/errors.ts";
import { calKitSchema, type CalKit } from "../../shared/rf/cal-kit.ts";
import type { Calibration } from "../../shared/rf/calibration.ts";
import type { Documents } from "../project/documents.ts";
import type { Project } from "../project/project.ts";
import { conditionsSchema } from "./conditions.ts";

export const seriesSchema = z
  .object({ re: z.array(z.number()), im: z.array(z.number()) })
  .refine(({ re, im }) => re.length === im.length, "re and im must be equally long");

const common = {
  name: z.string(),
  frequenciesHz: z.array(z.number()).min(1),
  referenceOhm: z.number(),
  tracking: seriesSchema,
};

const termsSchema: z.ZodType<Calibration> = z
  .discriminatedUnion("kind", [
    z.object({ kind: z.literal("thru"), ...common }),
    z.object({
      kind: z.literal("one-port"),
      ...common,
      directivity: seriesSchema,
      sourceMatch: seriesSchema,
    }),
  ])
  .refine(
    (terms) =>
      [
        terms.tracking,
        ...(terms.kind === "thru" ? [] : [terms.directivity, terms.sourceMatch]),
      ].every(({ re }) => re.length === terms.frequenciesHz.length),
    "each term must have one value for each frequency",
  );

const recordSchema = z.object({
  createdAt: z.string(),
  notes: z.string().optional(),
  /** No longer offered or chosen, but kept for the traces that were taken under it. */
  withdrawn: z.boolean().default(false),
  conditions: conditionsSchema,
  kit: calKitSchema,
  terms: termsSchema,
  /** The raw sweep of each standard. */
  standards: z.record(z.string(), seriesSchema),
});
export type CalibrationRecord = z.infer<typeof recordSchema>;
export type StoredCalibration = CalibrationRecord & { id: string };

/** How a scan or a log names the calibration that it runs under. */
export const calibrationReferenceSchema = z.object({ id: idSchema, name: z.string() }).nullable();
export type CalibrationReference = z.infer<typeof calibrationReferenceSchema>;

export const referenceTo = (calibration: StoredCalibration | null): CalibrationReference =>
  calibration && { id: calibration.id, name: calibration.terms.name };

export const calibrationSteps = (reference: CalibrationReference): Step[] =>
  reference ? [{ kind: "calibration", calibrationId: reference.id, name: reference.name }] : [];

export const calibrationRecords = (project: Project): Documents<CalibrationRecord> =>
  project.documents("calibrations", recordSchema);

export const kitRecords = (project: Project): Documents<CalKit> =>
  project.documents("kits", calKitSchema);

/** Newest first. */
export async function calibrationsInUse(project: Project): Promise<StoredCalibration[]> {
  const all = await calibrationRecords(project).all(project.reportDamage);
  return [...all].flatMap(([id, record]) => (record.withdrawn ? [] : { id, ...record })).reverse();
}

export async function storedCalibration(project: Project, id: string): Promise<StoredCalibration> {
  const record = await calibrationRecords(project).get(id);
  if (record) return { id, ...record };
  const known = (await calibrationsInUse(project)).map((calibration) => calibration.id);
  throw new UserError(
    `The project has no calibration "${id}". ${known.length > 0 ? `Choose from ${known.join(", ")}.` : "Calibrate first, in the same project."}`,
  );
}

export function summariseCalibration(stored: StoredCalibration): CalibrationSummary {
  const { id, createdAt, terms, kit } = stored;
  const { origin, analyzer, span, powerDbm, ifBandwidthHz } = stored.conditions;
  const { name, kind } = terms;
  return {
    id,
    name,
    kind,
    origin,
    createdAt,
    analyzer,
    kit: kit.name,
    span,
    powerDbm,
    ifBandwidthHz,
  };
}
