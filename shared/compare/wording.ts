import { formatQuantity, type Unit } from "../units.ts";
import { counted, withMinus } from "../words.ts";
import type { FigureRow } from "./figure-keys.ts";
import type { Comparison, Scores } from "./results.ts";

export const NOT_DEFINED = "not defined";

/** A fixed number of decimals, and never "−0.0". */
export const fixed = (value: number, decimals: number): string =>
  withMinus((Number(value.toFixed(decimals)) || 0).toFixed(decimals));

export const quantity = (value: number, unit: Unit, digits = 5): string =>
  withMinus(formatQuantity(value, unit, digits));

export const signed = (text: string): string => (/^[\d.]*[1-9]/.test(text) ? `+${text}` : text);

/** A figure with as many digits as it deserves. */
export function formatFigure(value: number | null, unit: Unit): string {
  if (value === null) return NOT_DEFINED;
  if (unit === "dB") return `${fixed(value, 2)} dB`;
  if (unit === "deg") return `${fixed(value, 1)}°`;
  if (unit === "ohm") return `${fixed(value, 1)} Ω`;
  if (unit === "s") return `${fixed(value * 1e9, 3)} ns`;
  return unit === "" ? fixed(value, 3) : quantity(value, unit);
}

export function formatDifference({ difference, unit }: FigureRow): string {
  if (difference === null) return "";
  return signed(unit === "Hz" ? quantity(difference, unit, 3) : formatFigure(difference, unit));
}

/** Such as "322.1 ± 0.4 mm": the error sets how many digits are shown. */
export function formatWithError(value: number, stdError: number | null, unit: Unit): string {
  if (stdError === null || stdError === 0) return quantity(value, unit);
  const size = Math.max(Math.abs(value), stdError);
  const [, digits = "1", symbol = ""] =
    /^([\d.]+(?:e[+-]?\d+)?)(.*)$/.exec(formatQuantity(size, unit, 15)) ?? [];
  const factor = Number(digits) / size;
  const decimals = Math.min(12, Math.max(0, -Math.floor(Math.log10((stdError * factor) / 2.95))));
  return `${fixed(value * factor, decimals)} ± ${fixed(stdError * factor, decimals)}${symbol}`;
}

/** Such as "cable 6.200 ns and 0.40 dB, one way". */
export function describeAlignment(comparison: Comparison): string {
  if (comparison.kind === "cut") {
    const { angleDeg, levelDb, reversed } = comparison.alignment;
    const [angle, level] = [formatFigure(angleDeg, "deg"), formatFigure(levelDb, "dB")];
    return `angle ${signed(angle)}, level ${signed(level)}${reversed ? ", table reversed" : ""}`;
  }
  const { delayS, lossDb } = comparison.alignment;
  if (comparison.parameter === "gain") return "none";
  const loss = formatFigure(lossDb, "dB");
  return delayS === null
    ? `cable loss ${loss}, one way; no phase, so no delay`
    : `cable ${formatFigure(delayS, "s")} and ${loss}, one way`;
}

/** The scores as label and text. */
export function describeScores(comparison: Comparison): [label: string, text: string][] {
  const { scores } = comparison;
  const at = quantity(scores.worstAt, comparison.kind === "cut" ? "deg" : "Hz");
  const rows: [string, string][] = [
    [
      "RMS error",
      `${formatFigure(scores.rmsDb, "dB")} over ${counted(scores.points, "point")} above ${fixed(scores.floorDb, 1)} dB`,
    ],
    ["Worst error", `${formatFigure(scores.worstDb, "dB")} at ${at}`],
  ];
  if (scores.rmsGamma !== null && scores.worstGamma !== null) {
    rows.push([
      "Error in Γ",
      `${fixed(scores.rmsGamma, 4)} RMS, ${fixed(scores.worstGamma, 4)} at worst`,
    ]);
  }
  rows.push(["Correlation", formatFigure(scores.correlation, "")], ["FSV", describeFsv(scores)]);
  return rows;
}

function describeFsv({ fsv }: Scores): string {
  if (!fsv) return `${NOT_DEFINED} below 32 points`;
  return `GDM ${fixed(fsv.gdm, 3)} (${fsv.measures.gdm.category}), ADM ${fixed(fsv.adm, 3)}, FDM ${fixed(fsv.fdm, 3)}`;
}

/** Each curve's own warnings, under its title, and then those of the whole. */
export const allWarnings = (comparisons: Comparison[], general: string[]): string[] => [
  ...comparisons.flatMap(({ title, warnings }) =>
    warnings.map((warning) => `${title}: ${warning}`),
  ),
  ...general,
];

/** "a", "a and b", "a, b and c". */
export const listOf = (items: readonly string[]): string =>
  items.length < 2 ? items.join("") : `${items.slice(0, -1).join(", ")} and ${items.at(-1)}`;
