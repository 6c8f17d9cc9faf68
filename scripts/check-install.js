// Installs the package in an empty folder, as a user would, and does the main job with it:
// from the tarball, or with `--git` from this repository's last commit.
import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import os from "node:os";
import path from "node:path";
import { createInterface } from "node:readline";
import { pathToFileURL } from "node:url";
import { ROOT, toolPath } from "./run.js";

const folder = mkdtempSync(path.join(os.tmpdir(), "boresight-install-"));
const { BORESIGHT_DIST: _, ...inherited } = process.env;
const env = { ...inherited, BORESIGHT_HOME: path.join(folder, "home") };

function node(args, cwd = folder) {
  return execFileSync(process.execPath, args, {
    cwd,
    env,
    encoding: "utf8",
    stdio: ["ignore", "pipe", "inherit"],
  });
}
const npm = (args, cwd) => node([process.env.npm_execpath, "--loglevel=error", ...args], cwd);
const boresight = (line) =>
  JSON.parse(npm(["exec", "--no", "--", "boresight", ...line.split(" "), "--json"]));

function install() {
  writeFileSync(path.join(folder, "package.json"), '{ "private": true, "type": "module" }');
  const source = process.argv.includes("--git")
    ? `git+${pathToFileURL(ROOT).href.replace(/\/$/, "")}`
    : `./${npm(["pack", "--pack-destination", folder], ROOT).trim().split("\n").at(-1)}`;
  npm(["install", "--no-audit", "--no-fund", source]);
  console.log(`installed from ${source}`);
}

function checkMainJob() {
  boresight(
    "pattern --analyzer virtual --turntable virtual --freq 470MHz --angles 0:350:10 --project scan --out cut.csv",
  );
  const [{ rmsDb }] = boresight("compare cut.csv --with curved-dipole").comparisons;
  assert.ok(rmsDb > 0 && rmsDb < 1, `the virtual scan lies ${rmsDb} dB from its model`);
  console.log(`scanned and compared: ${rmsDb.toFixed(2)} dB RMS`);
}

async function checkApp() {
  const bin = path.join(folder, "node_modules", "boresight", "bin", "boresight.js");
  const app = spawn(process.execPath, [bin, "serve"], {
    env,
    stdio: ["ignore", "pipe", "inherit"],
  });
  const exited = once(app, "exit");
  try {
    const [url] = await Promise.race([once(createInterface(app.stdout), "line"), exited]);
    const script = /<script[^>]* src="([^"]+)"/.exec(await (await fetch(url)).text())[1];
    assert.equal((await fetch(new URL(script, url))).status, 200);
    console.log("the app serves its window");
  } finally {
    app.kill();
    await exited;
  }
}

function checkLibrary() {
  const source = `import { createSolver, predict, templateModel } from "boresight";
    const solver = createSolver();
    const { sweep } = predict(solver, templateModel(solver, "dipole"), { sweep: { startHz: 4e8, stopHz: 5e8, points: 5 } });
    const points: number | undefined = sweep?.frequenciesHz.length;
    // @ts-expect-error Without the package's types this line would pass.
    createSolver().noSuchMethod;
    console.log(points);`;
  writeFileSync(path.join(folder, "use.ts"), source);
  node([toolPath("tsc"), "--strict", "--module", "nodenext", "use.ts"]);
  assert.equal(node(["use.js"]).trim(), "5");
  console.log("the library type-checks and runs");
}

try {
  install();
  checkMainJob();
  await checkApp();
  checkLibrary();
} finally {
  rmSync(folder, { recursive: true, force: true });
}
