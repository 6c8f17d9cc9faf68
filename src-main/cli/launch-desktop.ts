import { spawn, type ChildProcess } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { messageOf } from "../../shared/errors.ts";
import { builtFile } from "../install-paths.ts";
import { onInterrupt } from "./signals.ts";

/** A failure this soon after the start means that no window ever opened. */
const START_MS = 10_000;
const load = createRequire(import.meta.url);

export interface Machine {
  platform: NodeJS.Platform;
  env: NodeJS.ProcessEnv;
  nodeVersion: string;
  electron: "missing" | "package-only" | "downloaded";
}

/** Why Electron cannot open a window here, if that can be told without trying. */
export function desktopObstacle({
  platform,
  env,
  nodeVersion,
  electron,
}: Machine): string | undefined {
  const [major = 0, minor = 0] = nodeVersion.split(".").map(Number);
  if (electron !== "downloaded" && (major < 22 || (major === 22 && minor < 12))) {
    return `Electron needs Node 22.12 or later to fetch itself, and this is Node ${nodeVersion}`;
  }
  if (electron === "missing") return "the electron package is not installed";
  if (platform === "linux" && !env.DISPLAY && !env.WAYLAND_DISPLAY) return "there is no display";
  return undefined;
}

/** Looks without loading the package, which would start its download. */
export function electronState(): Machine["electron"] {
  try {
    const folder = path.dirname(load.resolve("electron"));
    const hasBinary =
      process.env.ELECTRON_OVERRIDE_DIST_PATH || existsSync(path.join(folder, "path.txt"));
    return hasBinary ? "downloaded" : "package-only";
  } catch {
    return "missing";
  }
}

function startElectron(args: string[]): ChildProcess {
  // An editor's terminal may set this, and Electron would then run as plain Node.
  const { ELECTRON_RUN_AS_NODE: _, ...env } = process.env;
  return spawn(load("electron") as string, [builtFile(".."), ...args], { env, stdio: "inherit" });
}

/** Runs the desktop app until it quits. Gives the reason instead, where it cannot start. */
export async function launchDesktop(folder: string | undefined): Promise<string | undefined> {
  const { platform, env, versions } = process;
  const obstacle = desktopObstacle({
    platform,
    env,
    nodeVersion: versions.node,
    electron: electronState(),
  });
  if (obstacle) return obstacle;
  let interrupted = false;
  let ignoreSignals = (): void => {};
  try {
    const child = startElectron(folder === undefined ? [] : [`--project=${folder}`]);
    const startMs = performance.now();
    // Windows has no polite signal. A second start with --quit lets the app halt the table first.
    ignoreSignals = onInterrupt(() => {
      interrupted = true;
      startElectron(["--quit"]);
    });
    const [code, signal] = (await once(child, "exit")) as [number | null, string | null];
    if (code === 0 || interrupted) return undefined;
    if (performance.now() - startMs < START_MS)
      return `Electron ended at once (${signal ?? `exit code ${code}`})`;
    process.exitCode = code ?? 1;
    return undefined;
  } catch (error) {
    return messageOf(error).replace(/\.$/, "");
  } finally {
    ignoreSignals();
  }
}
