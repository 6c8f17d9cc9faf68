// Reruns the thesis's studies of the curved dipole: `npm run examples -- [FOLDER]`.
// It prints the tables of docs/curved-dipole.md and saves that page's pictures in the folder.
import { mkdirSync, writeFileSync } from "node:fs";
import path from "node:path";
import { convergence, sideBySide, wireGrid, yagiCheck } from "./thesis/figures.ts";
import { mast, patterns, spacing } from "./thesis/patterns.ts";
import { frequency, length, sweeps } from "./thesis/sweeps.ts";

const STUDIES = [
  sideBySide,
  patterns,
  wireGrid,
  yagiCheck,
  length,
  spacing,
  frequency,
  sweeps,
  mast,
  convergence,
];

const folder = process.argv[2] ?? path.join("examples", "output");
mkdirSync(folder, { recursive: true });
console.log("Every figure is simulated, unless it is marked as published.");
for (const study of STUDIES) {
  const { title, table, pictures = {} } = study();
  console.log(`\n## ${title}\n\n${table}`);
  for (const [name, picture] of Object.entries(pictures)) {
    writeFileSync(path.join(folder, `${name}.svg`), `${picture.text}\n`);
  }
}
console.log(`\nThe pictures are in ${folder}.`);
