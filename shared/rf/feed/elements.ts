import { z } from "zod";
import { MAX_FREQUENCIES } from "../../ranges.ts";
import type { Unit } from "../../units.ts";

/** One value of a feed element. As a parameter of the model it is named `ELEMENT.VALUE`. */
export interface FeedValueSpec {
  label: string;
  unit: Unit;
  initial: number;
  /** The span of a slider. A length has none: it follows the wavelength. */
  usual?: readonly [min: number, max: number];
  mayBeZero?: boolean;
  atMost?: number;
}

const LINE_VALUES = {
  length: { label: "Length", unit: "m", initial: 0.1, mayBeZero: true },
  impedance: { label: "Impedance", unit: "ohm", initial: 50, usual: [10, 600] },
  velocity: { label: "Velocity factor", unit: "", initial: 1, usual: [0.5, 1], atMost: 1 },
  loss: { label: "Loss", unit: "dB/m", initial: 0, usual: [0, 3], mayBeZero: true },
} as const;

const resistance = (initial: number, max: number): Record<string, FeedValueSpec> => ({
  resistance: { label: "Resistance", unit: "ohm", initial, usual: [max / 1000, max] },
});
const inductance = (initial: number): Record<string, FeedValueSpec> => ({
  inductance: { label: "Inductance", unit: "H", initial, usual: [initial / 20, initial * 5] },
});
const capacitance = (initial: number): Record<string, FeedValueSpec> => ({
  capacitance: { label: "Capacitance", unit: "F", initial, usual: [initial / 20, initial * 5] },
});

export const FEED_KIND_NAMES = [
  "line",
  "open-stub",
  "shorted-stub",
  "series-r",
  "series-l",
  "series-c",
  "shunt-r",
  "shunt-l",
  "shunt-c",
  "transformer",
  "splitter",
  "two-port",
] as const;
export type FeedKind = (typeof FEED_KIND_NAMES)[number];

export interface FeedKindSpec {
  label: string;
  /** What a new element of this kind is called. */
  stem: string;
  values: Record<string, FeedValueSpec>;
}

export const FEED_KINDS: Record<FeedKind, FeedKindSpec> = {
  line: { label: "Line", stem: "line", values: LINE_VALUES },
  "open-stub": { label: "Open shunt stub", stem: "stub", values: LINE_VALUES },
  "shorted-stub": { label: "Shorted shunt stub", stem: "stub", values: LINE_VALUES },
  "series-r": { label: "Series resistor", stem: "r", values: resistance(1, 100) },
  "series-l": { label: "Series inductor", stem: "l", values: inductance(10e-9) },
  "series-c": { label: "Series capacitor", stem: "c", values: capacitance(10e-12) },
  "shunt-r": { label: "Shunt resistor", stem: "r", values: resistance(1000, 10_000) },
  "shunt-l": { label: "Shunt inductor", stem: "l", values: inductance(100e-9) },
  "shunt-c": { label: "Shunt capacitor", stem: "c", values: capacitance(1e-12) },
  transformer: {
    label: "Balun or transformer",
    stem: "balun",
    values: {
      ratio: { label: "Impedance ratio, antenna side", unit: "", initial: 1, usual: [0.25, 16] },
      loss: { label: "Loss", unit: "dB", initial: 0, usual: [0, 3], mayBeZero: true },
    },
  },
  splitter: { label: "In-phase splitter", stem: "splitter", values: {} },
  "two-port": { label: "Measured two-port", stem: "network", values: {} },
};

export const MAX_FEED_ELEMENTS = 64;

const numbers = z.array(z.number()).max(MAX_FREQUENCIES);
const seriesSchema = z.strictObject({ re: numbers, im: numbers });

/** S-parameters with port 1 toward the connector and port 2 toward the antenna. */
const twoPortSchema = z
  .strictObject({
    source: z.string().max(300),
    referenceOhm: z.number().positive(),
    frequenciesHz: numbers.min(1),
    s11: seriesSchema,
    s21: seriesSchema,
    s12: seriesSchema,
    s22: seriesSchema,
  })
  .refine(
    ({ frequenciesHz, s11, s21, s12, s22 }) =>
      frequenciesHz.every((hz, index) => index === 0 || hz > frequenciesHz[index - 1]!) &&
      [s11, s21, s12, s22].every(
        ({ re, im }) => re.length === frequenciesHz.length && im.length === re.length,
      ),
    "a two-port needs ascending frequencies and one value of each S-parameter at each",
  );
export type TwoPortData = z.infer<typeof twoPortSchema>;

const feedElementSchema = z
  .strictObject({
    name: z.string().regex(/^[a-z][a-z0-9_]{0,31}$/i, "use letters and digits, such as stub2"),
    kind: z.enum(FEED_KIND_NAMES),
    /** Put there by the match designer, which replaces it when it runs again. */
    match: z.boolean().optional(),
    data: twoPortSchema.optional(),
  })
  .refine(
    ({ kind, data }) => (kind === "two-port") === (data !== undefined),
    "a two-port, and no other element, carries data",
  );
export type FeedElement = z.infer<typeof feedElementSchema>;

/** The elements in order from the antenna to the connector. */
export const feedSchema = z
  .array(feedElementSchema)
  .max(MAX_FEED_ELEMENTS)
  .refine(
    (feed) => new Set(feed.map(({ name }) => name.toLowerCase())).size === feed.length,
    "two elements have the same name",
  )
  .refine(
    (feed) => feed.filter(({ kind }) => kind === "splitter").length <= 1,
    "a feed has at most one splitter",
  );
