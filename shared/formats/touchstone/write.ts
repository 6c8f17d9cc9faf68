import type { Sweep, SweepParameter } from "../../trace.ts";
import { escapeComment } from "../csv-table.ts";
import { sharedName, stampLines } from "../stamp.ts";

export const TWO_PORT_ORDER = ["S11", "S21", "S12", "S22"] as const satisfies SweepParameter[];

/**
 * The sweeps share their frequencies. One port takes the first; two ports take each by its
 * parameter, with zeros for those that are missing.
 */
export function writeTouchstone(sweeps: readonly [Sweep, ...Sweep[]], ports: 1 | 2): string {
  const [first] = sweeps;
  const named = (parameter: SweepParameter): Sweep | undefined =>
    sweeps.find((sweep) => sweep.parameter === parameter);
  const columns = ports === 1 ? [first] : TWO_PORT_ORDER.map(named);
  const held = columns.filter((sweep) => sweep !== undefined);
  const listed = (some: Sweep[]): string | undefined =>
    some.map((sweep) => sweep.parameter).join(" ") || undefined;
  const comments = stampLines(
    { ...first, name: sharedName(ports === 1 ? [first] : sweeps) },
    {
      parameters: listed(held),
      without_phase: listed(held.filter((sweep) => !sweep.hasPhase)),
    },
  );
  const firstOhm = first.referenceOhm;
  const secondOhm = (ports === 2 && named("S22")?.referenceOhm) || firstOhm;
  const optionLine = `# Hz S RI R ${firstOhm}`;
  const rows = first.frequenciesHz.map((hz, index) => {
    const pairs = columns.map(
      (sweep) => `${sweep?.values.re[index] ?? 0} ${sweep?.values.im[index] ?? 0}`,
    );
    return `${hz} ${pairs.join(" ")}\n`;
  });
  const head = comments.map((comment) => `! ${escapeComment(comment)}\n`).join("");
  if (secondOhm === firstOhm) return `${head}${optionLine}\n${rows.join("")}`;
  // Only version 2 can give each port its own reference.
  const keywords = [
    "[Version] 2.0",
    optionLine,
    "[Number of Ports] 2",
    "[Two-Port Data Order] 21_12",
    `[Number of Frequencies] ${rows.length}`,
    `[Reference] ${firstOhm} ${secondOhm}`,
    "[Network Data]",
  ];
  return `${head}${keywords.join("\n")}\n${rows.join("")}[End]\n`;
}
