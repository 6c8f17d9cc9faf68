import { type Complex, complex } from "../numerics/complex.ts";
import { bowOf, lengthOf, type Mesh } from "./mesh.ts";

/** The part of one element that a gap covers. */
interface Cover {
  element: number;
  /** On the element, which runs from −1 to 1. */
  from: number;
  to: number;
  /** Its share of the gap, negative where the element points against it. */
  share: number;
}

/** A stretch of wire with an even applied field. Its current is the mean over that stretch. */
export type Gap = Cover[];

interface Step {
  element: number;
  forward: boolean;
}

export function segmentLength(mesh: Mesh, segment: number): number {
  let lengthM = 0;
  for (let at = mesh.firstElement[segment]!; at < mesh.firstElement[segment + 1]!; at++) {
    lengthM += lengthOf(mesh, at);
  }
  return lengthM;
}

/**
 * Lays a gap along the wire. One that would pass a junction, a free end or the ground slides back
 * and keeps its width. Undefined if the wire is too short for it.
 */
export function layGap(
  mesh: Mesh,
  segment: number,
  position = 0.5,
  widthM = segmentLength(mesh, segment),
): Gap | undefined {
  const first = mesh.firstElement[segment]!;
  const centreM = position * segmentLength(mesh, segment);
  const ahead = follow(mesh, 2 * first, centreM + widthM);
  const before = onward(mesh, 2 * first);
  const behind = before === undefined ? [] : follow(mesh, before, widthM);
  const total = (steps: Step[]): number =>
    steps.reduce((sum, { element }) => sum + lengthOf(mesh, element), 0);
  const run = [...behind.map((step) => ({ ...step, forward: !step.forward })).reverse(), ...ahead];
  const elements = new Set(run.map(({ element }) => element));
  const roomM = total([...elements].map((element) => ({ element, forward: true })));
  if (widthM > roomM * (1 + 1e-9)) return undefined;

  let atM = -total(behind);
  const startM = Math.max(atM, Math.min(centreM - widthM / 2, total(ahead) - widthM));
  const gap: Gap = [];
  for (const { element, forward } of run) {
    const lengthM = lengthOf(mesh, element);
    const from = Math.max(0, (startM - atM) / lengthM);
    const to = Math.min(1, (startM + widthM - atM) / lengthM);
    atM += lengthM;
    const share = ((to - from) * lengthM) / widthM;
    if (share < 1e-12) continue;
    const sign = forward ? 1 : -1;
    gap.push({
      element,
      from: sign * (2 * from - 1),
      to: sign * (2 * to - 1),
      share: sign * share,
    });
  }
  return gap;
}

/** The end that carries on from this one, where exactly two meet. */
function onward(mesh: Mesh, end: number): number | undefined {
  const node = mesh.nodeOfEnd[end]!;
  const ends = mesh.endsAtNode[node]!;
  return ends.length === 2 && !mesh.grounded[node] ? ends[0]! + ends[1]! - end : undefined;
}

function follow(mesh: Mesh, entry: number, reachM: number): Step[] {
  const steps: Step[] = [];
  let end: number | undefined = entry;
  while (end !== undefined && reachM > 0 && steps.length < 2 * mesh.count) {
    steps.push({ element: end >> 1, forward: end % 2 === 0 });
    reachM -= lengthOf(mesh, end >> 1);
    end = onward(mesh, end ^ 1);
  }
  return steps;
}

/** Visits the weight of each end's current in the gap's current. By reciprocity, also its drive. */
export function forEachWeight(
  mesh: Mesh,
  gap: Gap,
  wavenumber: number,
  visit: (end: number, weight: number) => void,
): void {
  for (const { element, from, to, share } of gap) {
    const meanSquare = (from * from + from * to + to * to) / 3;
    const even = 1 + (bowOf(mesh, element, wavenumber) * (1 - meanSquare)) / 2;
    const odd = (from + to) / 2;
    visit(2 * element, (share * (even - odd)) / 2);
    visit(2 * element + 1, (share * (even + odd)) / 2);
  }
}

/** `currents` holds the real and imaginary part at each end. */
export function gapCurrent(
  mesh: Mesh,
  gap: Gap,
  wavenumber: number,
  currents: Float64Array,
): Complex {
  const sum = complex(0);
  forEachWeight(mesh, gap, wavenumber, (end, weight) => {
    sum.re += weight * currents[2 * end]!;
    sum.im += weight * currents[2 * end + 1]!;
  });
  return sum;
}
