import { z } from "zod";
import type { FrequencySpan } from "../ranges.ts";
import type { TimeResponse } from "../rf/time-domain.ts";
import type {
  CutPlane,
  Pattern,
  Polarisation,
  Provenance,
  SweepParameter,
  Trace,
} from "../trace.ts";
import { idSchema, nameSchema, notesSchema, takes, type RequestTable } from "./define.ts";
import { stepSchema, type Step } from "./step.ts";

/** What a trace holds, without its numbers. */
export type TraceOutline = { provenance: Provenance; span: FrequencySpan | null } & (
  | { kind: "sweep"; parameter: SweepParameter; hasPhase: boolean }
  | {
      kind: "pattern";
      scale: Pattern["scale"];
      /** Of the first cut. */
      angles: number;
      plane: CutPlane | null;
      polarisation: Polarisation | null;
      preferredHz: number | null;
    }
);

/** A line in the project's list of traces. */
export type TraceSummary = TraceOutline & {
  id: string;
  name: string;
  notes: string;
  colour: string;
  visible: boolean;
  steps: Step[];
  /** Changes whenever `trace.get` would give something new. */
  revision: number;
};

export interface TraceData {
  trace: Trace;
  /** After gating, the data outside this band is doubtful. */
  trustedBandHz: [number, number] | null;
}

export const colourSchema = z.string().regex(/^#[0-9a-f]{6}$/i);
const oneTrace = z.object({ id: idSchema });

export const traceRequests = {
  /** The trace with its steps applied. `nearHz` keeps only a pattern's cuts nearest to it. */
  "trace.get": takes(
    oneTrace.extend({ nearHz: z.number().optional(), raw: z.boolean().default(false) }),
  ).gives<TraceData>(),
  /** The response against time, before any gate; for a scan, at its strongest angle. */
  "trace.timeResponse": takes(oneTrace).gives<TimeResponse>(),
  /** Changes what is given. `steps` replaces the list, and is refused if it cannot be applied. */
  "trace.update": takes(
    oneTrace.extend({
      name: nameSchema.optional(),
      notes: notesSchema.optional(),
      colour: colourSchema.optional(),
      visible: z.boolean().optional(),
      steps: z.array(stepSchema).max(50).optional(),
    }),
  ).gives<null>(),
  /** Takes the trace off the list. Its files stay, so `trace.restore` can undo this. */
  "trace.delete": takes(oneTrace).gives<null>(),
  "trace.restore": takes(oneTrace).gives<null>(),
} satisfies RequestTable;
