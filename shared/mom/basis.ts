import { Fingerprint } from "./fingerprint.ts";
import type { FoldedMesh } from "./folded-mesh.ts";
import { forEachWeight, type Gap } from "./gaps.ts";

/** A current of 1 at one end of a kept element, times a sign; and its images. */
export interface Term {
  end: number;
  sign: number;
}

export interface BasisFunction {
  terms: Term[];
  fingerprint: number;
}

/** A current can be even or odd about each plane. Bit p of a parity says odd about plane p. */
export function signUnder(parity: number, mirror: number): number {
  const odd = parity & mirror;
  return (odd ^ (odd >> 1) ^ (odd >> 2)) & 1 ? -1 : 1;
}

/** Visits the images of a term: each end, with its current along its own element. */
export function forEachImage(
  { mirrors }: FoldedMesh,
  parity: number,
  { end, sign }: Term,
  visit: (end: number, sign: number) => void,
): void {
  for (let mirror = 0; mirror < mirrors.length; mirror++) {
    const image = mirrors[mirror]![end]!;
    visit(image, ((image ^ end) & 1 ? -sign : sign) * signUnder(parity, mirror));
  }
}

/** Whether a gap's field has a part of this parity. A gap on a mirror plane has only one. */
export function isDriven(folded: FoldedMesh, parity: number, gap: Gap): boolean {
  const sums = new Map<number, number>();
  forEachWeight(folded.mesh, gap, 0, (end, sign) =>
    forEachImage(folded, parity, { end, sign }, (image, weight) =>
      sums.set(image, (sums.get(image) ?? 0) + weight),
    ),
  );
  return [...sums.values()].some((sum) => Math.abs(sum) > 1e-10);
}

/** The triangle functions of one parity. No function of one parity couples to one of another. */
export function buildBasis(folded: FoldedMesh, parity: number): BasisFunction[] {
  const { mesh, mirrors, keptIndex, fingerprints } = folded;
  const functions: BasisFunction[] = [];
  const add = (terms: Term[]): void => {
    const print = new Fingerprint();
    for (const { end, sign } of terms)
      print.add(fingerprints[keptIndex[end >> 1]!]!).add(sign + 4 * (end & 1));
    functions.push({ terms, fingerprint: print.value() });
  };
  mesh.endsAtNode.forEach((ends, node) => {
    const targets = mirrors.map((map) => mesh.nodeOfEnd[map[ends[0]!]!]!);
    if (targets.some((target) => target < node)) return;
    const outflows: Term[] = [];
    for (const end of ends) {
      const isRepeat = mirrors.some((map, at) => targets[at] === node && map[end]! < end);
      const cancels = mirrors.some((map, at) => map[end] === end && signUnder(parity, at) < 0);
      if (isRepeat || cancels) continue;
      const mirror = mirrors.findIndex((map) => keptIndex[map[end]! >> 1]! >= 0);
      const image = mirrors[mirror]![end]!;
      outflows.push({ end: image, sign: (image & 1 ? -1 : 1) * signUnder(parity, mirror) });
    }
    // Where an image of opposite sign meets the node, it supplies whatever flows out.
    const isSupplied =
      mesh.grounded[node] ||
      targets.some((target, at) => target === node && signUnder(parity, at) < 0);
    const inlet = isSupplied ? undefined : outflows.shift();
    for (const outflow of outflows)
      add(inlet ? [outflow, { end: inlet.end, sign: -inlet.sign }] : [outflow]);
  });
  return functions;
}
