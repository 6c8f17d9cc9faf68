import { constants } from "node:fs";
import { access, mkdir, stat, writeFile } from "node:fs/promises";
import path from "node:path";
import writeFileAtomic from "write-file-atomic";
import { UserError } from "../shared/errors.ts";
import { explainDiskErrors, unlessMissing } from "./disk-errors.ts";

// Node ignores this signal, so that a write past a size limit fails with an error. Alone, the
// listener that write-file-atomic adds would end the process instead.
if (process.platform !== "win32") process.on("SIGXFSZ", () => {});

/** Writes a file whole or not at all, making its folder if need be. */
export function saveFile(file: string, text: string): Promise<void> {
  return explainDiskErrors("write", file, async () => {
    const present = await unlessMissing(stat(file), undefined);
    // A rename would replace a device or pipe, such as /dev/stdout, instead of writing to it.
    if (present && !present.isFile()) return writeFile(file, text);
    await mkdir(path.dirname(file), { recursive: true });
    return writeFileAtomic(file, text);
  });
}

/** Fails now, rather than after an hour of measuring, if `saveFile` would be refused. */
export function checkWritable(file: string): Promise<void> {
  return explainDiskErrors("write", file, async () => {
    const present = await unlessMissing(stat(file), undefined);
    if (present?.isDirectory())
      throw new UserError(`Cannot write ${file}: it is a folder. Name a file.`);
    await mkdir(path.dirname(file), { recursive: true });
    await access(present ? file : path.dirname(file), constants.W_OK);
  });
}
