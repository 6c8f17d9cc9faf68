import { realpath } from "node:fs/promises";
import type { AppState } from "../../shared/api/app.ts";
import { MemoryStorage } from "../project/memory-storage.ts";
import { Project, type ProjectListener } from "../project/project.ts";
import type { Storage } from "../project/storage.ts";
import type { StateStore } from "./state-store.ts";

export type OpenStorage = (folder: string) => Promise<Storage>;

export const openOnDisk: OpenStorage = async (folder) =>
  (await import("../project/disk-storage.ts")).DiskStorage.open(folder);

/** The project on show, and any earlier one that running work still writes to. */
export class OpenProjects {
  private shown: Project;
  /** How many holders each open project has. Being on show counts as one. */
  private readonly holders = new Map<Project, number>();
  private readonly openedListeners: ((project: Project) => Promise<void> | void)[] = [];
  private readonly listener: ProjectListener = {
    onChange: (project, part) => project === this.shown && this.state.update(this[part]()),
    onDamage: (message) => this.state.notify("warning", message),
  };

  constructor(
    private readonly state: StateStore,
    private readonly openStorage: OpenStorage,
  ) {
    this.shown = new Project(new MemoryStorage(), this.listener);
    this.holders.set(this.shown, 1);
  }

  get current(): Project {
    return this.shown;
  }

  async open(folder: string): Promise<Project> {
    const realFolder = await realpath(folder).catch(() => undefined);
    const project =
      [...this.holders.keys()].find(({ info }) => info.folder === realFolder) ??
      (await Project.open(await this.openStorage(folder), this.listener));
    const previous = this.shown;
    this.hold(project);
    this.shown = project;
    this.state.update({ project: project.info, ...this.traces(), ...this.models() });
    await this.release(previous);
    for (const listener of this.openedListeners) await listener(project);
    return project;
  }

  onOpened(listener: (project: Project) => Promise<void> | void): void {
    this.openedListeners.push(listener);
  }

  /** Keeps the project now on show open, and locked, until the work ends. */
  async holding<Result>(work: (project: Project) => Promise<Result>): Promise<Result> {
    const project = this.shown;
    this.hold(project);
    try {
      return await work(project);
    } finally {
      await this.release(project);
    }
  }

  async closeAll(): Promise<void> {
    const projects = [...this.holders.keys()];
    this.holders.clear();
    await Promise.all(projects.map((project) => project.close()));
  }

  private traces(): Pick<AppState, "traces"> {
    return { traces: this.shown.traces.list() };
  }

  private models(): Pick<AppState, "models" | "activeModelId"> {
    return {
      models: this.shown.models.list(),
      activeModelId: this.shown.models.active()?.id ?? null,
    };
  }

  private hold(project: Project): void {
    this.holders.set(project, (this.holders.get(project) ?? 0) + 1);
  }

  private async release(project: Project): Promise<void> {
    const count = this.holders.get(project) ?? 0;
    if (count > 1) this.holders.set(project, count - 1);
    else if (this.holders.delete(project)) await project.close();
  }
}
