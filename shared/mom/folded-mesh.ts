import { LENGTH, SHAPE } from "./assembly/layout.ts";
import { Fingerprint } from "./fingerprint.ts";
import { type Mesh, underGround } from "./mesh.ts";
import { findMirrors } from "./symmetry.ts";

/** One element from each set of mirror images, with the images that stand for the rest. */
export interface FoldedMesh {
  mesh: Mesh;
  /** Where each end goes under each combination of mirrors. */
  mirrors: Int32Array[];
  /** The elements kept. */
  kept: number[];
  /** Each element's index in `kept`, or −1. */
  keptIndex: Int32Array;
  /** The shapes of the kept elements under each mirror, then under each with the ground. */
  images: Float64Array[];
  /** Of each kept element with its images and load. */
  fingerprints: Float64Array;
}

export function foldMesh(mesh: Mesh, loadKinds: Float64Array): FoldedMesh {
  const mirrors = findMirrors(mesh, loadKinds);
  const kept: number[] = [];
  const keptIndex = new Int32Array(mesh.count).map((_, element) =>
    mirrors.every((map) => map[2 * element]! >> 1 >= element) ? kept.push(element) - 1 : -1,
  );
  const images = mirrors.map((map): Float64Array => {
    const shapes = new Float64Array(SHAPE * kept.length);
    kept.forEach((element, index) => {
      const end = map[2 * element]!;
      for (let at = 0; at < SHAPE; at++) {
        const isReversed = end % 2 === 1 && at >= 3 && at < 6;
        shapes[SHAPE * index + at] = (isReversed ? -1 : 1) * mesh.shapes[SHAPE * (end >> 1) + at]!;
      }
    });
    return shapes;
  });
  if (mesh.hasGround) images.push(...images.map(underGround));
  const fingerprints = new Float64Array(kept.length).map((_, index) => {
    const print = new Fingerprint().add(loadKinds[kept[index]!]!);
    for (const shapes of images) {
      for (let at = 0; at < LENGTH; at++) print.add(shapes[SHAPE * index + at]!);
    }
    return print.value();
  });
  return { mesh, mirrors, kept, keptIndex, images, fingerprints };
}
