import type { Complex } from "../../../shared/numerics/complex.ts";

/** 24 characters: blank or minus, three integer places, 15 decimals and a two-digit exponent. */
export function hpNumber(value: number): string {
  const [digits = "", power = ""] = Math.abs(value).toExponential(15).split("e");
  const exponent = `${power[0]!}${power.slice(1).padStart(2, "0")}`;
  return `${value < 0 ? "-" : " "}  ${digits}E${exponent}`;
}

/** `#A`, the count and the data, with no line feed after it. */
function hpBlock(data: Buffer, littleEndian = false): string {
  const count = Buffer.alloc(2);
  count.writeUInt16BE(data.length);
  return `#A${Buffer.concat([littleEndian ? count.reverse() : count, data]).toString("latin1")}`;
}

/** Two 16-bit mantissas that share an exponent. */
function internalPoint({ re, im }: Complex): Buffer {
  const largest = Math.max(Math.abs(re), Math.abs(im), 2 ** -100);
  const exponent = Math.floor(Math.log2(largest)) + 1;
  const mantissa = (part: number): number => Math.trunc(part * 2 ** (15 - exponent));
  const point = Buffer.alloc(6);
  point.writeInt16BE(mantissa(im), 0);
  point.writeInt16BE(mantissa(re), 2);
  point.writeInt8(exponent, 5);
  return point;
}

export const ARRAY_FORMS = ["FORM1", "FORM2", "FORM3", "FORM4", "FORM5"] as const;

export function hpArray(values: readonly Complex[], form: (typeof ARRAY_FORMS)[number]): string {
  if (form === "FORM1") return hpBlock(Buffer.concat(values.map(internalPoint)));
  if (form === "FORM4")
    return values.map(({ re, im }) => `${hpNumber(re)},${hpNumber(im)}\n`).join("");
  const parts = values.flatMap(({ re, im }) => [re, im]);
  const data = Buffer.alloc(parts.length * (form === "FORM3" ? 8 : 4));
  parts.forEach((part, index) => {
    if (form === "FORM3") data.writeDoubleBE(part, 8 * index);
    else if (form === "FORM2") data.writeFloatBE(part, 4 * index);
    else data.writeFloatLE(part, 4 * index);
  });
  return hpBlock(data, form === "FORM5");
}

const UNITS: Record<string, number> = {
  "": 1,
  HZ: 1,
  KHZ: 1e3,
  MHZ: 1e6,
  GHZ: 1e9,
  S: 1,
  MS: 1e-3,
  US: 1e-6,
  NS: 1e-9,
  PS: 1e-12,
  FS: 1e-15,
  DB: 1,
  V: 1,
};

/** A value with its unit, in capitals. Null where it is malformed. */
export function parseHpValue(text: string): number | null {
  const [, digits, unit = ""] =
    /^([+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:E[+-]?\d+)?)([A-Z]*)$/.exec(text.replaceAll(" ", "")) ?? [];
  const value = Number(digits) * (UNITS[unit] ?? NaN);
  return Number.isFinite(value) ? value : null;
}
