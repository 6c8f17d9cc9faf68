// Compiles the solver's AssemblyScript to WebAssembly and embeds it in a TypeScript module.
import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";

const SOURCES = fileURLToPath(new URL("../shared/mom/assembly", import.meta.url));
const OUTPUT = path.join(SOURCES, "..", "kernels.generated.ts");
// The host lays out the memory, which threads share, so the kernels have no runtime and no data.
const FLAGS = `-O3 --noAssert --runtime stub --use abort= --enable simd,threads --importMemory
  --noExportMemory --sharedMemory --initialMemory 1 --maximumMemory 65536`.split(/\s+/);

/** TypeScript's tools reject a decorator on a function, so the sources keep theirs in a comment. */
function readSource(name, folder) {
  const file = path.resolve(folder, name);
  if (!existsSync(file)) return null;
  return readFileSync(file, "utf8").replaceAll("/** @inline */", "@inline");
}

export async function buildKernels() {
  const hash = createHash("sha256").update(FLAGS.join(" "));
  for (const name of readdirSync(SOURCES).sort())
    hash.update(readFileSync(path.join(SOURCES, name)));
  const header = `// Built from assembly/ by scripts/build-kernels.js: ${hash.digest("hex")}\n`;
  if (existsSync(OUTPUT) && readFileSync(OUTPUT, "utf8").startsWith(header)) return;

  const { default: asc } = await import("assemblyscript/asc");
  const { default: writeFileAtomic } = await import("write-file-atomic");
  let binary;
  const { error, stderr } = await asc.main(
    ["index.ts", "--baseDir", SOURCES, "--outFile", "kernels.wasm", ...FLAGS],
    { readFile: readSource, writeFile: (_name, contents) => void (binary = contents) },
  );
  if (error) throw new Error(`The solver's kernels did not compile:\n${stderr.toString()}`);
  const base64 = Buffer.from(binary).toString("base64");
  await writeFileAtomic(OUTPUT, `${header}export const KERNELS_BASE64: string = "${base64}";\n`);
}
