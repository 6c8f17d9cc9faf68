import { toDegrees } from "../../numerics/angles.ts";
import { abs, arg, valueAt } from "../../numerics/complex.ts";
import { amplitudeToDb } from "../../numerics/decibels.ts";
import { formatCutPlane } from "../../ranges.ts";
import type { Pattern, Sweep } from "../../trace.ts";
import { writeCsvTable, type Cell } from "../csv-table.ts";
import { sharedName, stampLines } from "../stamp.ts";

function sweepHeadings({ parameter, hasPhase }: Sweep): string[] {
  const name = parameter.toLowerCase();
  const level = `${name}_${parameter === "gain" ? "dbi" : "db"}`;
  return hasPhase ? [level, `${name}_phase_deg`, `${name}_real`, `${name}_imag`] : [level];
}

function sweepCells(sweep: Sweep, index: number): number[] {
  const value = valueAt(sweep.values, index);
  const levelDb = amplitudeToDb(abs(value));
  return sweep.hasPhase ? [levelDb, toDegrees(arg(value)), value.re, value.im] : [levelDb];
}

/** The sweeps share their frequencies, and stand side by side. */
export function writeSweepCsv(sweeps: readonly [Sweep, ...Sweep[]]): string {
  const [first] = sweeps;
  const name = sharedName(sweeps);
  const areDistinct = new Set(sweeps.map(({ parameter }) => parameter)).size === sweeps.length;
  const headings = sweeps.flatMap((sweep) => {
    const own = (sweep.name.startsWith(`${name} `) ? sweep.name.slice(name.length) : sweep.name)
      .replace(/\s+/g, " ")
      .trim();
    return sweepHeadings(sweep).map((heading) =>
      areDistinct ? heading : `${heading} - trace=${own}`,
    );
  });
  return writeCsvTable(
    ["frequency_hz", ...headings],
    first.frequenciesHz.map((hz, index) => [
      hz,
      ...sweeps.flatMap((sweep) => sweepCells(sweep, index)),
    ]),
    stampLines(
      { ...first, name },
      {
        reference_ohm: first.referenceOhm,
        realised: first.realised ? "yes" : undefined,
      },
    ),
  );
}

/** One row for each angle of each cut. */
export function writePatternCsv(pattern: Pattern): string {
  const { cuts } = pattern;
  const columns: [heading: string, isNeeded: boolean][] = [
    ["frequency_hz", true],
    ["angle_deg", true],
    ["level_db", true],
    ["phase_deg", cuts.some((cut) => cut.phasesDeg)],
    ["cut", cuts.some((cut) => cut.label !== "")],
    ["plane", cuts.some((cut) => cut.plane)],
    ["polarisation", cuts.some((cut) => cut.polarisation)],
  ];
  const needed = <Item>(row: Item[]): Item[] => row.filter((_, column) => columns[column]![1]);
  const rows = cuts.flatMap((cut) => {
    const names = [
      cut.label.replace(/\s+/g, " "),
      cut.plane && formatCutPlane(cut.plane),
      cut.polarisation,
    ];
    return cut.anglesDeg.map((angleDeg, index) =>
      needed<Cell>([
        cut.frequencyHz,
        angleDeg,
        cut.levelsDb[index],
        cut.phasesDeg?.[index],
        ...names,
      ]),
    );
  });
  return writeCsvTable(
    needed(columns.map(([heading]) => heading)),
    rows,
    stampLines(pattern, { scale: pattern.scale, preferred_hz: pattern.preferredHz }),
  );
}
