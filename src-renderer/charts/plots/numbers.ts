import { S11_FLOOR_DB } from "../../../shared/antenna/figures.ts";
import { fixed } from "../../../shared/compare/wording.ts";
import type { Complex } from "../../../shared/numerics/complex.ts";
import { formatDuration, formatQuantity, type Unit } from "../../../shared/units.ts";
import { withMinus } from "../../../shared/words.ts";

const PREFIXED: readonly string[] = ["Hz", "m", "s", "F", "H", "S/m", "ohm", "deg", ""];

export function isTypedUnit(unit: string): unit is Unit {
  return PREFIXED.includes(unit) || unit === "dB" || unit === "dB/m";
}

/** A value with its unit, for a readout. */
export function show(value: number, unit: string, digits = 4): string {
  if (!Number.isFinite(value)) return "not defined";
  if (unit === "dB" || unit === "dBi") return `${fixed(value, 2)} ${unit}`;
  if (unit === "deg") return withMinus(`${Number(value.toFixed(digits > 3 ? 2 : 1))}°`);
  if (unit === "s" && Math.abs(value) >= 120) {
    return `${value < 0 ? "−" : ""}${formatDuration(Math.abs(value))}`;
  }
  if (isTypedUnit(unit)) return withMinus(formatQuantity(value, unit, digits));
  return withMinus(`${Number(value.toPrecision(digits))} ${unit}`);
}

export function showSigned(value: number, unit: string, digits = 4): string {
  const text = show(value, unit, digits);
  return value > 0 && Number.isFinite(value) && /[1-9]/.test(text) ? `+${text}` : text;
}

export const showDepth = (depthDb: number): string =>
  depthDb < S11_FLOOR_DB ? `< ${fixed(S11_FLOOR_DB, 0)} dB` : `${fixed(depthDb, 1)} dB`;

export function showImpedance({ re, im }: Complex): string {
  if (!Number.isFinite(re + im)) return "open circuit";
  const decimals = Math.hypot(re, im) < 1000 ? 1 : 0;
  return `${fixed(re, decimals)} ${Number(im.toFixed(decimals)) < 0 ? "−" : "+"} j${fixed(Math.abs(im), decimals)} Ω`;
}

/** A column's heading, such as `frequency_hz`. */
export function columnName(label: string, unit: string): string {
  return `${label} ${unit.replace("%", "percent").replace("/", " per ")}`
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]+/gu, "_")
    .replace(/^_|_$/g, "");
}
