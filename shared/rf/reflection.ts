import { add, complex, div, ONE, scale, sub, type Complex } from "../numerics/complex.ts";

export function impedanceToReflection(impedanceOhm: Complex, referenceOhm: number): Complex {
  const reference = complex(referenceOhm);
  return div(sub(impedanceOhm, reference), add(impedanceOhm, reference));
}

export function reflectionToImpedance(reflection: Complex, referenceOhm: number): Complex {
  return scale(div(add(ONE, reflection), sub(ONE, reflection)), referenceOhm);
}

/** The same load, seen against another reference impedance. */
export function renormalise(reflection: Complex, fromOhm: number, toOhm: number): Complex {
  const step = (toOhm - fromOhm) / (toOhm + fromOhm);
  return div(sub(reflection, complex(step)), sub(ONE, scale(reflection, step)));
}

/** Infinite at or beyond total reflection. */
export function standingWaveRatio(reflectionMagnitude: number): number {
  return reflectionMagnitude >= 1
    ? Infinity
    : (1 + reflectionMagnitude) / (1 - reflectionMagnitude);
}
