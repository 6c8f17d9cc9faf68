import { z } from "zod";
import { MAX_FREQUENCIES } from "../ranges.ts";

/** One request: the schema that its parameters must meet, and the type of its result. */
export interface RequestSpec<Schema extends z.ZodType = z.ZodType, Result = unknown> {
  params: Schema;
  /** Never set; it only carries the type. */
  result?: Result;
}

export type RequestTable = Record<string, RequestSpec>;

/** `takes(z.object({ id: z.string() })).gives<Trace>()` */
export function takes<Schema extends z.ZodType>(
  params: Schema,
): { gives<Result>(): RequestSpec<Schema, Result> } {
  return { gives: () => ({ params }) };
}

/** What a caller sends. */
export type InputOf<Spec extends RequestSpec> = z.input<Spec["params"]>;
/** What a handler receives, with defaults filled in. */
export type ParamsOf<Spec extends RequestSpec> = z.output<Spec["params"]>;
export type ResultOf<Spec> = Spec extends RequestSpec<z.ZodType, infer Result> ? Result : never;

export const noParams = z.object({});
export const idSchema = z.string().regex(/^[a-z0-9][a-z0-9-]{0,63}$/);
export const nameSchema = z.string().trim().min(1).max(200);
export const notesSchema = z.string().max(20_000);

/** A file on the workbench's disk, or one that was dropped on the window. */
export const fileInputSchema = z.union([
  z.object({ path: z.string().min(1) }),
  z.object({ name: z.string().min(1), base64: z.string() }),
]);
export type FileInput = z.infer<typeof fileInputSchema>;

/** A file for the door to save. Its name is safe to use inside any folder. */
export interface FileOutput {
  fileName: string;
  text: string;
}

export const cutPlaneSchema = z.object({ fixed: z.enum(["theta", "phi"]), angleDeg: z.number() });

export const frequencySpanSchema = z.object({
  startHz: z.number().positive(),
  stopHz: z.number().positive(),
  points: z.int().min(1).max(MAX_FREQUENCIES),
});

export const angleSpanSchema = z.object({
  startDeg: z.number(),
  stopDeg: z.number(),
  stepDeg: z.number(),
});
