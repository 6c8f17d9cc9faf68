import { z } from "zod";
import { scanPlanSchema } from "../../../shared/api/capture.ts";
import type { Documents } from "../../project/documents.ts";
import type { Journal } from "../../project/journal.ts";
import type { Project } from "../../project/project.ts";
import { calibrationReferenceSchema, seriesSchema } from "../calibration-store.ts";
import { conditionsSchema } from "../conditions.ts";

const recordSchema = z.object({
  name: z.string(),
  startedAt: z.string(),
  resumedAt: z.array(z.string()),
  /** Still `running` after a crash: the legs and their traces are then behind the journal. */
  state: z.enum(["running", "stopped", "dismissed", "finished"]),
  plan: scanPlanSchema,
  conditions: conditionsSchema,
  /** The analyzer's front panel as it was found, in its driver's own form. */
  panel: z.unknown().optional(),
  calibration: calibrationReferenceSchema,
  table: z.object({
    name: z.string(),
    address: z.string(),
    settleS: z.number(),
    /** Where it stood when the scan began. */
    startDeg: z.number(),
    zero: z.object({ readingDeg: z.number(), id: z.string().nullable() }),
    zeroLost: z.boolean(),
  }),
  legs: z.array(
    z.object({
      traceId: z.string().nullable(),
      done: z.int(),
      drift: z.object({ levelDb: z.number(), phaseDeg: z.number() }).nullable(),
    }),
  ),
});
export type ScanRecord = z.infer<typeof recordSchema>;

const stopSchema = z.object({
  leg: z.int().min(0),
  /** The angle's place in the plan, or `drift` for the return to the first one. */
  index: z.union([z.int().min(0), z.literal("drift")]),
  at: z.string(),
  targetDeg: z.number(),
  /** As the table read it back. */
  angleDeg: z.number(),
  values: seriesSchema,
});
/** One line of a scan's journal: the raw sweep at one stop of the table. */
export type ScanStop = z.infer<typeof stopSchema>;

export const scanRecords = (project: Project): Documents<ScanRecord> =>
  project.documents("scans", recordSchema);

export const scanJournal = (project: Project, id: string): Journal<ScanStop> =>
  project.journal("scans", id, stopSchema);
