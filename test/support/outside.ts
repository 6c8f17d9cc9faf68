import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import path from "node:path";
import { describe, test } from "vitest";
import { findProgram, outsidePath } from "../../scripts/outside.js";

export { findProgram, outsidePath };

export const SYSTEM_PYTHON = "/usr/bin/python3";

const OUTSIDE = {
  corpus: () => existsSync(outsidePath("corpus")),
  reference: () => existsSync(path.join(outsidePath("reference"), "decks")),
  nec2c: () => findProgram("nec2c"),
  socat: () => findProgram("socat"),
  hamlib: () => findProgram("rotctl") && findProgram("rotctld"),
  chromium: () => findProgram("chromium", "chromium-browser", "google-chrome"),
  "scikit-rf": () =>
    spawnSync(SYSTEM_PYTHON, [
      "-c",
      "import importlib.util as u, sys; sys.exit(u.find_spec('skrf') is None)",
    ]).status === 0,
};

/** A group of tests that need outside files or programs: skipped without them, failed in CI. */
export function describeWith(needs: (keyof typeof OUTSIDE)[], title: string, tests: () => void) {
  const missing = needs.filter((need) => !OUTSIDE[need]()).join(", ");
  if (!missing) {
    describe(title, tests);
    return;
  }
  test(`${title} (needs ${missing})`, (context) => {
    if (process.env.CI === "true") throw new Error(`CI lacks ${missing}.`);
    console.warn(`Skipped "${title}": ${missing} not found.`);
    context.skip();
  });
}
