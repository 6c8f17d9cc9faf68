import type { z } from "zod";
import { FileError, messageOf } from "./errors.ts";

/** The first thing that a schema found wrong, with the field it is in. */
export function describeIssue(error: z.ZodError): string {
  const [issue] = error.issues;
  return issue!.path.length > 0 ? `${issue!.path.join(".")}: ${issue!.message}` : issue!.message;
}

/** Reads JSON that Boresight wrote and that someone may have edited since. */
export function parseStoredJson<Value>(
  text: string,
  schema: z.ZodType<Value>,
  fileName: string,
  firstLine?: number,
): Value {
  let json: unknown;
  try {
    json = JSON.parse(text.replace(/^\uFEFF/, ""));
  } catch (error) {
    const position = /position (\d+)/.exec(messageOf(error))?.[1];
    const line =
      position === undefined ? undefined : text.slice(0, Number(position)).split("\n").length;
    throw new FileError(
      fileName,
      firstLine ?? line,
      `this is not valid JSON (${messageOf(error)}). Mend it, or restore it from a backup.`,
    );
  }
  const parsed = schema.safeParse(json);
  if (parsed.success) return parsed.data;
  throw new FileError(
    fileName,
    firstLine,
    `${describeIssue(parsed.error)}. Mend it, or restore it from a backup.`,
  );
}
