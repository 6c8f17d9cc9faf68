// Wires that touch or nearly touch without being joined.
import type { Junctions } from "../../mom/junctions.ts";
import type { Structure } from "../../mom/structure.ts";
import { wireOf } from "../../mom/validate.ts";
import { dot, minus } from "../../numerics/vector.ts";
import { formatQuantity } from "../../units.ts";
import { closestApproach, forEachClosePair } from "./close-pairs.ts";
import type { Findings } from "./findings.ts";

/** A free end nearer than this share of a segment to another wire was probably meant to join it. */
const NEAR_MISS = 0.05;
/** Two segments that leave a junction at less than 3° lie on each other. */
const FOLDED_COSINE = Math.cos(Math.PI / 60);

const metres = (valueM: number): string => formatQuantity(valueM, "m", 2);

export function checkContacts(
  structure: Structure,
  { nodeOfEnd, degrees, grounded }: Junctions,
  lengthsM: readonly number[],
  findings: Findings,
): void {
  const { segments } = structure;
  const spans = segments.map(({ start, end }) => minus(end, start));
  const name = (segment: number): string => wireOf(structure, segment);
  const isFree = (end: number): boolean =>
    degrees[nodeOfEnd[end]!] === 1 && !grounded[nodeOfEnd[end]!];
  const endsAtNode = degrees.map((): number[] => []);
  nodeOfEnd.forEach((node, end) => endsAtNode[node]!.push(end));

  /** Whether wire leads from a point of one segment to a point of another within `reachM`. */
  function joinedWithin(a: number, onA: number, b: number, onB: number, reachM: number): boolean {
    const toEnd = (end: number, share: number): number =>
      Math.abs((end & 1) - share) * lengthsM[end >> 1]!;
    const best = new Map<number, number>();
    const queue = [2 * a, 2 * a + 1].map((end) => ({
      node: nodeOfEnd[end]!,
      goneM: toEnd(end, onA),
    }));
    for (const { node, goneM } of queue) {
      if (goneM > reachM || goneM >= (best.get(node) ?? Infinity)) continue;
      best.set(node, goneM);
      for (const end of endsAtNode[node]!) {
        if (end >> 1 === b && goneM + toEnd(end, onB) <= reachM) return true;
        queue.push({ node: nodeOfEnd[end ^ 1]!, goneM: goneM + lengthsM[end >> 1]! });
      }
    }
    return false;
  }

  function checkJoined(endA: number, endB: number): void {
    const a = endA >> 1;
    const b = endB >> 1;
    const along = dot(spans[a]!, spans[b]!);
    const cosine = ((endA ^ endB) & 1 ? -along : along) / (lengthsM[a]! * lengthsM[b]!);
    if (cosine < FOLDED_COSINE) return;
    findings.add(
      "overlapping wires",
      [a, b],
      () =>
        `Two segments, of ${name(a)} and of ${name(b)}, overlap: they leave one junction in the same direction. Remove or move one.`,
    );
  }

  function checkApart(a: number, b: number): void {
    const { onA, onB, apartM } = closestApproach(segments[a]!, segments[b]!);
    const touchingM = segments[a]!.radiusM + segments[b]!.radiusM;
    const nearM = touchingM + NEAR_MISS * Math.min(lengthsM[a]!, lengthsM[b]!);
    if (apartM > nearM) return;
    const atTip = (segment: number, share: number): boolean =>
      isFree(2 * segment + Math.round(share)) && Math.abs(share - Math.round(share)) <= NEAR_MISS;
    const [loose, other] = atTip(a, onA) ? [a, b] : atTip(b, onB) ? [b, a] : [];
    if (loose === undefined && apartM >= touchingM) return;
    if (joinedWithin(a, onA, b, onB, 3 * nearM)) return;
    if (loose === undefined) {
      findings.add(
        "overlapping wires",
        [a, b],
        () =>
          `The surfaces of ${name(a)} and ${name(b)} overlap where they are not joined: their axes pass ${metres(apartM)} apart. Move them apart, or give both a segment end at the crossing.`,
      );
    } else {
      findings.add(
        "ends that nearly touch",
        [a, b],
        () =>
          `An end of ${name(loose)} is ${metres(apartM)} from ${name(other!)} but is not joined to it. To join them, put it exactly on one of that wire's segment ends.`,
      );
    }
  }

  const marginsM = segments.map(
    ({ radiusM }, index) => radiusM + (NEAR_MISS / 2) * lengthsM[index]!,
  );
  forEachClosePair(segments, marginsM, (a, b) => {
    for (let pair = 0; pair < 4; pair++) {
      const endA = 2 * a + (pair >> 1);
      const endB = 2 * b + (pair & 1);
      if (nodeOfEnd[endA] === nodeOfEnd[endB]) return checkJoined(endA, endB);
    }
    checkApart(a, b);
  });

  if (structure.ground !== "perfect" || structure.joinsGround === false) return;
  nodeOfEnd.forEach((_, end) => {
    const heightM = segments[end >> 1]![end & 1 ? "end" : "start"][2];
    if (!isFree(end) || heightM > 2 * marginsM[end >> 1]!) return;
    findings.add(
      "ends that nearly touch",
      [end >> 1],
      () =>
        `An end of ${name(end >> 1)} is ${metres(heightM)} above the ground but is not joined to it. To join it, put it at z = 0.`,
    );
  });
}
