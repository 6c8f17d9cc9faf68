import { readFile } from "node:fs/promises";
import os from "node:os";
import path from "node:path";
import { settingsSchema, type Settings } from "../../shared/api/app.ts";
import { messageOf } from "../../shared/errors.ts";
import { parseStoredJson } from "../../shared/stored-json.ts";
import { unlessMissing } from "../disk-errors.ts";
import type { StateStore } from "./state-store.ts";

const MAX_RECENT_PROJECTS = 10;

/** Where this user's settings and first project are kept. */
export function homeFolder(): string {
  return process.env.BORESIGHT_HOME ?? path.join(os.homedir(), "Boresight");
}

/** What the app remembers for this user. A command never loads it, and so never writes it. */
export class SettingsStore {
  private file: string | undefined;
  private saving: Promise<void> = Promise.resolve();

  constructor(private readonly state: StateStore) {}

  get current(): Settings {
    return this.state.current.settings;
  }

  async load(): Promise<void> {
    this.file = path.join(homeFolder(), "settings.json");
    try {
      const text = await unlessMissing(readFile(this.file, "utf8"), "{}");
      this.state.update({ settings: parseStoredJson(text, settingsSchema, this.file) });
    } catch (error) {
      this.state.notify("warning", `Starting with default settings. ${messageOf(error)}`);
    }
  }

  remember(key: string, value: unknown): Promise<void> {
    return this.change({ remembered: { ...this.current.remembered, [key]: value } });
  }

  addRecentProject(folder: string): Promise<void> {
    const recentProjects = [...new Set([folder, ...this.current.recentProjects])];
    return this.change({ recentProjects: recentProjects.slice(0, MAX_RECENT_PROJECTS) });
  }

  /** Resolves when every change so far is on the disk. */
  flush(): Promise<void> {
    return this.saving;
  }

  private change(changes: Partial<Settings>): Promise<void> {
    this.state.update({ settings: { ...this.current, ...changes } });
    const { file } = this;
    if (file === undefined) return this.saving;
    this.saving = this.saving
      .then(async () =>
        (await import("../save-file.ts")).saveFile(
          file,
          `${JSON.stringify(this.current, null, 2)}\n`,
        ),
      )
      .catch((error) =>
        this.state.notify("warning", `Settings were not saved. ${messageOf(error)}`),
      );
    return this.saving;
  }
}
