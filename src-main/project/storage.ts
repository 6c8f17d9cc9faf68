/** The files of one project. Paths are relative and use `/`. Tests wrap this to inject faults. */
export interface Storage {
  /** Null when the project is kept in memory. */
  readonly folder: string | null;
  read(file: string): Promise<string | undefined>;
  /** Replaces the whole file atomically, and syncs it. */
  write(file: string, text: string): Promise<void>;
  /** Adds one line and syncs it. A line that an earlier crash left unfinished is dropped. */
  appendLine(file: string, line: string): Promise<void>;
  /** The finished lines, without holding the whole file in memory. */
  readLines(file: string): AsyncIterable<string>;
  /** The names of the files in a folder. */
  list(folder: string): Promise<string[]>;
  remove(file: string): Promise<void>;
  close(): Promise<void>;
}
