#!/usr/bin/env node
import { existsSync } from "node:fs";
import path from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";

const dist = process.env.BORESIGHT_DIST ?? fileURLToPath(new URL("../dist", import.meta.url));
const main = path.resolve(dist, "node", "cli.js");
if (existsSync(main)) {
  await import(pathToFileURL(main).href);
} else {
  console.error("Boresight is not built yet. Run `npm run build` in its folder.");
  process.exitCode = 1;
}
