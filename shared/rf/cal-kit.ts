import { z } from "zod";
import { add, complex, div, exp, mul, ONE, scale, sub, type Complex } from "../numerics/complex.ts";
import { impedanceToReflection } from "./reflection.ts";

export const REFLECTION_STANDARDS = ["open", "short", "load"] as const;
export type ReflectionStandard = (typeof REFLECTION_STANDARDS)[number];

/** The line between a standard's connector and its end, as kit makers state it. */
const offset = {
  /** One way. */
  delayS: z.number().min(0).max(1e-6, "give it in seconds, so 30 ps as 30e-12").default(0),
  /** At 1 GHz, in ohms per second of delay. */
  lossOhmPerS: z
    .number()
    .refine((loss) => loss === 0 || loss >= 1e4, "give it in ohms per second, so 2 GΩ/s as 2e9")
    .default(0),
  /** The kit's reference impedance where left out. */
  lineOhm: z.number().positive().optional(),
};

/** Coefficients of a polynomial in hertz, the constant first. Makers list them scaled, as 49 for 49e-15. */
const polynomial = z
  .array(z.number())
  .max(4)
  .refine(
    (terms) => terms.every((term, power) => Math.abs(term) * 1e9 ** power < 1e-7),
    "give them in SI units, with the powers of ten from the maker's table, such as 49e-15",
  )
  .default([]);

export const calKitSchema = z.strictObject({
  name: z.string().trim().min(1).max(200),
  referenceOhm: z.number().positive().default(50),
  open: z.strictObject({ ...offset, capacitanceF: polynomial }).prefault({}),
  short: z.strictObject({ ...offset, inductanceH: polynomial }).prefault({}),
  load: z.strictObject({ ...offset, resistanceOhm: z.number().positive().optional() }).prefault({}),
  thru: z.strictObject(offset).prefault({}),
});
export type CalKit = z.output<typeof calKitSchema>;
type Offset = CalKit["thru"];

export const IDEAL_KIT: CalKit = calKitSchema.parse({ name: "Ideal" });

/** The kits that need no file. Any other is defined from its maker's table. */
export const BUILT_IN_KITS: readonly CalKit[] = [IDEAL_KIT];

const valueOf = (coefficients: readonly number[], frequencyHz: number): number =>
  coefficients.reduceRight((sum, coefficient) => sum * frequencyHz + coefficient, 0);

/** The offset's step in impedance at the connector, and its one-way transmission. */
function offsetLine(line: Offset, referenceOhm: number, hz: number): [Complex, Complex] {
  const lineOhm = line.lineOhm ?? referenceOhm;
  const skinLoss = line.lossOhmPerS * Math.sqrt(hz / 1e9);
  const nepers = (skinLoss * line.delayS) / (2 * lineOhm);
  const skinOhm = skinLoss / (4 * Math.PI * hz);
  return [
    impedanceToReflection(complex(lineOhm + skinOhm, -skinOhm), referenceOhm),
    exp(complex(-nepers, -(2 * Math.PI * hz * line.delayS + nepers))),
  ];
}

function terminationReflection(kit: CalKit, standard: ReflectionStandard, hz: number): Complex {
  const radiansPerS = 2 * Math.PI * hz;
  if (standard === "open") {
    const admittance = complex(0, radiansPerS * valueOf(kit.open.capacitanceF, hz));
    return scale(impedanceToReflection(admittance, 1 / kit.referenceOhm), -1);
  }
  const impedanceOhm =
    standard === "short"
      ? complex(0, radiansPerS * valueOf(kit.short.inductanceH, hz))
      : complex(kit.load.resistanceOhm ?? kit.referenceOhm);
  return impedanceToReflection(impedanceOhm, kit.referenceOhm);
}

/** What a standard truly reflects at its connector. */
export function standardReflection(kit: CalKit, standard: ReflectionStandard, hz: number): Complex {
  const [step, oneWay] = offsetLine(kit[standard], kit.referenceOhm, hz);
  const end = terminationReflection(kit, standard, hz);
  const inLine = mul(div(sub(end, step), sub(ONE, mul(step, end))), mul(oneWay, oneWay));
  return div(add(inLine, step), add(ONE, mul(step, inLine)));
}

/** What the thru truly transmits. */
export function thruTransmission(kit: CalKit, hz: number): Complex {
  const [step, oneWay] = offsetLine(kit.thru, kit.referenceOhm, hz);
  const echo = mul(step, oneWay);
  return div(mul(oneWay, sub(ONE, mul(step, step))), sub(ONE, mul(echo, echo)));
}
