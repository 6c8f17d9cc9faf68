// Runs the command in its arguments, then saves the bytecode of every module that it used.
const { writeFileSync } = require("node:fs");
const { load, loaded, mainFile } = require("../bin/load.js");

process.on("exit", () => {
  for (const { script, bytecodeFile } of loaded.values()) {
    writeFileSync(bytecodeFile, script.createCachedData());
  }
});
load(mainFile);
