// The cables, standards and error terms, in closed forms that share no code with the calibration.
import {
  add,
  complex,
  div,
  mul,
  ONE,
  polar,
  scale,
  sub,
  ZERO,
  type Complex,
} from "../../../shared/numerics/complex.ts";
import { dbToAmplitude } from "../../../shared/numerics/decibels.ts";
import { calKitSchema } from "../../../shared/rf/cal-kit.ts";
import { CABLES } from "./as-built.ts";

export type SParameter = "S11" | "S21" | "S12" | "S22";

/** What lies between the ends of the two cables. */
export interface TwoPort {
  reflections: [Complex, Complex];
  transmission: Complex;
}

const OPEN = { delayS: 29e-12, capacitanceF: 50e-15 };
const SHORT_DELAY_S = 32e-12;

export const VIRTUAL_KIT = calKitSchema.parse({
  name: "Virtual bench",
  open: { delayS: OPEN.delayS, capacitanceF: [OPEN.capacitanceF] },
  short: { delayS: SHORT_DELAY_S },
});

/** Magnitudes, as on a range with well-padded ports. */
const PORTS = [
  { directivity: 0.004, match: 0.007 },
  { directivity: 0.005, match: 0.005 },
] as const;
const DIRECTIVITY_DELAY_S = 0.9e-9;
const CROSSTALK = 1e-6;

const delayed = (magnitude: number, delayS: number, hz: number): Complex =>
  polar(magnitude, -2 * Math.PI * hz * delayS);

export function standard(name: "open" | "short" | "load" | "thru", hz: number): TwoPort {
  if (name === "thru") return { reflections: [ZERO, ZERO], transmission: ONE };
  const fringeRad = 2 * Math.atan(2 * Math.PI * hz * OPEN.capacitanceF * 50);
  const reflection = {
    open: mul(delayed(1, 2 * OPEN.delayS, hz), polar(1, -fringeRad)),
    short: delayed(-1, 2 * SHORT_DELAY_S, hz),
    load: ZERO,
  }[name];
  return { reflections: [reflection, ZERO], transmission: ZERO };
}

function portTerms(port: 0 | 1, hz: number): Record<"path" | "directivity" | "match", Complex> {
  const { delayS, lossDb, lossAtHz } = CABLES[port];
  const path = delayed(dbToAmplitude(-lossDb * Math.sqrt(hz / lossAtHz)), delayS, hz);
  return {
    path,
    directivity: delayed(PORTS[port].directivity, DIRECTIVITY_DELAY_S, hz),
    match: scale(mul(path, path), PORTS[port].match),
  };
}

/** The twelve-term error model: what the receiver reads, and what a correction would make of it. */
export function reading(
  parameter: SParameter,
  { reflections, transmission }: TwoPort,
  hz: number,
): { raw: Complex; truth: Complex; tracking: Complex } {
  const [from, to] = parameter.endsWith("1") ? ([0, 1] as const) : ([1, 0] as const);
  const [source, load] = [portTerms(from, hz), portTerms(to, hz)];
  const loadLoop = sub(ONE, mul(load.match, reflections[to]));
  const echo = div(mul(mul(transmission, transmission), load.match), loadLoop);
  const input = add(reflections[from], echo);
  const sourceLoop = sub(ONE, mul(source.match, input));
  if (parameter === "S11" || parameter === "S22") {
    const tracking = mul(source.path, source.path);
    const raw = add(source.directivity, div(mul(tracking, input), sourceLoop));
    return { raw, truth: input, tracking };
  }
  const tracking = mul(source.path, load.path);
  const raw = add(complex(CROSSTALK), div(mul(tracking, transmission), mul(sourceLoop, loadLoop)));
  return { raw, truth: transmission, tracking };
}
