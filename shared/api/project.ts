import { z } from "zod";
import { modelSchema, type Model } from "../antenna/model.ts";
import { idSchema, noParams, takes, type RequestTable } from "./define.ts";

export interface ProjectInfo {
  name: string;
  /** Null for a command's scratch project, which is kept in memory. */
  folder: string | null;
}

export interface StoredModel {
  id: string;
  model: Model;
}

export const projectRequests = {
  /** Opens a project folder, or starts one there. Running work stays with the project it began in. */
  "project.open": takes(z.object({ folder: z.string().trim().min(1) })).gives<ProjectInfo>(),
  /** Asks with the system's dialog, where `AppState.hasFolderDialog`. Null if it is dismissed. */
  "project.pickFolder": takes(noParams).gives<string | null>(),
  /** Stores a model under `id`, or as a new one, and by default makes it the active model. */
  "project.saveModel": takes(
    z.object({ id: idSchema.optional(), model: modelSchema, activate: z.boolean().default(true) }),
  ).gives<StoredModel>(),
  "project.activateModel": takes(z.object({ id: idSchema })).gives<null>(),
  /** Refused for the last model. */
  "project.deleteModel": takes(z.object({ id: idSchema })).gives<null>(),
} satisfies RequestTable;
