import { z } from "zod";
import { idSchema, nameSchema } from "./define.ts";

/** A change that is recorded on top of a raw trace, and can be undone. */
export const stepSchema = z.discriminatedUnion("kind", [
  /** `calibrationId` names a document in the project's `calibrations`. */
  z.object({ kind: z.literal("calibration"), calibrationId: idSchema, name: nameSchema }),
  /** Takes away a cable of this one-way delay and loss. It also records a sweep's alignment. */
  z.object({
    kind: z.literal("port-extension"),
    delayS: z.number(),
    lossDb: z.number(),
    lossAtHz: z.number().positive().optional(),
  }),
  z.object({ kind: z.literal("gate"), startS: z.number(), stopS: z.number() }),
  /** Puts the peak of each cut at 0 dB. */
  z.object({ kind: z.literal("normalise") }),
  /** Takes away a cut's offsets, then undoes a table that turned the other way. */
  z.object({
    kind: z.literal("alignment"),
    angleDeg: z.number(),
    levelDb: z.number(),
    mirrored: z.boolean(),
  }),
  /** Adds an offset at each frequency that turns a pattern's levels into dBi. */
  z.object({
    kind: z.literal("gain-scale"),
    name: nameSchema,
    scale: z.enum(["gain", "realised-gain"]),
    frequenciesHz: z.array(z.number()).min(1),
    offsetsDb: z.array(z.number()).min(1),
  }),
]);

export type Step = z.infer<typeof stepSchema>;
