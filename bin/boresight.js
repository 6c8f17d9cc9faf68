#!/usr/bin/env node
const { existsSync } = require("node:fs");
const { load, mainFile } = require("./load.js");

if (existsSync(mainFile)) {
  load(mainFile);
} else {
  console.error("Boresight is not built yet. Run `npm run build` in its folder.");
  process.exitCode = 1;
}
