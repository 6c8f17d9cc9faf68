import { mkdir, open, readdir, readFile, realpath, rm, type FileHandle } from "node:fs/promises";
import path from "node:path";
import { explainDiskErrors, unlessMissing } from "../disk-errors.ts";
import { saveFile } from "../save-file.ts";
import { lockFolder } from "./lock.ts";
import type { Storage } from "./storage.ts";

const LINE_FEED = 0x0a;
const TAIL_BYTES = 4096;

/** The length of the file up to and including its last line feed. */
async function finishedLength(handle: FileHandle, size: number): Promise<number> {
  const tail = Buffer.alloc(TAIL_BYTES);
  for (let end = size; end > 0; end -= TAIL_BYTES) {
    const start = Math.max(0, end - TAIL_BYTES);
    await handle.read(tail, 0, end - start, start);
    const index = tail.subarray(0, end - start).lastIndexOf(LINE_FEED);
    if (index >= 0) return start + index + 1;
  }
  return 0;
}

/** Makes a new name in a folder outlast a power cut. Windows and some shares have no such call. */
async function syncFolder(folder: string): Promise<void> {
  const handle = await open(folder, "r").catch(() => undefined);
  await handle?.sync().catch(() => {});
  await handle?.close();
}

async function appendSynced(file: string, line: string): Promise<void> {
  let handle = await unlessMissing(open(file, "r+"), undefined);
  if (!handle) {
    await mkdir(path.dirname(file), { recursive: true });
    handle = await open(file, "wx+");
    await syncFolder(path.dirname(file));
  }
  try {
    const { size } = await handle.stat();
    const start = await finishedLength(handle, size);
    if (start < size) await handle.truncate(start);
    const bytes = Buffer.from(`${line}\n`);
    for (let done = 0; done < bytes.length;) {
      done += (await handle.write(bytes, done, bytes.length - done, start + done)).bytesWritten;
    }
    await handle.datasync();
  } finally {
    await handle.close();
  }
}

/** A project folder, locked against other writers until it is closed. */
export class DiskStorage implements Storage {
  private appending: Promise<unknown> = Promise.resolve();

  private constructor(
    readonly folder: string,
    readonly close: () => Promise<void>,
  ) {}

  static open(folder: string): Promise<DiskStorage> {
    return explainDiskErrors("open", `the project ${folder}`, async () => {
      await mkdir(folder, { recursive: true });
      const realFolder = await realpath(folder);
      return new DiskStorage(realFolder, await lockFolder(realFolder));
    });
  }

  read(file: string): Promise<string | undefined> {
    const full = path.join(this.folder, file);
    return explainDiskErrors("read", full, () => unlessMissing(readFile(full, "utf8"), undefined));
  }

  async write(file: string, text: string): Promise<void> {
    const full = path.join(this.folder, file);
    await saveFile(full, text);
    await syncFolder(path.dirname(full));
  }

  appendLine(file: string, line: string): Promise<void> {
    const full = path.join(this.folder, file);
    const appended = this.appending.then(() =>
      explainDiskErrors("write", full, () => appendSynced(full, line)),
    );
    this.appending = appended.catch(() => {});
    return appended;
  }

  async *readLines(file: string): AsyncIterable<string> {
    const full = path.join(this.folder, file);
    const handle = await explainDiskErrors("read", full, () =>
      unlessMissing(open(full), undefined),
    );
    let unfinished = "";
    for await (const chunk of handle?.createReadStream({ encoding: "utf8" }) ?? []) {
      const lines = (unfinished + String(chunk)).split("\n");
      unfinished = lines.pop()!;
      yield* lines;
    }
  }

  list(folder: string): Promise<string[]> {
    const full = path.join(this.folder, folder);
    return explainDiskErrors("read", full, () => unlessMissing(readdir(full), []));
  }

  remove(file: string): Promise<void> {
    const full = path.join(this.folder, file);
    return explainDiskErrors("write", full, () => rm(full, { force: true }));
  }
}
