import { checkCutCount, makePattern } from "./cut-points.ts";
import { gainCuts, printedTables } from "./printed-tables.ts";
import type { Contents, Reading } from "./reading.ts";

const TITLE = /VALUES OF THE SCATTERED ELECTRIC FIELD STRENGTH IN THE FAR FIELD/i;
/** After theta, phi, the size and phase of two fields, and the vertical and horizontal gain. */
const TOTAL_COLUMN = 8;

export const looksLikeFekoOutput = ({ lines }: Reading): boolean =>
  lines.slice(0, 100_000).some((line) => line.length > 60 && TITLE.test(line));

/** The far-field tables of FEKO's .out file. */
export function readFekoOutput(reading: Reading): Contents {
  reading.simulator = "FEKO";
  const tables = printedTables(reading, TITLE, TOTAL_COLUMN + 1).filter(({ heading }) =>
    /(?:GAIN|DIRECTIVITY) IN DB.*HORIZ\W+TOTAL/.test(heading),
  );
  if (tables.length === 0)
    reading.fail(
      undefined,
      "the output has no table of gain or directivity. Export the far field as .ffe.",
    );
  checkCutCount(reading, tables.length);
  const cuts = tables.flatMap((table) => gainCuts(reading, table, TOTAL_COLUMN));
  return { format: "FEKO output", traces: [makePattern(reading, cuts, "gain")] };
}
