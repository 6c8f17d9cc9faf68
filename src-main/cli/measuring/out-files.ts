import { constants } from "node:fs";
import { copyFile, mkdtemp, readFile, stat } from "node:fs/promises";
import os from "node:os";
import path from "node:path";
import { codeOf, messageOf, UserError } from "../../../shared/errors.ts";
import { formatForName, writeTraces } from "../../../shared/formats/write.ts";
import type { WriteFormat } from "../../../shared/formats/options.ts";
import type { Trace } from "../../../shared/trace.ts";
import { explainDiskErrors, unlessMissing } from "../../disk-errors.ts";
import { checkWritable, saveFile } from "../../save-file.ts";
import { print, remark, warn } from "../output.ts";

const EXTENSIONS: Partial<Record<WriteFormat, string>> = {
  touchstone: ".s1p",
  csv: ".csv",
  msi: ".msi",
};

/** Finds a bad name or place now, before any chamber time is spent. */
export async function checkOutputs(
  files: readonly string[],
  formats: readonly WriteFormat[],
): Promise<void> {
  for (const file of files) {
    if (!formats.includes(formatForName(file))) {
      const endings = formats.map((format) => EXTENSIONS[format]).join(" or ");
      throw new UserError(`--out: ${file} cannot hold this result. End the name in ${endings}.`);
    }
    await checkWritable(file);
  }
}

/** `cut.csv` with the tag `h` is `cut-h.csv`. */
export function taggedName(file: string, tag: string): string {
  const { dir, name, ext } = path.parse(file);
  return path.join(dir, `${name}-${tag}${ext}`);
}

/** The file of an earlier run may be the only copy of that measurement. */
async function keepEarlier(file: string, text: string): Promise<void> {
  const present = await unlessMissing(stat(file), undefined);
  if (!present?.isFile() || present.size === 0) return;
  if (present.size === Buffer.byteLength(text) && (await readFile(file, "utf8")) === text) return;
  for (let number = 1; ; number++) {
    const backup = `${file}.${number}.bak`;
    try {
      await copyFile(file, backup, constants.COPYFILE_EXCL);
      return remark(`The earlier ${file} is kept as ${backup}.`);
    } catch (error) {
      if (codeOf(error) !== "EEXIST") throw error;
    }
  }
}

async function rescue(file: string, text: string): Promise<string> {
  try {
    const elsewhere = path.join(
      await mkdtemp(path.join(os.tmpdir(), "boresight-")),
      path.basename(file),
    );
    await saveFile(elsewhere, text);
    return `The data is in ${elsewhere} instead.`;
  } catch {
    print(text);
    return "The data has been printed instead.";
  }
}

/** `keptIn` names the project that holds the data as well, if one does. */
export async function saveOutput(
  file: string,
  text: string,
  keptIn: string | undefined,
): Promise<void> {
  try {
    await explainDiskErrors("write", file, () => keepEarlier(file, text));
    await saveFile(file, text);
  } catch (error) {
    const safe =
      keptIn === undefined
        ? await rescue(file, text)
        : `The data is safe in the project ${keptIn}.`;
    throw new UserError(`${messageOf(error)} ${safe}`);
  }
}

export function saveTrace(file: string, trace: Trace, keptIn: string | undefined): Promise<void> {
  const { text, warnings } = writeTraces([trace], formatForName(file), file);
  for (const warning of warnings) warn(warning);
  return saveOutput(file, text, keptIn);
}
