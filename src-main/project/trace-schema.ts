import { z } from "zod";
import { cutPlaneSchema } from "../../shared/api/define.ts";
import { stepSchema } from "../../shared/api/step.ts";
import { colourSchema, type TraceOutline } from "../../shared/api/trace.ts";
import { ORIGINS, POLARISATIONS, SWEEP_PARAMETERS, type Trace } from "../../shared/trace.ts";

const numbers = z.array(z.number());
const scaleSchema = z.enum(["relative", "gain", "realised-gain"]);

const provenanceSchema = z.object({
  origin: z.enum(ORIGINS),
  source: z.string(),
  createdAt: z.string().optional(),
  details: z.record(z.string(), z.string()).optional(),
  notes: z.string().optional(),
});

const common = {
  name: z.string(),
  provenance: provenanceSchema,
  correctedByAnalyzer: z.boolean().optional(),
};

const sweepSchema = z
  .object({
    kind: z.literal("sweep"),
    ...common,
    parameter: z.enum(SWEEP_PARAMETERS),
    frequenciesHz: numbers,
    values: z.object({ re: numbers, im: numbers }),
    hasPhase: z.boolean(),
    referenceOhm: z.number(),
    realised: z.boolean().optional(),
  })
  .refine(
    ({ frequenciesHz, values }) =>
      [values.re, values.im].every((part) => part.length === frequenciesHz.length),
    "there must be one value for each frequency",
  );

const cutSchema = z
  .object({
    label: z.string(),
    frequencyHz: z.number().optional(),
    plane: cutPlaneSchema.optional(),
    polarisation: z.enum(POLARISATIONS).optional(),
    anglesDeg: numbers,
    levelsDb: numbers,
    phasesDeg: numbers.optional(),
  })
  .refine(
    ({ anglesDeg, levelsDb, phasesDeg = levelsDb }) =>
      [levelsDb, phasesDeg].every((part) => part.length === anglesDeg.length),
    "there must be one level for each angle",
  );

/** The file in `raw/`. */
export const traceSchema: z.ZodType<Trace> = z.discriminatedUnion("kind", [
  sweepSchema,
  z.object({
    kind: z.literal("pattern"),
    ...common,
    scale: scaleSchema,
    cuts: z.array(cutSchema),
    preferredHz: z.number().optional(),
  }),
]);

const commonOutline = {
  provenance: provenanceSchema,
  span: z.object({ startHz: z.number(), stopHz: z.number(), points: z.number() }).nullable(),
};

const outlineSchema: z.ZodType<TraceOutline> = z.discriminatedUnion("kind", [
  z.object({
    kind: z.literal("sweep"),
    ...commonOutline,
    parameter: z.enum(SWEEP_PARAMETERS),
    hasPhase: z.boolean(),
  }),
  z.object({
    kind: z.literal("pattern"),
    ...commonOutline,
    scale: scaleSchema,
    angles: z.number(),
    plane: cutPlaneSchema.nullable(),
    polarisation: z.enum(POLARISATIONS).nullable(),
    preferredHz: z.number().nullable(),
  }),
]);

/** The file in `traces/`: all that the user can change, and enough to list it without its data. */
export const traceEntrySchema = z.object({
  name: z.string(),
  notes: z.string(),
  colour: colourSchema,
  visible: z.boolean(),
  deleted: z.boolean(),
  steps: z.array(stepSchema),
  outline: outlineSchema,
});
export type TraceEntry = z.infer<typeof traceEntrySchema>;
