import type { Storage } from "./storage.ts";

/** Holds a command's scratch project, when no `--project` is given. */
export class MemoryStorage implements Storage {
  readonly folder = null;
  private readonly files = new Map<string, string>();

  async read(file: string): Promise<string | undefined> {
    return this.files.get(file);
  }

  async write(file: string, text: string): Promise<void> {
    this.files.set(file, text);
  }

  async appendLine(file: string, line: string): Promise<void> {
    this.files.set(file, `${this.files.get(file) ?? ""}${line}\n`);
  }

  async *readLines(file: string): AsyncIterable<string> {
    yield* (this.files.get(file) ?? "").split("\n").slice(0, -1);
  }

  async list(folder: string): Promise<string[]> {
    const inside = [...this.files.keys()].filter((file) => file.startsWith(`${folder}/`));
    return inside.map((file) => file.slice(folder.length + 1));
  }

  async remove(file: string): Promise<void> {
    this.files.delete(file);
  }

  async close(): Promise<void> {}
}
