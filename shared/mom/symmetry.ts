import { cross, distance, dot, minus, norm, times, type Vector } from "../numerics/vector.ts";
import { RADIUS, SHAPE } from "./assembly/layout.ts";
import { type Mesh } from "./mesh.ts";
import { PointIndex } from "./point-index.ts";

/** As a share of the model's size: far below any step of a finite difference. */
const TOLERANCE = 1e-11;
const MAX_CANDIDATES = 400;
const AXES: Vector[] = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
];

/**
 * Finds up to three mirror planes at right angles, in any orientation, under which wires, radii,
 * junctions and spread loads all map onto themselves. Sources and lumped loads need not.
 *
 * Gives where each end goes under each combination of them: bit p of the index is plane p.
 */
export function findMirrors(mesh: Mesh, loadKinds: Float64Array): Int32Array[] {
  const { positions } = mesh;
  const sum = [0, 0, 0];
  for (let at = 0; at < positions.length; at++) sum[at % 3]! += positions[at]!;
  const middle = times([sum[0]!, sum[1]!, sum[2]!], 3 / positions.length);
  const offsets = mesh.endsAtNode.map((_, node): Vector =>
    minus([positions[3 * node]!, positions[3 * node + 1]!, positions[3 * node + 2]!], middle),
  );
  const toleranceM = TOLERANCE * offsets.reduce((most, offset) => Math.max(most, norm(offset)), 0);
  const index = new PointIndex(positions);

  const normals: Vector[] = [];
  let maps: Int32Array[] = [Int32Array.from(mesh.nodeOfEnd.keys())];
  for (const normal of candidates(offsets, toleranceM)) {
    if (mesh.hasGround && Math.abs(normal[2]) > TOLERANCE) continue;
    if (normals.some((other) => Math.abs(dot(other, normal)) > 1e-9)) continue;
    const nodeMap = mapNodes(mesh, index, offsets, normal, toleranceM);
    const mirror = nodeMap && mapEnds(mesh, nodeMap, loadKinds);
    // A plane that holds the whole model divides nothing.
    if (!mirror || maps.some((map) => map.every((end, at) => end === mirror[at]))) continue;
    maps = [...maps, ...maps.map((map) => map.map((end) => mirror[end]!))];
    if (normals.push(normal) === (mesh.hasGround ? 2 : 3)) break;
  }
  return maps;
}

/** A mirror moves at least one of three independent points to another as far from the middle. */
function* candidates(offsets: Vector[], toleranceM: number): Generator<Vector> {
  yield* AXES;
  const farthest = (measure: (offset: Vector) => number): Vector => {
    const sizes = offsets.map(measure);
    return offsets[sizes.reduce((best, size, at) => (size > sizes[best]! ? at : best), 0)]!;
  };
  const first = farthest(norm);
  const second = farthest((offset) => norm(cross(offset, first)));
  const across = cross(first, second);
  const third = farthest((offset) => Math.abs(dot(offset, across)));
  for (const probe of new Set([first, second, third])) {
    const range = norm(probe);
    const peers = offsets.filter((offset) => Math.abs(norm(offset) - range) < toleranceM);
    for (const peer of peers.slice(0, MAX_CANDIDATES)) {
      if (peer !== probe) yield times(minus(peer, probe), 1 / distance(peer, probe));
    }
  }
}

function mapNodes(
  mesh: Mesh,
  index: PointIndex,
  offsets: Vector[],
  normal: Vector,
  toleranceM: number,
): Int32Array | undefined {
  const { positions, grounded } = mesh;
  const map = new Int32Array(offsets.length);
  for (let node = 0; node < map.length; node++) {
    const step = -2 * dot(offsets[node]!, normal);
    const found = index.within(
      positions[3 * node]! + step * normal[0],
      positions[3 * node + 1]! + step * normal[1],
      positions[3 * node + 2]! + step * normal[2],
      toleranceM,
    );
    // Wires that cross without joining can have two nodes in one place.
    const match = found.length === 1 ? found[0] : found.find((other) => other === node);
    if (match === undefined || grounded[match] !== grounded[node]) return undefined;
    map[node] = match;
  }
  return map;
}

function mapEnds(mesh: Mesh, nodeMap: Int32Array, loadKinds: Float64Array): Int32Array | undefined {
  const { nodeOfEnd, endsAtNode, shapes } = mesh;
  const map = new Int32Array(nodeOfEnd.length);
  for (let element = 0; element < mesh.count; element++) {
    const finish = nodeMap[nodeOfEnd[2 * element + 1]!];
    const end = endsAtNode[nodeMap[nodeOfEnd[2 * element]!]!]!.find(
      (at) => nodeOfEnd[at ^ 1] === finish,
    );
    if (end === undefined || loadKinds[end >> 1] !== loadKinds[element]) return undefined;
    const ratio = shapes[SHAPE * (end >> 1) + RADIUS]! / shapes[SHAPE * element + RADIUS]!;
    if (Math.abs(ratio - 1) > TOLERANCE) return undefined;
    map[2 * element] = end;
    map[2 * element + 1] = end ^ 1;
  }
  return map;
}
