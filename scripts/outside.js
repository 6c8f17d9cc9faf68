// Finds the outside judges and reference files that tests and benchmarks compare against.
import { existsSync } from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";

/** A path in the folder of reference material beside the checkout. */
export function outsidePath(...parts) {
  return path.join(fileURLToPath(new URL("../../shared", import.meta.url)), ...parts);
}

/** The full path of the first of these programs on PATH. */
export function findProgram(...names) {
  const suffix = process.platform === "win32" ? ".exe" : "";
  const folders = (process.env.PATH ?? "").split(path.delimiter);
  return names
    .flatMap((name) => folders.map((folder) => path.join(folder, name + suffix)))
    .find((candidate) => existsSync(candidate));
}
