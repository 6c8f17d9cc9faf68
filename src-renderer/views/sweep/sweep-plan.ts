import { z } from "zod";
import { remembered } from "../../state/remembered.ts";

const limitSchema = z.object({
  kind: z.enum(["max", "min"]),
  startHz: z.number(),
  stopHz: z.number(),
  levelDb: z.number(),
});

export const sweepPlan = remembered(
  "sweep",
  z.object({
    parameter: z.enum(["S11", "S21"]).default("S11"),
    limits: limitSchema.array().default([]),
    bandwidthAtDb: z.number().default(-10),
    everyS: z.number().default(10),
    count: z.int().optional(),
  }),
  "project",
);
