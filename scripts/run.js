// Runs programs without a shell, so that the scripts work the same on Windows.
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("..", import.meta.url));

function runNode(script, args) {
  const { status } = spawnSync(process.execPath, [script, ...args], {
    cwd: ROOT,
    stdio: "inherit",
  });
  if (status !== 0) process.exit(status ?? 1);
}

/** The script behind a command that an installed package provides. */
export function toolPath(command) {
  const folder = path.join(ROOT, "node_modules", command === "tsc" ? "typescript" : command);
  const { bin } = JSON.parse(readFileSync(path.join(folder, "package.json"), "utf8"));
  return path.join(folder, bin[command]);
}

export function runTool(command, ...args) {
  runNode(toolPath(command), args);
}

/** Runs the npm that started this script. */
export function runNpm(...args) {
  runNode(process.env.npm_execpath, args);
}
