// Installs and builds whatever is missing or out of date. It needs no package itself.
import { runNpm } from "./run.js";
import { stampOf } from "./stamps.js";

const [major, minor] = process.versions.node.split(".").map(Number);
if (major < 20 || (major === 20 && minor < 19)) {
  console.error(
    `Boresight needs Node 20.19 or later, and this is ${process.version}. Install a newer Node.`,
  );
  process.exit(1);
}

const installed = stampOf("node_modules/.boresight-installed", ["package-lock.json"]);
if (!installed.isCurrent) {
  console.error("Installing packages…");
  // No package needs its install script: the native ones ship prebuilt.
  runNpm("ci", "--ignore-scripts", "--include=dev", "--no-audit", "--no-fund", "--loglevel=error");
  installed.write();
}
if (!process.argv.includes("--no-build")) runNpm("run", "--silent", "prepare");
