// Analyzers and simulators list many quantities beside the reflection. These pass for it too easily.
import { toDegrees } from "../../numerics/angles.ts";
import { rangeOf, shareOf } from "../numbers.ts";
import type { Reading } from "../reading.ts";
import { parameterNamed, splitHeading } from "./roles.ts";
import type { Column, Table } from "./tables.ts";

/** Words that say how a curve was got or is scaled, but not what it is. */
const NEUTRAL_WORDS =
  /magnitude|mag|mlog|mlin|log|lin(?:ear)?|abs|db|level|ampl\w*|tra?ce?|formatted|data|value|mem\w*|meas\w*|sim\w*|refl\w*|coef\w*|gamma|rho/gi;
const TRANSMISSION = /transmission|insertion|isolation|coupling/i;
const SAME_PHASE_DEG = 1.5;
/** No reflection comes near this size, even uncorrected, and nearly every impedance passes it. */
const OUTSIZED = 3;

const nameIn = ({ heading }: Column): string => splitHeading(heading).name;
const isLevel = ({ role }: Column): boolean => ["db", "level", "magnitude", "power"].includes(role);

export const namesTransmission = (heading: string): boolean => TRANSMISSION.test(heading);

function isFlat({ values }: Column): boolean {
  const [min, max] = rangeOf(values);
  return min === max && values.length > 2;
}

/** A plain "Phase" beside an impedance is often the impedance's, not the reflection's. */
function isImpedancePhase({ columns }: Table, phase: Column): boolean {
  if (phase.role !== "phase" || parameterNamed(phase.heading)) return false;
  const [r, x] = ["resistance", "reactance"].map((role) =>
    columns.find((column) => column.role === role),
  );
  if (r && x) {
    const gapsDeg = phase.values.map(
      (deg, row) => Math.abs(deg) - Math.abs(toDegrees(Math.atan2(x.values[row]!, r.values[row]!))),
    );
    return shareOf(gapsDeg, (gapDeg) => Math.abs(gapDeg) < SAME_PHASE_DEG) > 0.9;
  }
  const before = columns.find(({ number }) => number === phase.number - 1);
  return (
    before?.role === "other" &&
    /^\W*(?:z|imped)/i.test(before.heading) &&
    phase.values.every((deg) => !(Math.abs(deg) > 90))
  );
}

/** Of a sweep's named columns, those that hold a curve: not a cable's loss or the source's power. */
export function sweepColumns(reading: Reading, table: Table, named: readonly Column[]): Column[] {
  if (reading.stamp) return [...named];
  const { columns: chosen, parameter } = reading.options;
  const hasReflection = named.some(
    (column) =>
      ["return-loss", "swr", "resistance"].includes(column.role) ||
      parameterNamed(nameIn(column)) === "S11",
  );
  const hasCurve = named.some((column) => isLevel(column) && !isFlat(column));
  const isBystander = (column: Column): boolean => {
    const name = nameIn(column);
    if (chosen || !isLevel(column) || parameterNamed(name) || namesTransmission(name)) return false;
    // A gain in no stated unit would raise a question about a file that is plain otherwise.
    if (/gain|db[id]/i.test(name))
      return hasReflection && column.role === "level" && parameter !== "gain";
    return (
      (hasCurve && isFlat(column)) ||
      (hasReflection && /\p{L}{3}/u.test(name.replace(NEUTRAL_WORDS, " ")))
    );
  };
  return named.filter((column) => !isBystander(column) && !isImpedancePhase(table, column));
}

/** Whether real and imaginary parts are far too large to be a reflection's. */
export function areOutsized(real: Column, imaginary: Column): boolean {
  const sizes = real.values.map((re, row) => Math.hypot(re, imaginary.values[row]!));
  return shareOf(sizes, (size) => size > OUTSIZED) > 0.5;
}

/** CST gives the reference impedance a column of its own. */
export function referenceColumnOhm(reading: Reading, { columns }: Table): number | undefined {
  const column = columns.find(({ heading }) => /^ref.{0,8}imp/i.test(heading));
  if (!column) return undefined;
  const [min, max] = rangeOf(column.values);
  if (min > 0 && max - min <= 0.01 * max) return (min + max) / 2;
  reading.warn(
    "The reference impedance changes from row to row. The values stand as written, so impedances worked out from them are wrong. Export them renormalised to 50 Ω.",
  );
  return undefined;
}
