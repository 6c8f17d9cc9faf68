// Resolving and compiling the command line's modules would take longer than most predictions. So
// this folder is CommonJS, and each module runs from the bytecode that the build left beside it.
const { existsSync, readFileSync } = require("node:fs");
const { createRequire } = require("node:module");
const path = require("node:path");
const { Script } = require("node:vm");

const folder = path.resolve(process.env.BORESIGHT_DIST ?? path.join(__dirname, "../dist"), "node");
const mainFile = path.join(folder, "cli.js");
const requirePackage = createRequire(mainFile);
/** Bytecode suits only the Node that made it. Any other compiles the modules afresh. */
const BYTECODE_ENDING = `.${process.version}-${process.platform}-${process.arch}.bin`;
const loaded = new Map();

function load(file) {
  if (!loaded.has(file)) {
    const bytecodeFile = file + BYTECODE_ENDING;
    const cachedData = existsSync(bytecodeFile) ? readFileSync(bytecodeFile) : undefined;
    const source = `(function (exports, require, __filename) {${readFileSync(file, "utf8")}\n})`;
    const script = new Script(source, { filename: file, cachedData });
    const exports = {};
    loaded.set(file, { exports, script, bytecodeFile });
    script.runInThisContext()(exports, requireModule, file);
  }
  return loaded.get(file).exports;
}

function requireModule(name) {
  return name.startsWith("./") ? load(path.join(folder, name)) : requirePackage(name);
}

module.exports = { mainFile, load, loaded };
