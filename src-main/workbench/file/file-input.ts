import { createReadStream } from "node:fs";
import { readFile, stat } from "node:fs/promises";
import type { FileInput } from "../../../shared/api/define.ts";
import { checkFileSize } from "../../../shared/formats/text.ts";
import { explainDiskErrors } from "../../disk-errors.ts";

export interface LoadedFile {
  /** As the user gave it, for messages. */
  name: string;
  bytes: Uint8Array;
}

/** A pipe has no size, and may have no end. */
async function readStream(path: string): Promise<Uint8Array> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of createReadStream(path) as AsyncIterable<Buffer>) {
    checkFileSize((size += chunk.length), path);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

/** A file's bytes. One past the size limit is refused before it is read. */
export async function readFileInput(file: FileInput): Promise<LoadedFile> {
  if ("base64" in file) {
    checkFileSize(Buffer.byteLength(file.base64, "base64"), file.name);
    return { name: file.name, bytes: Buffer.from(file.base64, "base64") };
  }
  const { path } = file;
  const bytes = await explainDiskErrors("read", path, async () => {
    const facts = await stat(path);
    checkFileSize(facts.size, path);
    return facts.isFile() ? readFile(path) : readStream(path);
  });
  return { name: path, bytes };
}
