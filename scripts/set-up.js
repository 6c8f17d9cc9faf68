// Installs and builds whatever is missing or out of date. It needs no package itself.
import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import path from "node:path";
import { ROOT, runNpm } from "./run.js";

const SOURCE_FOLDERS = ["shared", "src-main", "src-renderer", "scripts"];
const SOURCE_FILES = [
  "package.json",
  "package-lock.json",
  "electron.config.ts",
  "tsconfig.base.json",
];

function fingerprint(files) {
  const hash = createHash("sha256");
  for (const file of files) hash.update(file).update(readFileSync(path.join(ROOT, file)));
  return hash.digest("hex");
}

function sources() {
  const inFolders = SOURCE_FOLDERS.flatMap((folder) =>
    readdirSync(path.join(ROOT, folder), { recursive: true }).map((file) =>
      path.join(folder, file),
    ),
  );
  return [...SOURCE_FILES, ...inFolders]
    .filter((file) => !file.endsWith(".generated.ts") && statSync(path.join(ROOT, file)).isFile())
    .sort();
}

function whenChanged(stampFile, files, announcement, work) {
  const stamp = path.join(ROOT, stampFile);
  const wanted = fingerprint(files);
  if (existsSync(stamp) && readFileSync(stamp, "utf8") === wanted) return;
  console.error(announcement);
  work();
  writeFileSync(stamp, wanted);
}

const [major, minor] = process.versions.node.split(".").map(Number);
if (major < 20 || (major === 20 && minor < 19)) {
  console.error(
    `Boresight needs Node 20.19 or later, and this is ${process.version}. Install a newer Node.`,
  );
  process.exit(1);
}

// No package needs its install script: the native ones ship prebuilt.
whenChanged(
  "node_modules/.boresight-installed",
  ["package-lock.json"],
  "Installing packages…",
  () =>
    runNpm(
      "ci",
      "--ignore-scripts",
      "--include=dev",
      "--no-audit",
      "--no-fund",
      "--loglevel=error",
    ),
);
if (!process.argv.includes("--no-build")) {
  whenChanged("dist/.built", sources(), "Building…", () => runNpm("run", "--silent", "build"));
}
