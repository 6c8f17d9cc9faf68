import { z } from "zod";
import { idSchema, takes, type RequestTable } from "./define.ts";

/** Long work that is running now. */
export interface Job {
  id: string;
  /** The request that started it, such as `compare.fit`. */
  kind: string;
  title: string;
  /** From 0 to 1, or null while that is not known. */
  share: number | null;
  message: string;
  remainingS: number | null;
  /** Live results, whose type the request's table states. */
  detail: unknown;
}

/** A question that the work cannot go on without. */
export interface Prompt {
  id: string;
  message: string;
}

export const jobRequests = {
  "job.cancel": takes(z.object({ id: idSchema })).gives<null>(),
  /** Answers the prompt. Not to proceed cancels the work that asked. */
  "job.answer": takes(z.object({ id: idSchema, proceed: z.boolean() })).gives<null>(),
} satisfies RequestTable;
