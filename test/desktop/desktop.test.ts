import { execFile } from "node:child_process";
import { existsSync } from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { expect, test } from "vitest";
import { desktopObstacle } from "../../src-main/cli/launch-desktop.ts";
import { builtFile } from "../../src-main/install-paths.ts";
import { scratchFolder } from "../support/scratch.ts";

test("the built main and preload open a locked-down window, talk over IPC and shut down", async () => {
  const home = scratchFolder();
  const folder = path.join(home, "chamber");
  const driver = fileURLToPath(new URL("drive-desktop.js", import.meta.url));
  // The process has to end by itself: nothing may be left running after the window closes.
  const { stdout } = await promisify(execFile)(
    process.execPath,
    [driver, builtFile("main/index.js"), `--project=${folder}`],
    { env: { ...process.env, BORESIGHT_HOME: home }, timeout: 120_000 },
  );
  const report = JSON.parse(stdout);

  expect(report.webPreferences).toMatchObject({
    contextIsolation: true,
    sandbox: true,
    nodeIntegration: false,
  });
  expect(report).toMatchObject({
    sandboxed: true,
    mayLeave: false,
    popUp: { action: "deny" },
    permissions: [false, false],
  });
  expect(report.bridge).toEqual(["send", "onEvent"]);
  expect(report.stranger).toContain("Only Boresight's own page");
  expect(report.page).toMatchObject({
    status: 200,
    policy: expect.stringContaining("default-src 'none'"),
  });
  expect(report.page.html).toContain("<script");

  expect(report.state).toMatchObject({
    project: { name: "chamber" },
    hasFolderDialog: true,
    notices: [],
  });
  expect(report.state.models).toHaveLength(1);
  expect(report.events).toContainEqual([{ type: "menu", command: "view-model" }]);
  const patches = report.events.map(([event]) => event.patch);
  expect(patches.find((patch) => patch?.settings).settings.remembered.theme).toBe("dark");

  expect(existsSync(path.join(folder, "boresight.json"))).toBe(true);
  expect(existsSync(path.join(folder, "boresight.lock"))).toBe(false);
});

test.each([
  [
    { nodeVersion: "20.19.0", electron: "package-only" },
    "Electron needs Node 22.12 or later to fetch itself, and this is Node 20.19.0",
  ],
  [{ nodeVersion: "20.19.0" }, undefined],
  [{ electron: "missing" }, "the electron package is not installed"],
  [{ platform: "linux" }, "there is no display"],
  [{ platform: "linux", env: { WAYLAND_DISPLAY: "wayland-0" } }, undefined],
])("on %j the obstacle to a desktop window is: %s", (differences, obstacle) => {
  const machine = { platform: "win32", env: {}, nodeVersion: "22.12.0", electron: "downloaded" };
  expect(desktopObstacle({ ...machine, ...differences })).toBe(obstacle);
});
