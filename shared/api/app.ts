import { z } from "zod";
import type { BenchState } from "./bench.ts";
import { idSchema, noParams, takes, type RequestTable } from "./define.ts";
import type { Job, Prompt } from "./job.ts";
import type { ProjectInfo, StoredModel } from "./project.ts";
import type { TraceSummary } from "./trace.ts";

/** Stays until it is dismissed, also across a reload of the window. */
export interface Notice {
  id: string;
  level: "info" | "warning" | "error";
  message: string;
}

export const settingsSchema = z.object({
  /** Newest first. */
  recentProjects: z.array(z.string()).default([]),
  /** Whatever the app remembers for this user. A reader checks the shape of its own entry. */
  remembered: z.record(z.string(), z.unknown()).default({}),
});
export type Settings = z.infer<typeof settingsSchema>;

/** All that a window needs in order to draw itself, at start or after a reload. */
export interface AppState {
  project: ProjectInfo;
  traces: TraceSummary[];
  models: StoredModel[];
  activeModelId: string | null;
  bench: BenchState;
  jobs: Job[];
  prompt: Prompt | null;
  notices: Notice[];
  settings: Settings;
  hasFolderDialog: boolean;
}

export const appRequests = {
  "app.state": takes(noParams).gives<AppState>(),
  /** Readies the app for a person: the last project unless one is named, a model, the bench. */
  "app.start": takes(z.object({ folder: z.string().optional() })).gives<null>(),
  /** Keeps a value in `settings.remembered`. */
  "app.remember": takes(z.object({ key: z.string().max(100), value: z.json() })).gives<null>(),
  "app.dismiss": takes(z.object({ id: idSchema })).gives<null>(),
} satisfies RequestTable;
