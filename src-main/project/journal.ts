import type { z } from "zod";
import { parseStoredJson } from "../../shared/stored-json.ts";
import { shownPath } from "./documents.ts";
import type { Storage } from "./storage.ts";

/** A file of JSON lines that only grows. An entry is on the disk once `append` resolves. */
export class Journal<Entry> {
  constructor(
    private readonly storage: Storage,
    private readonly file: string,
    private readonly schema: z.ZodType<Entry>,
  ) {}

  append(entry: Entry): Promise<void> {
    return this.storage.appendLine(this.file, JSON.stringify(entry));
  }

  /** A last line that a crash cut short is left out. Damage anywhere else is an error. */
  async *entries(): AsyncIterable<Entry> {
    const fileName = shownPath(this.storage, this.file);
    let lineNumber = 0;
    for await (const line of this.storage.readLines(this.file)) {
      lineNumber++;
      if (line.trim() !== "") yield parseStoredJson(line, this.schema, fileName, lineNumber);
    }
  }
}
