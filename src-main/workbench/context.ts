import type { SendRequest } from "../../shared/api.ts";
import type { Notice } from "../../shared/api/app.ts";
import type { ParamsOf, RequestTable, ResultOf } from "../../shared/api/define.ts";
import type { Compute } from "../compute/compute.ts";
import type { Project } from "../project/project.ts";
import type { Jobs } from "./jobs.ts";
import type { OpenProjects } from "./open-projects.ts";
import type { Prompts } from "./prompts.ts";
import type { SettingsStore } from "./settings-store.ts";
import type { StateStore } from "./state-store.ts";

/** What the handlers of every area work with. */
export interface WorkbenchContext {
  /** The project on show. A job uses `job.project` instead, which stays open until it ends. */
  readonly project: Project;
  readonly projects: OpenProjects;
  readonly state: StateStore;
  readonly settings: SettingsStore;
  readonly jobs: Jobs;
  readonly prompts: Prompts;
  readonly compute: Compute;
  /** For one area to use another. */
  readonly request: SendRequest;
  readonly pickFolder: (() => Promise<string | null>) | undefined;
  notify(level: Notice["level"], message: string): void;
  /** Resolves when the operator confirms. Throws `CancelledError` if they decline. */
  ask(message: string, signal?: AbortSignal): Promise<void>;
  /** `halt` runs first, before jobs are cancelled; `release` runs after they have ended. */
  onClose(hooks: { halt?: () => Promise<unknown>; release?: () => Promise<unknown> }): void;
  /** The one instance, for this workbench, of something that several areas share. */
  service<Service>(create: (context: WorkbenchContext) => Service): Service;
}

export type Handlers<Table extends RequestTable> = {
  [Name in keyof Table]: (
    params: ParamsOf<Table[Name]>,
  ) => ResultOf<Table[Name]> | Promise<ResultOf<Table[Name]>>;
};
