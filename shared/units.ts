import { UserError } from "./errors.ts";

const PREFIX_EXPONENTS: Record<string, number> = {
  f: -15,
  p: -12,
  n: -9,
  u: -6,
  µ: -6,
  μ: -6,
  m: -3,
  "": 0,
  k: 3,
  K: 3,
  M: 6,
  G: 9,
  T: 12,
};

/** A unit's spelling and its size, as factor × 10^exponent so that decimal input stays exact. */
type Spellings = Record<string, readonly [exponent: number, factor?: number]>;

function prefixed(...symbols: string[]): Spellings {
  return Object.fromEntries(
    Object.entries(PREFIX_EXPONENTS).flatMap(([prefix, exponent]) =>
      ["", ...symbols].map((symbol) => [prefix + symbol, [exponent]]),
    ),
  );
}

interface UnitRule {
  example: string;
  spellings: Spellings;
  /** Set where `m` and `M` cannot be confused: nobody means millihertz or megametres. */
  anyCase?: boolean;
}

const RULES = {
  Hz: {
    example: "470MHz",
    anyCase: true,
    spellings: { "": [0], hz: [0], k: [3], khz: [3], m: [6], mhz: [6], g: [9], ghz: [9] },
  },
  m: {
    example: "101.5mm",
    anyCase: true,
    spellings: {
      "": [0],
      m: [0],
      cm: [-2],
      mm: [-3],
      um: [-6],
      µm: [-6],
      μm: [-6],
      km: [3],
      in: [-4, 254],
      ft: [-4, 3048],
    },
  },
  s: {
    example: "6.2ns or 10s",
    anyCase: true,
    spellings: {
      "": [0],
      s: [0],
      ms: [-3],
      us: [-6],
      µs: [-6],
      μs: [-6],
      ns: [-9],
      n: [-9],
      ps: [-12],
      p: [-12],
      min: [0, 60],
      h: [0, 3600],
    },
  },
  deg: {
    example: "45",
    anyCase: true,
    spellings: { "": [0], "°": [0], deg: [0], rad: [0, 180 / Math.PI] },
  },
  dB: { example: "-10dB", anyCase: true, spellings: { "": [0], db: [0], dbm: [0], dbi: [0] } },
  ohm: { example: "50ohm", spellings: prefixed("ohm", "Ohm", "ohms", "\u03a9", "\u2126") },
  F: { example: "4.7pF", spellings: prefixed("F") },
  H: { example: "22nH", spellings: prefixed("H") },
  "S/m": { example: "58MS/m", spellings: prefixed("S/m") },
  "dB/m": { example: "0.2dB/m", anyCase: true, spellings: { "": [0], "db/m": [0] } },
  "": { example: "0.66", spellings: { "": [0], "%": [-2] } },
} satisfies Record<string, UnitRule>;

/** The unit that a number is held in. The empty string is a plain number. */
export type Unit = keyof typeof RULES;

const QUANTITY = /^([+-]?(?:\d+(?:[.,]\d*)?|[.,]\d+))(?:e([+-]?\d+))?\s*(\S*)$/i;
const THOUSANDS_OR_DECIMALS = /^[+-]?[1-9]\d{0,2},\d{3}$/;

/** Reads `470M`, `0.47 GHz` or `101,5 mm` as a number in `unit`. */
export function parseQuantity(text: string, unit: Unit): number {
  const rule: UnitRule = RULES[unit];
  const [, digits, exponent = "0", typedUnit = ""] =
    QUANTITY.exec(text.trim().replace("−", "-")) ?? [];
  if (digits === undefined) {
    throw new UserError(`"${text}" is not a number. Type it like ${rule.example}.`);
  }
  if (THOUSANDS_OR_DECIMALS.test(digits)) {
    throw new UserError(
      `"${text}" could mean ${digits.replace(",", ".")} or ${digits.replace(",", "")}. Type it without the comma.`,
    );
  }
  const spelling = rule.anyCase ? typedUnit.toLowerCase() : typedUnit;
  if (!Object.hasOwn(rule.spellings, spelling)) {
    throw new UserError(
      `"${typedUnit}" is not a unit that fits here. Type it like ${rule.example}.`,
    );
  }
  const [unitExponent, factor = 1] = rule.spellings[spelling]!;
  const decimal = Number(`${digits.replace(",", ".")}e${Number(exponent) + unitExponent}`);
  const value = factor === 1 ? decimal : Number((decimal * factor).toPrecision(15));
  if (!Number.isFinite(value)) throw new UserError(`"${text}" is too large.`);
  return value;
}

const SHOWN_PREFIXES: Partial<Record<Unit, readonly string[]>> = {
  Hz: ["G", "M", "k", ""],
  m: ["", "m"],
  s: ["", "m", "µ", "n", "p"],
  F: ["µ", "n", "p"],
  H: ["m", "µ", "n"],
  "S/m": ["M", "k", ""],
};
const SHOWN_SYMBOLS: Partial<Record<Unit, string>> = { ohm: "Ω", deg: "°" };

/** Writes a number for people, in a form that `parseQuantity` reads back. */
export function formatQuantity(value: number, unit: Unit, significantDigits = 6): string {
  const prefixes = SHOWN_PREFIXES[unit] ?? [""];
  const rounded = Number(value.toPrecision(significantDigits));
  const sizeOf = (prefix: string): number => Number(`1e${PREFIX_EXPONENTS[prefix]}`);
  const prefix =
    rounded === 0 && prefixes.includes("")
      ? ""
      : (prefixes.find((candidate) => Math.abs(rounded) >= sizeOf(candidate)) ?? prefixes.at(-1)!);
  const number = Number((rounded / sizeOf(prefix)).toPrecision(significantDigits));
  const gap = unit === "deg" || unit === "" ? "" : " ";
  return `${number}${gap}${prefix}${SHOWN_SYMBOLS[unit] ?? unit}`;
}

/** A span of clock time, such as `3 min 20 s`. */
export function formatDuration(durationS: number): string {
  const seconds = Math.round(durationS);
  if (seconds < 60) return `${seconds} s`;
  if (seconds < 3600) return `${Math.floor(seconds / 60)} min ${seconds % 60} s`;
  return `${Math.floor(seconds / 3600)} h ${Math.floor((seconds % 3600) / 60)} min`;
}
