// The fields of the modes cos((2m − 1)·π·s/l), which vanish at both ends of a wire of length l.
import { FREE_SPACE_OHM } from "../../constants.ts";
import { gaussRule } from "../../mom/gauss.ts";
import { add, complex, mul, polar, scale, type Complex } from "../../numerics/complex.ts";

const RULE = gaussRule(8);

export const modeWavenumber = (mode: number, lengthM: number): number =>
  ((2 * mode + 1) * Math.PI) / lengthM;

/** ∫ cos(κs)·exp(−jkR)/R ds for each mode. Putting s = z + ρ·sinh u takes the peak out of 1/R. */
function potentials(
  modes: number,
  lengthM: number,
  k: number,
  zM: number,
  rhoM: number,
): Complex[] {
  const sums = Array.from({ length: modes }, () => complex(0));
  // On the wire itself, these panels end at the matching points.
  const panels = rhoM < lengthM / 4 ? 2 * (2 * modes - 1) : modes;
  const edge = (panel: number): number =>
    Math.asinh(((panel / panels - 0.5) * lengthM - zM) / rhoM);
  for (let panel = 0; panel < panels; panel++) {
    const [from, to] = [edge(panel), edge(panel + 1)];
    RULE.points.forEach((point, index) => {
      const u = (from + to + point * (to - from)) / 2;
      const kernel = polar(RULE.weights[index]! * (to - from), -k * rhoM * Math.cosh(u));
      const fundamental = Math.cos((Math.PI * (zM + rhoM * Math.sinh(u))) / lengthM);
      const twice = 4 * fundamental ** 2 - 2;
      let lower = fundamental;
      let shape = fundamental;
      for (const sum of sums) {
        sum.re += shape * kernel.re;
        sum.im += shape * kernel.im;
        const higher = twice * shape - lower;
        lower = shape;
        shape = higher;
      }
    });
  }
  return sums;
}

/**
 * Pocklington's equation, integrated by parts: the field that must be applied at height `zM` and
 * distance `rhoM` from a wire to cancel that of one ampere in each of its modes.
 */
export function opposingFields(
  modes: number,
  lengthM: number,
  k: number,
  zM: number,
  rhoM: number,
): Complex[] {
  const fromEnd = (endM: number): Complex => {
    const rangeM = Math.hypot(rhoM, zM - endM);
    return polar(1 / rangeM, -k * rangeM);
  };
  const ends = add(fromEnd(lengthM / 2), fromEnd(-lengthM / 2));
  const factor = complex(0, FREE_SPACE_OHM / (4 * Math.PI * k));
  return potentials(modes, lengthM, k, zM, rhoM).map((potential, mode) => {
    const kappa = modeWavenumber(mode, lengthM);
    return mul(
      factor,
      add(scale(potential, k * k - kappa * kappa), scale(ends, kappa * (-1) ** mode)),
    );
  });
}

const sinc = (x: number): number => (x === 0 ? 1 : Math.sin(x) / x);

/** ∫ cos(κs)·exp(j·s·along) ds, where `along` is the wavenumber's part along the wire. */
export function modeMoment(mode: number, lengthM: number, along: number): number {
  const [kappa, halfM] = [modeWavenumber(mode, lengthM), lengthM / 2];
  return halfM * (sinc((kappa + along) * halfM) + sinc((kappa - along) * halfM));
}
