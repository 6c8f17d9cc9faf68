// A stamp is a hash of the files that a step was last run on, so that it is not run for nothing.
import { createHash } from "node:crypto";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { ROOT } from "./run.js";

export function stampOf(stampFile, files) {
  const hash = createHash("sha256");
  for (const file of files) hash.update(file).update(readFileSync(path.join(ROOT, file)));
  const wanted = hash.digest("hex");
  const stamp = path.resolve(ROOT, stampFile);
  return {
    isCurrent: existsSync(stamp) && readFileSync(stamp, "utf8") === wanted,
    write: () => writeFileSync(stamp, wanted),
  };
}
