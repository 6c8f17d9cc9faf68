// Builds everything into dist/, or only the named parts: `node scripts/build.js kernels node`.
import { existsSync, readdirSync, rmSync, statSync, writeFileSync } from "node:fs";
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
    ssr: { noExternal: true, external: ["serialport", "ws", "open"] },
    plugins: [unfinished],
    build: {
      ssr: true,
      target: "node20",
      outDir: path.join(dist, "node"),
      emptyOutDir: true,
      rolldownOptions: {
        input: { cli: "src-main/cli/main.ts", ...Object.fromEntries(workers) },
        output: { chunkFileNames: "[name]-[hash].js" },
        shimMissingExports: true,
        checks: { ineffectiveDynamicImport: false },
      },
    },
  });
  // Unpacked from an installer's archive, this folder has no other package.json above it.
  writeFileSync(path.join(dist, "node", "package.json"), '{ "type": "module" }\n');
}

const unfinished = {
  name: "unfinished",
  resolveId(id, importer) {
    if (!id.startsWith(".") || !id.endsWith(".ts") || !importer) return null;
    if (existsSync(path.resolve(path.dirname(importer), id))) return null;
    console.warn(`not there yet: ${id}`);
    return "\0unfinished";
  },
  load: (id) => (id === "\0unfinished" ? "export {};" : null),
};

const PARTS = {
  kernels: async () =>
    existsSync("scripts/build-kernels.js") && (await import("./build-kernels.js")).buildKernels(),
  node: buildNode,
  renderer: async () => {
    const { build } = await import("vite");
    const { default: react } = await import("@vitejs/plugin-react");
    await build({
      configFile: false,
      root: "src-renderer",
      logLevel: "error",
      plugins: [react(), unfinished],
      build: { outDir: path.join(dist, "renderer"), emptyOutDir: true, target: "es2023" },
    });
  },
  desktop: () =>
    runTool("electron-vite", "build", "--config", "electron.config.ts", "--logLevel", "warn"),
  library: () =>
    runTool("tsc", "-p", "shared/tsconfig.library.json", "--outDir", path.join(dist, "library")),
};

function sourceFiles() {
  const inFolders = ["shared", "src-main", "src-renderer", "scripts"].flatMap((folder) =>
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
