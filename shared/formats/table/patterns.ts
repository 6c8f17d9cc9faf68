import { formatCutPlane } from "../../ranges.ts";
import type { Cut, CutPlane, Pattern } from "../../trace.ts";
import { unguardedCell } from "../csv-table.ts";
import { planeNamed, polarisationNamed } from "../cut-names.ts";
import { checkCutCount, makeCut, type CutFacts, type CutPoint } from "../cut-points.ts";
import type { Reading } from "../reading.ts";
import { sphereCuts } from "../sphere.ts";
import { patternValues } from "../value-forms.ts";
import { inDegrees } from "./angles.ts";
import { findCurves, holdsValues, noteColumns, type Curve } from "./curves.ts";
import { mainCurves, polarisationOf, scaleOf } from "./cut-curves.ts";
import { splitHeading } from "./roles.ts";
import { axisFor, distinctCount, groupRows, keyColumns, splitSeries } from "./series.ts";
import { frequencyInHeading, settingsIn } from "./settings.ts";
import { frequencyColumnHz } from "./sweeps.ts";
import { cellText, completeRows, type Column, type Table } from "./tables.ts";

interface TableCuts {
  cuts: Cut[];
  scales: Pattern["scale"][];
}

interface Layout {
  /** Several where curves stand side by side, each with its own angles. */
  axes: Column[];
  /** Set where theta and phi both have a column. */
  sphere?: { theta: Column; phi: Column };
  /** The angles that stay fixed along a cut. */
  fixed: Column[];
}

function layoutOf(angles: Column[], rest: readonly Column[]): Layout {
  const [first, second] = angles as [Column, Column?];
  const isSideBySide =
    second &&
    rest.some(
      (column) =>
        column.number > first.number &&
        column.number < second.number &&
        (holdsValues(column) || column.role === "unknown"),
    );
  if (!second || (isSideBySide && angles.every((angle) => distinctCount(angle) > 2)))
    return { axes: angles, fixed: [] };
  const theta = angles.find(({ role }) => role === "theta");
  const phi = angles.find(({ role, heading }) => role === "phi" || /^azim/i.test(heading));
  if (theta && phi)
    return {
      axes: [theta],
      sphere: { theta, phi },
      fixed: angles.filter((angle) => angle !== theta && angle !== phi),
    };
  const changes = ({ values }: Column): number =>
    values.filter((value, row) => row > 0 && value !== values[row - 1]).length;
  const rank = (angle: Column): number => (distinctCount(angle) < 4 ? 0 : changes(angle));
  const axis = angles.reduce((best, angle) =>
    rank(angle) > rank(best) || (rank(best) === 0 && changes(angle) > changes(best)) ? angle : best,
  );
  // An angle as read back follows the commanded one, and so parts nothing.
  return {
    axes: [axis],
    fixed: angles.filter(
      (angle) => angle !== axis && distinctCount(angle) <= angle.values.length / 2,
    ),
  };
}

function planeOf(table: Table, axis: Column, curve: Curve): CutPlane | undefined {
  const { thetaDeg, phiDeg } = { ...table.settings, ...settingsIn([curve.first.heading]) };
  if (/bear|elev/i.test(axis.heading)) return undefined;
  if (
    phiDeg !== undefined &&
    axis.role !== "phi" &&
    (axis.role === "theta" || thetaDeg === undefined)
  )
    return { fixed: "phi", angleDeg: phiDeg };
  return thetaDeg !== undefined && axis.role !== "theta" && thetaDeg >= 0 && thetaDeg <= 180
    ? { fixed: "theta", angleDeg: thetaDeg }
    : undefined;
}

/** What the key columns of a row say about its cut. */
function keyedFacts(
  table: Table,
  row: number,
  keys: readonly Column[],
): Partial<CutFacts> & { parts: string[] } {
  const facts: Partial<CutFacts> & { parts: string[] } = { parts: [] };
  for (const key of keys) {
    const text = unguardedCell(cellText(table.rows[row]!, key));
    const isLabel = /^(?:cut|label)$/i.test(key.heading);
    const plane = isLabel ? undefined : planeNamed(text);
    const polarisation = /^pol/i.test(key.heading) ? polarisationNamed(text) : undefined;
    if (plane) facts.plane = plane;
    else if (polarisation) facts.polarisation = polarisation;
    else if (text !== "")
      facts.parts.push(
        key.isText || isLabel
          ? text
          : `${key.heading || `column ${key.number} =`} ${key.values[row]}`,
      );
  }
  return facts;
}

/** Every cut of a table that runs along one or more columns of angles. */
export function tableCuts(
  reading: Reading,
  table: Table,
  angleColumns: Column[],
  rest: readonly Column[],
): TableCuts {
  const { axes, sphere, fixed } = layoutOf(inDegrees(reading, angleColumns), rest);
  const frequency = rest.find(({ role, isText }) => role === "frequency" && !isText);
  const frequenciesHz = frequency && frequencyColumnHz(reading, table, frequency);
  // A polar plot calls its level `r`, and CST calls any plain curve a real part.
  const isLevel = ({ heading, role }: Column): boolean =>
    /^r$/i.test(heading) || (role === "real" && !rest.some((other) => other.role === "imaginary"));
  const others = rest
    .filter((column) => column !== frequency)
    .map((column): Column => (isLevel(column) ? { ...column, role: "unknown" } : column));
  const keys = [...fixed, ...keyColumns(table, axes[0]!, others)];
  const curves = mainCurves(
    findCurves(
      reading,
      "pattern",
      table,
      others.filter((column) => !keys.includes(column) && column.role !== "key"),
    ),
  );
  if (!sphere) reading.checkRoom(curves.length * table.rows.length);
  const allKeys = frequency ? [frequency, ...keys] : keys;
  noteColumns(reading, table, [...axes, ...(sphere ? [sphere.phi] : []), ...allKeys], curves);
  const named = [...new Set([...keys, ...others.filter(({ role }) => role === "key")])];
  const result: TableCuts = { cuts: [], scales: [] };
  for (const curve of curves) {
    const { form, first, second = first } = curve;
    const axis = axisFor(axes, first);
    const { scale, offsetDb } = scaleOf(reading, curve, curves);
    const { name, settings } = splitHeading(first.heading);
    const complete = completeRows(reading, table, [
      axis,
      sphere?.phi ?? axis,
      first,
      form.endsWith("-phase") ? first : second,
    ]);
    const series = sphere
      ? groupRows(table, complete, allKeys)
      : splitSeries(reading, table, complete, axis, allKeys);
    checkCutCount(reading, result.cuts.length + series.length);
    result.scales.push(scale);
    for (const rows of series.filter(({ length }) => length > 0)) {
      const pick = (values: readonly number[]): number[] => rows.map((row) => values[row]!);
      const lines = rows.map((row) => table.rows[row]!.line);
      const { levelsDb, phasesDeg } = patternValues(
        reading,
        form,
        pick(first.values),
        pick(second.values),
        lines,
      );
      const points = rows.map((row, at): CutPoint => ({
        angleDeg: axis.values[row]!,
        levelDb: levelsDb[at]! + offsetDb,
        phaseDeg: phasesDeg?.[at],
        line: lines[at],
      }));
      const { parts, ...keyed } = keyedFacts(table, rows[0]!, named);
      const plane = keyed.plane ?? planeOf(table, axis, curve);
      const ownName =
        curves.length > 1 ? `${name} ${settings}`.trim() || `Column ${first.number}` : "";
      const label = [ownName, table.settings.label ?? "", ...parts]
        .filter((part) => part !== "")
        .join(", ");
      const rowHz = frequenciesHz?.[rows[0]!];
      const facts: CutFacts = {
        label:
          label || (sphere || reading.stamp ? "" : plane ? formatCutPlane(plane) : name || "Cut"),
        frequencyHz:
          (Number.isNaN(rowHz) ? undefined : rowHz) ??
          frequencyInHeading(first.heading) ??
          table.settings.frequencyHz,
        plane,
        polarisation:
          keyed.polarisation ?? polarisationOf(curve) ?? polarisationNamed(table.settings.label),
      };
      const cuts = sphere
        ? sphereCuts(
            reading,
            facts,
            points.map((point, at) => ({
              ...point,
              thetaDeg: point.angleDeg,
              phiDeg: sphere.phi.values[rows[at]!]!,
            })),
          )
        : [makeCut(reading, facts, points)];
      for (const cut of cuts) result.cuts.push(cut);
    }
  }
  return result;
}
