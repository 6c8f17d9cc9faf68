import { z } from "zod";
import type { Model } from "../antenna/model.ts";
import {
  FREQUENCY_UNITS,
  VALUE_FORMS,
  WRITE_FORMATS,
  type Question,
  type ReadNotes,
} from "../formats/options.ts";
import type { FileSummary } from "../formats/summary.ts";
import { calKitSchema } from "../rf/cal-kit.ts";
import { SWEEP_PARAMETERS, type Trace } from "../trace.ts";
import {
  cutPlaneSchema,
  fileInputSchema,
  idSchema,
  takes,
  type FileOutput,
  type RequestTable,
} from "./define.ts";

/** `ReadOptions`, which describes each field, and the ground to put under a deck. */
export const readOptionsSchema = z.object({
  kind: z.enum(["sweep", "pattern"]).optional(),
  parameter: z.enum(SWEEP_PARAMETERS).optional(),
  columns: z.array(z.int().min(1)).min(2).max(1000).optional(),
  values: z.enum(VALUE_FORMS).optional(),
  frequencyUnit: z.enum(FREQUENCY_UNITS).optional(),
  angleUnit: z.enum(["deg", "rad"]).optional(),
  decimal: z.enum(["point", "comma"]).optional(),
  encoding: z.string().max(40).optional(),
  referenceOhm: z.number().positive().optional(),
  frequencyHz: z.number().positive().optional(),
  plane: cutPlaneSchema.optional(),
  mirror: z.boolean().optional(),
  ground: z.enum(["free-space", "perfect"]).optional(),
});
export type FileOptions = z.infer<typeof readOptionsSchema>;

export interface FileNotes extends ReadNotes {
  fileName: string;
  /** For people, such as "Touchstone 1, 2 ports". */
  format: string;
}

/** What a file holds, and how it was read. */
export type FileReport = FileNotes & FileSummary;

/** A choice that the file leaves open: one of the reader's, or the ground under a deck. */
export type FileQuestion = Omit<Question, "option"> & { option: Question["option"] | "ground" };

export interface FilePreview {
  /** By the best guess, where there are questions. */
  report: FileReport;
  /** Empty for a model. Long traces are thinned for drawing. */
  traces: Trace[];
  /** Each must be answered, as `options[question.option] = choice.value`, before an import. */
  questions: FileQuestion[];
  /** The file's first lines. */
  excerpt: string;
}

export interface FileImport extends FileNotes {
  /** The project's new traces. The first is the one that `report` describes. */
  traceIds: string[];
  /** What a deck or model file became. */
  model: Model | null;
}

export interface FileConversion extends ReadNotes {
  output: FileOutput;
  /** What was done to the data on the way, such as a correction or a gate. */
  steps: string[];
}

const reading = { file: fileInputSchema, options: readOptionsSchema.default({}) };
const standards = z.object({
  open: fileInputSchema,
  short: fileInputSchema,
  load: fileInputSchema,
});

export const fileRequests = {
  /** Figures, assumptions and warnings. An ambiguous file is refused, naming the flag that settles it. */
  "file.inspect": takes(z.object(reading)).gives<FileReport>(),

  /** Reads by the best guess and stores nothing. With no `questions`, import at once. */
  "file.preview": takes(z.object(reading)).gives<FilePreview>(),

  /** Adds the file's traces (all, or those at `traceIndexes`) to the project; a deck becomes a model. */
  "file.import": takes(
    z.object({ ...reading, traceIndexes: z.array(z.int().min(0)).min(1).optional() }),
  ).gives<FileImport>(),

  /** A trace as a file, with its steps applied unless `raw`. Touchstone takes sweeps and MSI patterns. */
  "file.export": takes(
    z.object({
      traceId: idSchema,
      format: z.enum(["touchstone", "csv", "msi"]),
      raw: z.boolean().default(false),
    }),
  ).gives<FileOutput>(),

  /** One file as another, with a one-port correction and then a time gate on the way. Stores nothing. */
  "file.convert": takes(
    z.object({
      ...reading,
      /** Its extension chooses the format, unless `format` does. */
      outputName: z.string().min(1),
      format: z.enum(WRITE_FORMATS).optional(),
      /** The standards as measured. They count as ideal, unless a kit or a file of each defines them. */
      calibration: standards
        .extend({ kit: calKitSchema.optional(), definitions: standards.partial().default({}) })
        .optional(),
      gate: z.object({ startS: z.number(), stopS: z.number() }).optional(),
    }),
  ).gives<FileConversion>(),
} satisfies RequestTable;
