import path from "node:path";
import type { z } from "zod";
import { parseStoredJson } from "../../shared/stored-json.ts";
import type { Storage } from "./storage.ts";

const MAX_SLUG_LENGTH = 40;

export const shownPath = (storage: Storage, file: string): string =>
  path.join(storage.folder ?? "", file);

/** Indented for people, but with each list of numbers on one line. */
function toJson(value: unknown): string {
  const text = JSON.stringify(value, null, 2);
  return `${text.replace(/\[\n[-+\d\s.,e]+\]/g, (list) => list.replace(/\s+/g, ""))}\n`;
}

/** An id such as `0007-e-plane`, which sorts by age and is a safe file name whatever the title. */
function numberedId(number: number, title: string): string {
  const words =
    title
      .toLowerCase()
      .normalize("NFKD")
      .match(/[a-z0-9]+/g) ?? [];
  return [String(number).padStart(4, "0"), ...words]
    .join("-")
    .slice(0, MAX_SLUG_LENGTH)
    .replace(/-$/, "");
}

/** A folder of JSON files of one shape, each named by its id. */
export class Documents<Value> {
  private lastNumber = 0;

  constructor(
    private readonly storage: Storage,
    private readonly folder: string,
    private readonly schema: z.ZodType<Value>,
  ) {}

  /** Oldest first, where the ids came from `newId`. */
  async ids(): Promise<string[]> {
    const files = await this.storage.list(this.folder);
    const ids = files.flatMap((file) => /^([a-z0-9][a-z0-9-]*)\.json$/.exec(file)?.[1] ?? []);
    return ids.sort((a, b) => parseInt(a) - parseInt(b) || (a < b ? -1 : 1));
  }

  /** Counts every file of the folder, so that nothing left by a crash is ever overwritten. */
  async newId(title: string): Promise<string> {
    const files = await this.storage.list(this.folder);
    this.lastNumber =
      1 + files.reduce((last, file) => Math.max(last, parseInt(file) || 0), this.lastNumber);
    return numberedId(this.lastNumber, title);
  }

  async get(id: string): Promise<Value | undefined> {
    const text = await this.storage.read(this.fileOf(id));
    if (text === undefined) return undefined;
    return parseStoredJson(text, this.schema, shownPath(this.storage, this.fileOf(id)));
  }

  /** Every document that can be read. One damaged file is reported and does not hide the rest. */
  async all(onDamaged: (error: unknown) => void): Promise<Map<string, Value>> {
    const found = new Map<string, Value>();
    for (const id of await this.ids()) {
      const value = await this.get(id).catch(onDamaged);
      if (value !== undefined) found.set(id, value);
    }
    return found;
  }

  put(id: string, value: Value): Promise<void> {
    return this.storage.write(this.fileOf(id), toJson(value));
  }

  remove(id: string): Promise<void> {
    return this.storage.remove(this.fileOf(id));
  }

  private fileOf(id: string): string {
    return `${this.folder}/${id}.json`;
  }
}
