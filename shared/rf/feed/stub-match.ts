import { UserError } from "../../errors.ts";
import { abs, arg, type Complex } from "../../numerics/complex.ts";
import { impedanceToReflection } from "../reflection.ts";

export type StubEnd = "shorted" | "open";

/** Both have the reference impedance. */
export interface StubMatch {
  lineWavelengths: number;
  stubWavelengths: number;
}

const halfWave = (radians: number): number => (((radians / (2 * Math.PI)) % 0.5) + 0.5) % 0.5;

/** Of the two single-stub matches, the shorter, which as a rule has the wider band. */
export function designStubMatch(loadOhm: Complex, referenceOhm: number, end: StubEnd): StubMatch {
  const reflection = impedanceToReflection(loadOhm, referenceOhm);
  const magnitude = abs(reflection);
  if (!(magnitude < 1)) {
    throw new UserError(
      "The antenna takes no power at this frequency, so no stub can match it. Choose another frequency.",
    );
  }
  // The conductance is the line's own where the reflection's phase has this cosine: −|Γ|.
  const [first, second] = [1, -1].map((side) => {
    const phase = side * Math.acos(-magnitude);
    const susceptance = (-side * 2 * magnitude) / Math.sqrt(1 - magnitude ** 2);
    const stubRadians = end === "open" ? Math.atan(-susceptance) : Math.atan2(1, susceptance);
    return {
      lineWavelengths: halfWave((arg(reflection) - phase) / 2),
      stubWavelengths: halfWave(stubRadians),
    };
  }) as [StubMatch, StubMatch];
  const total = (match: StubMatch): number => match.lineWavelengths + match.stubWavelengths;
  return total(first) <= total(second) ? first : second;
}
