import { UserError } from "../errors.ts";
import { distance } from "../numerics/vector.ts";
import { PointIndex } from "./point-index.ts";
import type { Structure } from "./structure.ts";
import { wireOf } from "./validate.ts";

/** Ends within this share of a segment's length are one point, as in NEC. */
const JOIN_TOLERANCE = 1e-3;

export interface Junctions {
  /** The node at each segment's start and end. */
  nodeOfEnd: Int32Array;
  /** x, y and z of each node: the mean of the ends that meet there. */
  positions: readonly number[];
  degrees: readonly number[];
  grounded: readonly boolean[];
}

const known = new WeakMap<Structure, Junctions>();

/** The geometry checks and the solver both ask, so a structure's wires must not change in place. */
export function findJunctions(structure: Structure): Junctions {
  if (!known.has(structure)) known.set(structure, joinEnds(structure));
  return known.get(structure)!;
}

function joinEnds(structure: Structure): Junctions {
  const { segments } = structure;
  const points = new Float64Array(6 * segments.length);
  const lengths = segments.map(({ start, end }, index) => {
    for (let axis = 0; axis < 3; axis++) {
      points[6 * index + axis] = start[axis]!;
      points[6 * index + 3 + axis] = end[axis]!;
    }
    return distance(start, end);
  });
  const leaders = groupEnds(points, lengths);
  const nodeOfEnd = new Int32Array(leaders.length);
  const positions: number[] = [];
  const degrees: number[] = [];
  const grounded: boolean[] = [];
  for (let end = 0; end < leaders.length; end++) {
    if (leaders[end] === end) {
      nodeOfEnd[end] = degrees.push(0) - 1;
      positions.push(0, 0, 0);
      grounded.push(false);
    }
    const node = (nodeOfEnd[end] = nodeOfEnd[leaders[end]!]!);
    const degree = ++degrees[node]!;
    for (let axis = 0; axis < 3; axis++) {
      positions[3 * node + axis]! +=
        (points[3 * end + axis]! - positions[3 * node + axis]!) / degree;
    }
    const height = Math.abs(points[3 * end + 2]!);
    grounded[node] ||=
      structure.ground === "perfect" && height <= JOIN_TOLERANCE * lengths[end >> 1]!;
  }
  grounded.forEach((touches, node) => {
    if (touches) positions[3 * node + 2] = 0;
  });
  const junctions = { nodeOfEnd, positions, degrees, grounded };
  checkJunctions(structure, junctions);
  if (structure.joinsGround === false) grounded.fill(false);
  return junctions;
}

/** For each end, the first end that it is joined to. */
function groupEnds(points: Float64Array, lengths: number[]): Int32Array {
  const leaders = new Int32Array(2 * lengths.length).map((_, end) => end);
  const leaderOf = (end: number): number => {
    while (leaders[end] !== end) end = leaders[end] = leaders[leaders[end]!]!;
    return end;
  };
  const reaches = new Float64Array(leaders.length).map(
    (_, end) => JOIN_TOLERANCE * lengths[end >> 1]!,
  );
  new PointIndex(points).forEachNeighbour(reaches, (end, other, squared) => {
    // A very long segment must not swallow both ends of a very short one.
    if (16 * squared > lengths[other >> 1]! ** 2 || leaders[end] === leaders[other]) return;
    const a = leaderOf(end);
    const b = leaderOf(other);
    if (a < b) leaders[b] = a;
    else leaders[a] = b;
  });
  return leaders.map((_, end) => leaderOf(end));
}

function checkJunctions(structure: Structure, { nodeOfEnd, positions, degrees }: Junctions): void {
  const spans = new Map<number, number>();
  for (let segment = 0; segment < structure.segments.length; segment++) {
    const a = nodeOfEnd[2 * segment]!;
    const b = nodeOfEnd[2 * segment + 1]!;
    const refuse = (fault: string): never => {
      throw new UserError(`A segment of ${wireOf(structure, segment)} ${fault}`);
    };
    if (a === b) refuse("is so short that both its ends join one point. Remove it.");
    const span = Math.min(a, b) * degrees.length + Math.max(a, b);
    const twin = spans.get(span);
    if (twin !== undefined) {
      refuse(`overlaps one of ${wireOf(structure, twin)}. Remove one of the two.`);
    }
    spans.set(span, segment);
    if (structure.ground !== "perfect") continue;
    const heights = [positions[3 * a + 2]!, positions[3 * b + 2]!];
    if (Math.min(...heights) < 0) refuse("is below the ground at z = 0. Raise the wire.");
    if (Math.max(...heights) === 0) refuse("lies in the ground at z = 0. Raise the wire.");
  }
}
