import path from "node:path";
import { fileURLToPath } from "node:url";

/**
 * A file in the build folder. Every bundle lies one level below that folder; code that runs from
 * source (tests, benchmarks) is told where it is by BORESIGHT_DIST.
 */
export function builtFile(relativePath: string): string {
  const folder =
    process.env.BORESIGHT_DIST ?? path.dirname(path.dirname(fileURLToPath(import.meta.url)));
  const file = path.resolve(folder, relativePath);
  // Worker threads cannot load from an asar archive, so the installer leaves node/ beside it.
  return relativePath.startsWith("node/")
    ? file.replace(`app.asar${path.sep}`, `app.asar.unpacked${path.sep}`)
    : file;
}
