import { z } from "zod";
import { modelSchema } from "../antenna/model.ts";
import { FIGURE_KEYS } from "../compare/figure-keys.ts";
import type { ComparisonSet, FitResult, TrimResult } from "../compare/results.ts";
import {
  cutPlaneSchema,
  idSchema,
  nameSchema,
  noParams,
  notesSchema,
  takes,
  type FileOutput,
  type RequestTable,
} from "./define.ts";

export type * from "../compare/results.ts";
export type { FigureKey, FigureRow } from "../compare/figure-keys.ts";

export const MAX_COMPARED_TRACES = 100;
export const MAX_VARIED_PARAMETERS = 30;

/** A trace of the project. Only `traceId` is needed: the result says what was assumed. */
const measuredSchema = z.object({
  traceId: idSchema,
  /** Overrides what the trace states: one plane for all its cuts, or one for each. */
  planes: z.array(cutPlaneSchema).min(1).max(100).optional(),
  /** Picks among a scan's frequencies, or serves where the cut states none. */
  frequencyHz: z.number().positive().optional(),
});

const publishedSchema = z.object({
  /** Heads the column, such as "Pimpol 2007". */
  source: nameSchema,
  figures: z
    .array(
      z.object({
        key: z.enum(FIGURE_KEYS),
        value: z.number(),
        /** A comparison's title, trace name or plane (`theta=90`). Default: all that have the row. */
        of: z.string().max(500).optional(),
      }),
    )
    .max(1000),
});

const settingsSchema = z.object({
  /** The plane of cuts that state none. Default: the model's E-plane. */
  plane: cutPlaneSchema.optional(),
  /** Only this part of each sweep is used. */
  band: z.object({ startHz: z.number().min(0), stopHz: z.number().positive() }).optional(),
  /** False takes the curves as they are: no cable, no angle or level offset. */
  align: z.boolean().optional(),
  /** A cut's level offset. Default: free, except in a fit to a cut in absolute gain. */
  level: z.enum(["free", "fixed"]).optional(),
  /** The scores' floor: below a cut's peak (default −20), or of a reflection (default −30). */
  floorDb: z.number().min(-200).max(-1).optional(),
  published: publishedSchema.optional(),
});

const measuredListSchema = z.array(measuredSchema).min(1).max(MAX_COMPARED_TRACES);
const againstSchema = z.union([z.object({ model: modelSchema }), z.object({ traceId: idSchema })]);

const comparisonSchema = z.object({
  measured: measuredListSchema,
  against: againstSchema,
  settings: settingsSchema.default({}),
});

/** Bounds are in the parameter's own unit. Default: 20 % either way. */
const variedSchema = z.object({
  name: z.string().min(1).max(200),
  min: z.number().optional(),
  max: z.number().optional(),
});

const fitSchema = z.object({
  model: modelSchema,
  measured: measuredListSchema,
  vary: z.array(variedSchema).min(1).max(MAX_VARIED_PARAMETERS),
  settings: settingsSchema.default({}),
});

export type MeasuredInput = z.infer<typeof measuredSchema>;
export type CompareSettings = z.infer<typeof settingsSchema>;
export type Published = z.infer<typeof publishedSchema>;
export type Varied = z.infer<typeof variedSchema>;
export type ComparisonRequest = z.infer<typeof comparisonSchema>;
export type FitRequest = z.infer<typeof fitSchema>;

/** What the project keeps, each result with the request that gave it. */
export interface LastResults {
  comparison: { request: ComparisonRequest; result: ComparisonSet } | null;
  fit: { request: FitRequest; result: FitResult; trim: TrimResult | null } | null;
}

export const compareRequests = {
  /** Aligns and scores traces against a model or another trace. A job; kept as the last comparison. */
  "compare.run": takes(comparisonSchema).gives<ComparisonSet>(),
  /** The Align button: `compare.run`, which also records the alignment as a step on each trace. */
  "compare.align": takes(comparisonSchema).gives<ComparisonSet>(),
  /** Fits parameters and alignments. A job whose detail is a `FitProgress`; kept as the last fit. */
  "compare.fit": takes(fitSchema).gives<FitResult>(),
  /** Stores the last fit's model in the project as a new one. */
  "compare.saveFitted": takes(z.object({ name: nameSchema.optional() })).gives<{ id: string }>(),
  /** What to change to bring the match to a frequency. A job; without `model`, kept with the last fit. */
  "compare.trim": takes(
    z.object({
      /** Default: the last fit's model. */
      model: modelSchema.optional(),
      /** Default: the model's own frequency. */
      targetHz: z.number().positive().optional(),
      /** Default: those that the last fit varied, or with `model` its lengths. */
      parameters: z.array(z.string()).min(1).max(MAX_VARIED_PARAMETERS).optional(),
    }),
  ).gives<TrimResult>(),
  /** The last comparison and fit, also after a restart. */
  "compare.last": takes(noParams).gives<LastResults>(),
  /** The last comparison or fit as one self-contained HTML file. */
  "compare.report": takes(
    z.object({
      of: z.enum(["comparison", "fit"]),
      title: nameSchema.optional(),
      notes: notesSchema.optional(),
      /** Replaces the published figures that came with the request. */
      published: publishedSchema.optional(),
    }),
  ).gives<FileOutput>(),
} satisfies RequestTable;
