// Runs every `*.bench.ts` here, or those named: `npm run bench -- solver files`.
import { readdirSync } from "node:fs";
import os from "node:os";
import { fileURLToPath } from "node:url";
import { messageOf } from "../shared/errors.ts";
import type { Bench } from "./report.ts";

process.env.BORESIGHT_DIST ??= fileURLToPath(new URL("../dist", import.meta.url));

const SUFFIX = ".bench.ts";
const known = readdirSync(new URL(".", import.meta.url))
  .filter((file) => file.endsWith(SUFFIX))
  .map((file) => file.slice(0, -SUFFIX.length));
const wanted = process.argv.slice(2);

console.log(`${os.cpus()[0]?.model}, ${os.availableParallelism()} cores, Node ${process.version}`);
for (const name of wanted.length > 0 ? wanted : known) {
  console.log(`\n${name}`);
  try {
    if (!known.includes(name)) throw new Error(`choose from ${known.join(", ")}`);
    const { run } = (await import(`./${name}${SUFFIX}`)) as { run: Bench };
    for (const row of await run()) {
      const verdict = row.met === undefined ? "" : row.met ? "met" : "MISSED";
      const target = row.target === undefined ? "" : ` (target: ${row.target})`;
      console.log(`  ${verdict.padEnd(7)}${row.name}: ${row.measured}${target}`);
      if (row.met === false) process.exitCode = 1;
    }
  } catch (error) {
    console.log(`  FAILED ${messageOf(error)}`);
    process.exitCode = 1;
  }
}
