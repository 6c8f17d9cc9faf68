// Builds everything into dist/, or only the named parts: `node scripts/build.js kernels node`.
import { execFileSync } from "node:child_process";
import { mkdtempSync, readdirSync, rmSync, statSync, writeFileSync } from "node:fs";
import os from "node:os";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { runTool } from "./run.js";
import { stampOf } from "./stamps.js";

process.chdir(fileURLToPath(new URL("..", import.meta.url)));
const dist = path.resolve(process.env.BORESIGHT_DIST ?? "dist");

/** The command line and the workers. Bundled with their packages, they start much faster. */
async function buildNode() {
  const { build } = await import("vite");
  const workers = readdirSync("src-main", { recursive: true })
    .filter((file) => file.endsWith(".worker.ts"))
    .map((file) => [path.basename(file, ".ts"), path.join("src-main", file)]);
  await build({
    configFile: false,
    logLevel: "warn",
    publicDir: false,
    ssr: { noExternal: true, external: ["serialport", "ws"] },
    build: {
      ssr: true,
      target: "node20",
      outDir: path.join(dist, "node"),
      emptyOutDir: true,
      rolldownOptions: {
        input: { cli: "src-main/cli/main.ts", ...Object.fromEntries(workers) },
        // The loader in bin/ takes CommonJS alone.
        output: {
          format: "cjs",
          dynamicImportInCjs: false,
          entryFileNames: "[name].js",
          chunkFileNames: "[name]-[hash].js",
        },
        checks: { ineffectiveDynamicImport: false },
      },
    },
  });
  writeFileSync(path.join(dist, "node", "package.json"), '{ "type": "commonjs" }\n');
  saveBytecode();
}

/** Two sample predictions compile the functions that most need to start quickly. */
function saveBytecode() {
  const cwd = mkdtempSync(path.join(os.tmpdir(), "boresight-build-"));
  const saver = path.resolve("scripts/save-bytecode.cjs");
  const env = { ...process.env, BORESIGHT_DIST: dist };
  try {
    for (const line of [
      "simulate curved-dipole --match none --out model.nec",
      "simulate model.nec --at 470MHz --cut theta=90 --out cut.csv --out sweep.s1p",
    ]) {
      execFileSync(process.execPath, [saver, ...line.split(" ")], { cwd, env, stdio: "pipe" });
    }
  } finally {
    rmSync(cwd, { recursive: true, force: true });
  }
}

const PARTS = {
  kernels: async () => (await import("./build-kernels.js")).buildKernels(),
  node: buildNode,
  desktop: () =>
    runTool("electron-vite", "build", "--config", "electron.config.ts", "--logLevel", "warn"),
  library: () =>
    runTool("tsc", "-p", "shared/tsconfig.library.json", "--outDir", path.join(dist, "library")),
};

function sourceFiles() {
  const inFolders = ["bin", "shared", "src-main", "src-renderer", "scripts"].flatMap((folder) =>
    readdirSync(folder, { recursive: true }).map((file) => path.join(folder, file)),
  );
  return [
    "package.json",
    "package-lock.json",
    "electron.config.ts",
    "tsconfig.base.json",
    ...inFolders,
  ]
    .filter((file) => !file.endsWith(".generated.ts") && statSync(file).isFile())
    .sort();
}

async function buildAll({ onlyIfChanged }) {
  const stamp = stampOf(path.join(dist, ".built"), sourceFiles());
  if (onlyIfChanged && stamp.isCurrent) return;
  console.error("Building…");
  rmSync(dist, { recursive: true, force: true });
  for (const part of ["kernels", "node", "desktop", "library"]) await PARTS[part]();
  stamp.write();
}

const asked = process.argv.slice(2);
const onlyIfChanged = asked[0] === "--if-changed";
if (onlyIfChanged || asked.length === 0) await buildAll({ onlyIfChanged });
else for (const part of asked) await PARTS[part]();
