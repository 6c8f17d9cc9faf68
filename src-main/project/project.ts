import path from "node:path";
import { z } from "zod";
import type { ProjectInfo } from "../../shared/api/project.ts";
import { FileError, messageOf } from "../../shared/errors.ts";
import { parseStoredJson } from "../../shared/stored-json.ts";
import { Documents, shownPath } from "./documents.ts";
import { Journal } from "./journal.ts";
import { ModelStore } from "./model-store.ts";
import type { Storage } from "./storage.ts";
import { TraceStore } from "./trace-store.ts";

const FORMAT_VERSION = 1;
const MANIFEST_FILE = "boresight.json";
const manifestSchema = z.object({ formatVersion: z.int().positive() });

export interface ProjectListener {
  onChange(project: Project, part: "traces" | "models"): void;
  /** A file that could not be read. It is left as it is, and the rest of the project opens. */
  onDamage(message: string): void;
}

async function checkFormat(storage: Storage): Promise<void> {
  const text = await storage.read(MANIFEST_FILE);
  if (text === undefined)
    return storage.write(MANIFEST_FILE, `{ "formatVersion": ${FORMAT_VERSION} }\n`);
  const fileName = shownPath(storage, MANIFEST_FILE);
  const { formatVersion } = parseStoredJson(text, manifestSchema, fileName);
  if (formatVersion > FORMAT_VERSION) {
    throw new FileError(
      fileName,
      undefined,
      `the project has format ${formatVersion}, and this Boresight reads up to ${FORMAT_VERSION}. Update Boresight.`,
    );
  }
}

/** A folder of plain files, each written as its data arrives. */
export class Project {
  readonly traces: TraceStore;
  readonly models: ModelStore;
  readonly reportDamage: (error: unknown) => void;
  private readonly collections = new Map<string, unknown>();

  constructor(
    private readonly storage: Storage,
    listener?: ProjectListener,
  ) {
    this.traces = new TraceStore(storage, () => listener?.onChange(this, "traces"));
    this.models = new ModelStore(storage, () => listener?.onChange(this, "models"));
    this.reportDamage = (error) => listener?.onDamage(messageOf(error));
  }

  static async open(storage: Storage, listener?: ProjectListener): Promise<Project> {
    const project = new Project(storage, listener);
    try {
      await checkFormat(storage);
      await project.traces.load(project.reportDamage);
      await project.models.load(project.reportDamage);
      return project;
    } catch (error) {
      await storage.close();
      throw error;
    }
  }

  get info(): ProjectInfo {
    const { folder } = this.storage;
    return { name: folder === null ? "Scratch" : path.basename(folder), folder };
  }

  /** The JSON files of one folder, such as `calibrations`. A folder has one schema. */
  documents<Value>(folder: string, schema: z.ZodType<Value>): Documents<Value> {
    if (!this.collections.has(folder))
      this.collections.set(folder, new Documents(this.storage, folder, schema));
    return this.collections.get(folder) as Documents<Value>;
  }

  /** The file `folder/id.jsonl`. */
  journal<Entry>(folder: string, id: string, schema: z.ZodType<Entry>): Journal<Entry> {
    return new Journal(this.storage, `${folder}/${id}.jsonl`, schema);
  }

  close(): Promise<void> {
    return this.storage.close();
  }
}
