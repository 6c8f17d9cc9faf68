import { UserError } from "../../errors.ts";

/** A stretch of a wire with one radius, in metres from the wire's beginning. */
export interface Tube {
  fromM: number;
  toM: number;
  radiusM: number;
}

/**
 * The tubes of a stepped wire, from its row of the taper table: a type, then lengths and radii.
 * Even types grow both ways from a centre tube, and odd ones from the wire's beginning. The last
 * tube runs to the wire's end.
 */
export function steppedTubes([type = 0, ...sizes]: readonly number[], lengthM: number): Tube[] {
  const isCentred = type % 2 === 0;
  const reachM = isCentred ? lengthM / 2 : lengthM;
  const tubes: Tube[] = [];
  for (
    let at = 0, fromM = 0;
    at + 1 < sizes.length && sizes[at]! > 0 && fromM < reachM * (1 - 1e-6);
    at += 2
  ) {
    const toM = fromM + sizes[at]! / (isCentred && at === 0 ? 2 : 1);
    tubes.push({ fromM, toM, radiusM: sizes[at + 1]! });
    fromM = toM;
  }
  if (tubes.length === 0 || tubes.some(({ radiusM }) => !(radiusM > 0))) {
    throw new UserError(
      "the taper table has no lengths and radii above 0 for this wire's negative radius.",
    );
  }
  tubes.at(-1)!.toM = reachM;
  if (!isCentred) return tubes;
  const [centre, ...outer] = tubes as [Tube, ...Tube[]];
  return [
    ...outer
      .map((tube) => ({ ...tube, fromM: reachM - tube.toM, toM: reachM - tube.fromM }))
      .reverse(),
    { ...centre, fromM: reachM - centre.toM, toM: reachM + centre.toM },
    ...outer.map((tube) => ({ ...tube, fromM: reachM + tube.fromM, toM: reachM + tube.toM })),
  ];
}

/** Parts off a short tube at one end, as a load sits in the middle of its segment. */
export function withShortEnd(tubes: readonly Tube[], end: "b" | "e", shortestM: number): Tube[] {
  const at = end === "b" ? 0 : tubes.length - 1;
  const tube = tubes[at]!;
  const shortM = Math.max(shortestM, 2 * tube.radiusM);
  if (tube.toM - tube.fromM < 3 * shortM) return [...tubes];
  const jointM = end === "b" ? tube.fromM + shortM : tube.toM - shortM;
  return tubes.toSpliced(at, 1, { ...tube, toM: jointM }, { ...tube, fromM: jointM });
}
