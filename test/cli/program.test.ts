import { existsSync } from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { COMMAND_NAMES } from "../../src-main/cli/program.ts";
import { runCli, startCli } from "../support/cli.ts";
import { scratchFolder } from "../support/scratch.ts";

const STACK_TRACE = /\n\s+at /;

test("the help lists every command", async () => {
  const { code, stdout } = await runCli(["--help"]);
  expect(code).toBe(0);
  for (const name of COMMAND_NAMES) expect(stdout).toMatch(new RegExp(`^  ${name} `, "m"));
});

test.each([
  [["swep"], /neither a command nor a folder/],
  [["simulate"], /missing required argument/],
  [["simulate", "dipole", "--frq", "1"], /unknown option '--frq'/],
  [["inspect", "nothing.s1p"], /nothing\.s1p/],
  [["serve", "--port", "http"], /"http" is not a port/],
])("%j fails with its cause and no stack trace", async (args, cause) => {
  const cwd = scratchFolder();
  const { code, stdout, stderr } = await runCli(args, { cwd, env: { BORESIGHT_HOME: cwd } });
  expect([code, stdout]).toEqual([1, ""]);
  expect(stderr).toMatch(cause);
  expect(stderr).not.toMatch(STACK_TRACE);
});

test.runIf(process.platform === "linux")(
  "with no display the app opens behind the browser door, says why, and ends cleanly",
  async () => {
    const home = scratchFolder();
    const project = path.join(home, "chamber");
    const env = { BORESIGHT_HOME: home, DISPLAY: "", WAYLAND_DISPLAY: "", BROWSER: "true" };
    const app = startCli([project], { env });
    const [url] = await app.waitFor(/http:\/\/127\.0\.0\.1:\d+\S+(?=\n)/);
    expect(app.output.stderr).toMatch(/in your browser instead of a desktop window, because/);
    expect((await fetch(url)).status).toBe(200);

    const second = await runCli(["serve", "--project", project], { env });
    expect(second.code).toBe(1);
    expect(second.stderr).toContain("is open in another Boresight");

    app.child.kill("SIGINT");
    expect((await app.ended).code).toBe(0);
    expect(existsSync(path.join(project, "boresight.lock"))).toBe(false);
  },
);
