import { UserError } from "../errors.ts";
import { parseCutPlane } from "../ranges.ts";
import type { CutPlane, Polarisation } from "../trace.ts";

/** The plane in a text such as `theta=90`. */
export function planeNamed(text: string | undefined): CutPlane | undefined {
  if (!text?.includes("=")) return undefined;
  try {
    return parseCutPlane(text);
  } catch (error) {
    if (error instanceof UserError) return undefined;
    throw error;
  }
}

/** The polarisation that a heading or cell speaks of. */
export function polarisationNamed(text: string | undefined): Polarisation | undefined {
  const words = (text ?? "").toLowerCase().replace(/(?:theta|phi)\s*(?:=|-?\d)/g, "");
  if (/cross|(?<![a-z])(?:x|cx)[ _-]?pol/.test(words)) return "cross";
  if (/(?<![a-z])co(?:[ _-]?pol|(?![a-z]))/.test(words)) return "co";
  // CST calls the total Abs(Gain), Abs(Dir.) and the like.
  if (/total|(?<![a-z])tot(?![a-z])|^abs ?\( ?(?:dir|gain|grlz|[efhpv])\W*\)/.test(words))
    return "total";
  if (/theta|θ/.test(words)) return "theta";
  return /phi(?![a-z])|[φϕ]/.test(words) ? "phi" : undefined;
}
