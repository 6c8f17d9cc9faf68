import { z } from "zod";
import { modelSchema } from "../../../shared/antenna/model.ts";
import { compareRequests, type LastResults } from "../../../shared/api/compare.ts";
import type { Project } from "../../project/project.ts";

type Kind = keyof LastResults;
type Kept<Of extends Kind> = NonNullable<LastResults[Of]>;

const FOLDERS: Record<Kind, string> = { comparison: "comparisons", fit: "fits" };
const LAST = "last";

// The outline is checked, which catches a foreign or cut-off file; the curves are our own numbers.
const curves = z
  .array(
    z.looseObject({
      kind: z.enum(["sweep", "cut"]),
      measuredDb: z.array(z.number()),
      scores: z.looseObject({ rmsDb: z.number() }),
    }),
  )
  .min(1);
const outline = { createdAt: z.string(), warnings: z.array(z.string()) };
const SCHEMAS: Record<Kind, z.ZodType> = {
  comparison: z.object({
    request: compareRequests["compare.run"].params,
    result: z.looseObject({ ...outline, model: modelSchema.nullable(), comparisons: curves }),
  }),
  fit: z.object({
    request: compareRequests["compare.fit"].params,
    result: z.looseObject({
      ...outline,
      startModel: modelSchema,
      fittedModel: modelSchema,
      before: curves,
      after: curves,
    }),
    trim: z.looseObject({ targetHz: z.number() }).nullable(),
  }),
};

const storeOf = <Of extends Kind>(project: Project, kind: Of) =>
  project.documents(FOLDERS[kind], SCHEMAS[kind] as z.ZodType<Kept<Of>>);

export function keepLast<Of extends Kind>(
  project: Project,
  kind: Of,
  kept: Kept<Of>,
): Promise<void> {
  return storeOf(project, kind).put(LAST, kept);
}

/** A damaged file is reported and counts as none: running again makes it anew. */
export async function lastOf<Of extends Kind>(
  project: Project,
  kind: Of,
): Promise<Kept<Of> | null> {
  return (await storeOf(project, kind).get(LAST).catch(project.reportDamage)) ?? null;
}
