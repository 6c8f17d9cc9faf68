import type { Trace } from "../../trace.ts";
import { checkCutCount, makePattern } from "../cut-points.ts";
import { gainCuts, printedTables, type PrintedTable } from "../printed-tables.ts";
import type { Contents, Reading } from "../reading.ts";
import { DEFAULT_REFERENCE_OHM, makeSweep } from "../sweep-points.ts";
import { sweepValues } from "../value-forms.ts";

export function looksLikeNecOutput({ lines }: Reading): boolean {
  return lines
    .slice(0, 100_000)
    .some(
      (line) =>
        line.length < 200 &&
        /-\W?-[\s,;]*(?:RADIATION\WPATTERNS|ANTENNA\WINPUT\WPARAMETERS)[\s,;]*-/i.test(line),
    );
}

/** S11 at the first source, from the first run at each frequency. */
function impedanceSweep(reading: Reading, isMain: boolean): Trace[] {
  const firstRuns = new Map<number, PrintedTable["rows"][number]>();
  for (const { frequencyHz, rows } of printedTables(reading, /^-.*ANTENNA\WINPUT\WPARAMETERS/, 8)) {
    if (frequencyHz !== undefined && !firstRuns.has(frequencyHz))
      firstRuns.set(frequencyHz, rows[0]!);
  }
  if (firstRuns.size === 0) return [];
  const rows = [...firstRuns.values()];
  const lines = rows.map(({ line }) => line);
  const [resistances, reactances] = [6, 7].map((column) =>
    rows.map(({ numbers }) => numbers[column]!),
  );
  const referenceOhm = reading.options.referenceOhm ?? DEFAULT_REFERENCE_OHM;
  reading.assume(
    `The first source's impedance gives an S11 against ${referenceOhm} Ω${isMain ? "" : ", which --as sweep picks"}.`,
  );
  const values = sweepValues(reading, "impedance", resistances!, reactances!, lines);
  return [
    makeSweep(reading, {
      part: "S11",
      parameter: "S11",
      frequenciesHz: [...firstRuns.keys()],
      referenceOhm,
      lines,
      ...values,
    }),
  ];
}

/** The printout of a NEC-2 or NEC-4 engine: total gain, and the input impedance. */
export function readNecOutput(reading: Reading): Contents {
  reading.simulator = "NEC";
  const wantsSweep = reading.options.kind === "sweep" || reading.options.parameter !== undefined;
  const tables = wantsSweep ? [] : printedTables(reading, /^-.*RADIATION\WPATTERNS/, 5);
  checkCutCount(reading, tables.length);
  // A card that asks for a single direction gives a figure, not a cut.
  const curves = tables.some(({ rows }) => rows.length > 1)
    ? tables.filter(({ rows }) => rows.length > 1)
    : tables;
  const cuts = curves.flatMap((table) => gainCuts(reading, table, 4));
  const traces = [
    ...(cuts.length > 0 ? [makePattern(reading, cuts, "gain")] : []),
    ...impedanceSweep(reading, cuts.length === 0),
  ];
  if (traces.length === 0)
    reading.fail(
      undefined,
      "the output has no pattern and no input impedance. Add an RP or XQ card and run NEC again.",
    );
  return { format: "NEC output", traces };
}
