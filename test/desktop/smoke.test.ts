// Real Electron. It runs where the binary has been fetched: `npx install-electron`.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { chromium } from "playwright-core";
import { expect, onTestFinished, test } from "vitest";
import { electronState } from "../../src-main/cli/launch-desktop.ts";
import { scratchFolder } from "../support/scratch.ts";

const required = process.env.BORESIGHT_REQUIRE_ELECTRON === "1";
const hasDisplay = process.platform !== "linux" || Boolean(process.env.DISPLAY);
const packaged = [
  "release/linux-unpacked/boresight",
  "release/win-unpacked/Boresight.exe",
  "release/mac-arm64/Boresight.app/Contents/MacOS/Boresight",
  "release/mac/Boresight.app/Contents/MacOS/Boresight",
].find((file) => existsSync(file));

/** The fuses turn Node's inspector off, so the page is reached through Chromium's own port. */
async function expectMainJob(executable: string, args: string[]) {
  const { BORESIGHT_DIST: _, ELECTRON_RUN_AS_NODE: __, ...env } = process.env;
  const home = scratchFolder();
  const flags = ["--remote-debugging-port=0", `--user-data-dir=${path.join(home, "profile")}`];
  const app = spawn(executable, [...args, ...flags], { env: { ...env, BORESIGHT_HOME: home } });
  const exited = once(app, "exit");
  onTestFinished(() => void app.kill("SIGKILL"));
  let log = "";
  app.stderr.on("data", (text) => (log += text));
  await expect.poll(() => log, { timeout: 60_000 }).toMatch(/ws:\/\/\S+\s/);
  const [context] = (await chromium.connectOverCDP(/ws:\/\/\S+/.exec(log)[0])).contexts();
  const page = context.pages()[0] ?? (await context.waitForEvent("page"));

  // The virtual bench's answer comes from the solver, so this needs the workers and the WebAssembly.
  await page.getByRole("button", { name: "Measure", exact: true }).click();
  const ask = (name, params = {}) =>
    page.evaluate((request) => window.boresight.send(...request), [name, params]);
  await expect
    .poll(async () => (await ask("app.state")).result.traces.length, { timeout: 60_000 })
    .toBe(1);
  // Only the native module can tell that a port is missing.
  const missingPort = process.platform === "win32" ? "COM255" : path.join(home, "no-port");
  const { failure } = await ask("bench.connect", { analyzer: `hp8722d:${missingPort}` });
  expect(failure.message).toContain("there is no such port");
  expect(await page.evaluate(() => typeof require)).toBe("undefined");

  await page.close();
  expect((await exited)[0]).toBe(0);
}

test.runIf(required || (electronState() === "downloaded" && hasDisplay))(
  "Electron runs the checkout (needs its binary)",
  () => expectMainJob(createRequire(import.meta.url)("electron"), ["."]),
);

test.runIf(required || (packaged && hasDisplay))(
  "the packaged app runs (needs `npm run installer`)",
  () => expectMainJob(path.resolve(packaged), []),
);
