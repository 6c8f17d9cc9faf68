import { VACUUM_PERMEABILITY_H_PER_M } from "../constants.ts";
import {
  absSquared,
  add,
  type Complex,
  complex,
  div,
  mul,
  ONE,
  scale,
  sqrt,
  ZERO,
} from "../numerics/complex.ts";
import type { LoadValue } from "./structure.ts";

/** Stands in for a lossless trap exactly at resonance. */
const OPEN_CIRCUIT = complex(1e15);

export const isPerMetre = (value: LoadValue): boolean =>
  value.kind === "conductivity" || (value.kind !== "impedance" && value.perMetre);

/** The loads of one segment, in series. */
export function loadImpedance(
  values: readonly LoadValue[],
  frequencyHz: number,
  lengthM: number,
  radiusM: number,
): Complex {
  const omega = 2 * Math.PI * frequencyHz;
  return values.reduce((sum, value) => add(sum, impedanceOf(value, omega, lengthM, radiusM)), ZERO);
}

function impedanceOf(value: LoadValue, omega: number, lengthM: number, radiusM: number): Complex {
  if (value.kind === "impedance") return value.impedanceOhm;
  if (value.kind === "conductivity") {
    return scale(wireImpedancePerM(value.siemensPerM, radiusM, omega), lengthM);
  }
  // NEC multiplies each of R, L and C by the segment's length.
  const size = value.perMetre ? lengthM : 1;
  const resistance = value.resistanceOhm * size;
  const reactance = omega * value.inductanceH * size;
  const susceptance = omega * value.capacitanceF * size;
  if (value.kind === "series") return complex(resistance, reactance - inverseOrAbsent(susceptance));
  if (!resistance && !reactance && !susceptance) return ZERO;
  const admittance = complex(inverseOrAbsent(resistance), susceptance - inverseOrAbsent(reactance));
  return absSquared(admittance) < 1e-30 ? OPEN_CIRCUIT : div(ONE, admittance);
}

const inverseOrAbsent = (value: number): number => (value === 0 ? 0 : 1 / value);

/** A solid round wire at any skin depth: R_dc·z·I0(z) / (2·I1(z)), with z = a·√(jωμσ). */
function wireImpedancePerM(siemensPerM: number, radiusM: number, omega: number): Complex {
  if (siemensPerM === Infinity) return ZERO;
  const squared = complex(0, omega * VACUUM_PERMEABILITY_H_PER_M * siemensPerM * radiusM ** 2);
  let ratio: Complex;
  if (squared.im > 2500) {
    const z = sqrt(squared);
    ratio = add(add(z, complex(0.5)), mul(complex(0.375), div(add(z, ONE), squared)));
  } else {
    ratio = complex(82);
    for (let order = 40; order >= 1; order--) ratio = add(complex(2 * order), div(squared, ratio));
  }
  return scale(ratio, 1 / (2 * Math.PI * radiusM ** 2 * siemensPerM));
}
