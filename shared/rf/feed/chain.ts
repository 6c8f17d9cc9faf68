// Feed elements as chain (ABCD) matrices.
import { SPEED_OF_LIGHT_M_PER_S } from "../../constants.ts";
import { UserError } from "../../errors.ts";
import {
  abs,
  add,
  complex,
  div,
  mul,
  ONE,
  scale,
  sub,
  valueAt,
  ZERO,
  type Complex,
  type ComplexSeries,
} from "../../numerics/complex.ts";
import { dbToAmplitude, NEPERS_PER_DB } from "../../numerics/decibels.ts";
import { interpolateSeries } from "../../numerics/grids.ts";
import { formatQuantity } from "../../units.ts";
import type { FeedElement, TwoPortData } from "./elements.ts";

/** Gives voltage and current on the connector's side from those on the antenna's side. */
export type Chain = readonly [a: Complex, b: Complex, c: Complex, d: Complex];

const THROUGH: Chain = [ONE, ZERO, ZERO, ONE];

/** An element with its values, by their short names. */
export interface FeedPart extends FeedElement {
  values: Readonly<Record<string, number>>;
}

export interface FeedNetwork {
  /** From the antenna to the connector. */
  parts: FeedPart[];
  referenceOhm: number;
  /** Where a line's loss is stated. It grows as the root of the frequency. */
  lossHz: number;
}

/** Keeps a shorted stub of no length finite. */
const SHORTEST_M = 1e-12;

function cascade([a, b, c, d]: Chain, [e, f, g, h]: Chain): Chain {
  return [
    add(mul(a, e), mul(b, g)),
    add(mul(a, f), mul(b, h)),
    add(mul(c, e), mul(d, g)),
    add(mul(c, f), mul(d, h)),
  ];
}

const series = (impedanceOhm: Complex): Chain => [ONE, impedanceOhm, ZERO, ONE];
const shunt = (admittanceS: Complex): Chain => [ONE, ZERO, admittanceS, ONE];

function propagation(nepers: number, radians: number, impedanceOhm: number): Chain {
  const [cos, sin] = [Math.cos(radians), Math.sin(radians)];
  const cosh = complex(Math.cosh(nepers) * cos, Math.sinh(nepers) * sin);
  const sinh = complex(Math.sinh(nepers) * cos, Math.cosh(nepers) * sin);
  return [cosh, scale(sinh, impedanceOhm), scale(sinh, 1 / impedanceOhm), cosh];
}

function line({ values }: FeedPart, frequencyHz: number, lossHz: number): Chain {
  const lengthM = Math.max(values.length!, SHORTEST_M);
  const lossDb = values.loss! * Math.sqrt(frequencyHz / lossHz) * lengthM;
  const wavelengthM = (values.velocity! * SPEED_OF_LIGHT_M_PER_S) / frequencyHz;
  return propagation(
    lossDb * NEPERS_PER_DB,
    (2 * Math.PI * lengthM) / wavelengthM,
    values.impedance!,
  );
}

function transformer({ values }: FeedPart, referenceOhm: number): Chain {
  const turns = Math.sqrt(values.ratio!);
  const ideal: Chain = [complex(1 / turns), ZERO, ZERO, complex(turns)];
  return cascade(propagation(values.loss! * NEPERS_PER_DB, 0, referenceOhm), ideal);
}

function measured(data: TwoPortData, frequencyHz: number): Chain {
  const [firstHz, lastHz] = [data.frequenciesHz[0]!, data.frequenciesHz.at(-1)!];
  const hertz = (valueHz: number): string => formatQuantity(valueHz, "Hz");
  if (frequencyHz < firstHz * (1 - 1e-9) || frequencyHz > lastHz * (1 + 1e-9)) {
    throw new UserError(
      `The two-port ${data.source} covers ${hertz(firstHz)} to ${hertz(lastHz)}, not ${hertz(frequencyHz)}. Stay inside that span, or measure it over a wider one.`,
    );
  }
  const at = (values: ComplexSeries): Complex =>
    valueAt(interpolateSeries(data.frequenciesHz, values, [frequencyHz]), 0);
  const [s11, s21, s12, s22] = [at(data.s11), at(data.s21), at(data.s12), at(data.s22)];
  if (abs(s21) < dbToAmplitude(-200)) {
    throw new UserError(`The two-port ${data.source} passes nothing at ${hertz(frequencyHz)}.`);
  }
  const term = (sign1: number, sign2: number): Complex => {
    const product = mul(add(ONE, scale(s11, sign1)), add(ONE, scale(s22, sign2)));
    return div(sub(product, scale(mul(s12, s21), sign1 * sign2)), scale(s21, 2));
  };
  const ohm = data.referenceOhm;
  return [term(1, -1), scale(term(1, 1), ohm), scale(term(-1, -1), 1 / ohm), term(-1, 1)];
}

function chainOf(part: FeedPart, frequencyHz: number, network: FeedNetwork): Chain {
  const omega = 2 * Math.PI * frequencyHz;
  const { resistance = 0, inductance = 0, capacitance = 0 } = part.values;
  switch (part.kind) {
    case "line":
      return line(part, frequencyHz, network.lossHz);
    case "open-stub":
    case "shorted-stub": {
      const [a, b, c, d] = line(part, frequencyHz, network.lossHz);
      return shunt(part.kind === "open-stub" ? div(c, a) : div(d, b));
    }
    case "series-r":
      return series(complex(resistance));
    case "series-l":
      return series(complex(0, omega * inductance));
    case "series-c":
      return series(complex(0, -1 / (omega * capacitance)));
    case "shunt-r":
      return shunt(complex(1 / resistance));
    case "shunt-l":
      return shunt(complex(0, -1 / (omega * inductance)));
    case "shunt-c":
      return shunt(complex(0, omega * capacitance));
    case "transformer":
      return transformer(part, network.referenceOhm);
    case "splitter":
      return THROUGH;
    case "two-port":
      return measured(part.data!, frequencyHz);
  }
}

/** Some parts of a network in a row, the first nearest to the antenna. */
export function chainOfParts(
  parts: readonly FeedPart[],
  frequencyHz: number,
  network: FeedNetwork,
): Chain {
  return parts.reduce(
    (inner, part) => cascade(chainOf(part, frequencyHz, network), inner),
    THROUGH,
  );
}
