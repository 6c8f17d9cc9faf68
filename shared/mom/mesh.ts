import { SPEED_OF_LIGHT_M_PER_S } from "../constants.ts";
import { UserError } from "../errors.ts";
import { between, distance, minus, plus, times, type Vector } from "../numerics/vector.ts";
import { LENGTH, RADIUS, SHAPE } from "./assembly/layout.ts";
import { findJunctions } from "./junctions.ts";
import { LONGEST_ELEMENT_WAVELENGTHS, MAX_SEGMENTS } from "./limits.ts";
import type { Segment, Structure } from "./structure.ts";

/**
 * The segments, joined and cut into elements. End 2e is the start of element e and end 2e + 1 its
 * finish; a current is known by its value at each end, along the element.
 */
export interface Mesh {
  count: number;
  shapes: Float64Array;
  segmentOf: number[];
  /** The first element of each segment, and then the count. */
  firstElement: number[];
  nodeOfEnd: number[];
  endsAtNode: number[][];
  /** x, y and z of each node. */
  positions: Float64Array;
  grounded: boolean[];
  hasGround: boolean;
}

/**
 * The face of a free end holds charge, so the wire is solved this many radii longer. Equal area
 * would give 0.5; a little less agrees best with NEC-2's end caps over thin and thick wires.
 */
const CAP_RADII = 0.43;

/** Gaps and free ends, where the charge changes fastest, get their segments halved. */
export function buildMesh(structure: Structure, highestHz: number, gapSegments: Set<number>): Mesh {
  const junctions = findJunctions(structure);
  const { degrees } = junctions;
  const positions = junctions.positions.slice();
  const grounded = junctions.grounded.slice();
  const longestM = (LONGEST_ELEMENT_WAVELENGTHS * SPEED_OF_LIGHT_M_PER_S) / highestHz;
  const isFree = (node: number): boolean => degrees[node] === 1 && !grounded[node];
  const isLikeGap = likenessTo(structure.segments, gapSegments);
  const segmentOf: number[] = [];
  const firstElement: number[] = [];
  const nodeOfEnd: number[] = [];

  structure.segments.forEach(({ start, end, radiusM }, segment) => {
    const first = junctions.nodeOfEnd[2 * segment]!;
    const last = junctions.nodeOfEnd[2 * segment + 1]!;
    const lengthM = distance(start, end);
    const multiple = (isFree(first) || isFree(last) ? 2 : 1) * (isLikeGap(segment) ? 2 : 1);
    const parts = multiple * Math.ceil(lengthM / longestM / multiple);
    if (segmentOf.length + parts > 3 * MAX_SEGMENTS) {
      throw new UserError(
        `The model is too many wavelengths long to solve at ${highestHz} Hz. Check the units of its sizes and of the frequency.`,
      );
    }
    const addCap = (tip: number, share: number): void => {
      const cap = times(minus(end, start), share);
      if (structure.ground === "perfect" && positions[3 * tip + 2]! + cap[2] <= 0) return;
      cap.forEach((step, axis) => (positions[3 * tip + axis]! += step));
    };
    if (isFree(first)) addCap(first, (-CAP_RADII * radiusM) / lengthM);
    if (isFree(last)) addCap(last, (CAP_RADII * radiusM) / lengthM);

    firstElement.push(segmentOf.length);
    nodeOfEnd.push(first);
    for (let part = 1; part < parts; part++) {
      for (let axis = 0; axis < 3; axis++) {
        const from = positions[3 * first + axis]!;
        positions.push(from + (part / parts) * (positions[3 * last + axis]! - from));
      }
      const node = grounded.push(false) - 1;
      nodeOfEnd.push(node, node);
      segmentOf.push(segment);
    }
    nodeOfEnd.push(last);
    segmentOf.push(segment);
  });
  firstElement.push(segmentOf.length);

  const endsAtNode = grounded.map((): number[] => []);
  nodeOfEnd.forEach((node, end) => endsAtNode[node]!.push(end));
  const shapes = new Float64Array(SHAPE * segmentOf.length);
  segmentOf.forEach((segment, element) => {
    const at = SHAPE * element;
    let halfSquared = 0;
    for (let axis = 0; axis < 3; axis++) {
      const from = positions[3 * nodeOfEnd[2 * element]! + axis]!;
      const to = positions[3 * nodeOfEnd[2 * element + 1]! + axis]!;
      shapes[at + axis] = (from + to) / 2;
      shapes[at + 3 + axis] = (to - from) / 2;
      halfSquared += ((to - from) / 2) ** 2;
    }
    shapes[at + RADIUS] = structure.segments[segment]!.radiusM;
    shapes[at + LENGTH] = 2 * Math.sqrt(halfSquared);
  });
  return {
    count: segmentOf.length,
    shapes,
    segmentOf,
    firstElement,
    nodeOfEnd,
    endsAtNode,
    positions: Float64Array.from(positions),
    grounded,
    hasGround: structure.ground === "perfect",
  };
}

/**
 * Halving a gap's segment alone would break the mesh's symmetry, so every segment that could be its
 * mirror image goes with it. The match is loose, so that a small move does not change the mesh.
 */
function likenessTo(segments: Segment[], chosen: Set<number>): (segment: number) => boolean {
  const centres = segments.map(({ start, end }) => between(start, end, 0.5));
  const middle = times(centres.reduce<Vector>(plus, [0, 0, 0]), 1 / centres.length);
  const ranges = centres.map((centre) => distance(centre, middle));
  const lengths = segments.map(({ start, end }) => distance(start, end));
  const models = [...chosen];
  return (segment) =>
    models.some((model) => {
      const apartM =
        Math.abs(ranges[segment]! - ranges[model]!) + Math.abs(lengths[segment]! - lengths[model]!);
      return apartM < 0.0317 * lengths[model]!;
    });
}

export const lengthOf = (mesh: Mesh, element: number): number =>
  mesh.shapes[SHAPE * element + LENGTH]!;

/**
 * A current bows between its ends as a standing wave does: with mean m and half-difference s of its
 * end values it is m·(1 + bow·(1 − u²)/2) + s·u, for u from −1 to 1.
 */
export const bowOf = (mesh: Mesh, element: number, wavenumber: number): number =>
  ((wavenumber * lengthOf(mesh, element)) / 2) ** 2;

export const wavenumberAt = (frequencyHz: number): number =>
  (2 * Math.PI * frequencyHz) / SPEED_OF_LIGHT_M_PER_S;

export const underGround = (shapes: Float64Array): Float64Array =>
  shapes.map((value, at) => (at % SHAPE === 2 || at % SHAPE === 5 ? -value : value));
