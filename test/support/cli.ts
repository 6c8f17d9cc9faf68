import { spawn } from "node:child_process";
import { fileURLToPath } from "node:url";
import { onTestFinished } from "vitest";

export const BIN = fileURLToPath(new URL("../../bin/boresight.js", import.meta.url));

interface CliOptions {
  cwd?: string;
  env?: Record<string, string>;
  input?: string;
}

/** Starts the built command line. It is killed, if need be, when the running test ends. */
export function startCli(args: string[], { cwd, env, input = "" }: CliOptions = {}) {
  const child = spawn(process.execPath, [BIN, ...args], { cwd, env: { ...process.env, ...env } });
  const output = { stdout: "", stderr: "" };
  child.stdout.setEncoding("utf8").on("data", (text) => (output.stdout += text));
  child.stderr.setEncoding("utf8").on("data", (text) => (output.stderr += text));
  child.stdin.on("error", () => {}).end(input);
  const ended = new Promise<{ code: number | null; stdout: string; stderr: string }>((resolve) =>
    child.on("close", (code) => resolve({ code, ...output })),
  );
  onTestFinished(async () => {
    child.kill("SIGKILL");
    await ended;
  });

  /** The first match in what the command prints. */
  const waitFor = (pattern: RegExp, stream: "stdout" | "stderr" = "stdout") =>
    new Promise<RegExpExecArray>((resolve, reject) => {
      const look = () => {
        const match = pattern.exec(output[stream]);
        if (match) resolve(match);
      };
      look();
      child[stream].on("data", look);
      void ended.then(() => reject(new Error(`Ended without ${pattern}: ${output.stderr}`)));
    });
  return { child, output, ended, waitFor };
}

export function runCli(args: string[], options?: CliOptions) {
  return startCli(args, options).ended;
}

/** Runs a command with `--json`, and fails unless it succeeds. */
export async function runCliJson(args: string[], options?: CliOptions) {
  const { code, stdout, stderr } = await runCli([...args, "--json"], options);
  if (code !== 0) throw new Error(`boresight ${args.join(" ")} gave ${code}: ${stderr}`);
  return JSON.parse(stdout);
}
