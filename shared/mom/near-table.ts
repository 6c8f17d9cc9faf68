import { NEAR_NUMBERS } from "./assembly/layout.ts";
import type { FoldedMesh } from "./folded-mesh.ts";
import { LENGTH, RADIUS, SHAPE } from "./mesh.ts";
import { MOMENTS, nearCorrection, reachOf } from "./near-integrals.ts";

/** The corrections of near pairs, which hold at every frequency. */
export interface NearTable {
  /** The first record of each kept element, and then the count. */
  starts: Int32Array;
  records: Float64Array;
}

/** Lists, for the elements that are `wanted`, their near pairs. Each pair is integrated once. */
export function tabulateNear({ images, kept }: FoldedMesh, wanted: Uint8Array): NearTable {
  const own = images[0]!;
  const pairs: number[] = [];
  const starts = new Int32Array(kept.length + 1);
  for (let first = 0; first < kept.length; first++) {
    if (!wanted[first]) continue;
    images.forEach((shapes, image) => {
      for (const second of neighbours(own, first, shapes, wanted)) {
        pairs.push(first, second, image);
        starts[first + 1]!++;
        if (second !== first && wanted[second]) starts[second + 1]!++;
      }
    });
  }
  for (let index = 0; index < kept.length; index++) starts[index + 1]! += starts[index]!;

  const records = new Float64Array(NEAR_NUMBERS * starts[kept.length]!);
  const next = starts.slice();
  for (let at = 0; at < pairs.length; at += 3) {
    const first = pairs[at]!;
    const second = pairs[at + 1]!;
    const image = pairs[at + 2]!;
    const moments = nearCorrection(own, SHAPE * first, images[image]!, SHAPE * second);
    writeRecord(records, next[first]!++, second, image, moments, false);
    if (second !== first && wanted[second])
      writeRecord(records, next[second]!++, first, image, moments, true);
  }
  return { starts, records };
}

function neighbours(
  own: Float64Array,
  first: number,
  shapes: Float64Array,
  wanted: Uint8Array,
): number[] {
  const x = own[SHAPE * first]!;
  const y = own[SHAPE * first + 1]!;
  const z = own[SHAPE * first + 2]!;
  const lengthM = own[SHAPE * first + LENGTH]!;
  const radiusM = own[SHAPE * first + RADIUS]!;
  const found: number[] = [];
  for (let second = 0; second < wanted.length; second++) {
    if (second > first && wanted[second]) continue;
    const at = SHAPE * second;
    const dx = shapes[at]! - x;
    const dy = shapes[at + 1]! - y;
    const dz = shapes[at + 2]! - z;
    const reachM = reachOf(
      Math.max(lengthM, shapes[at + LENGTH]!),
      Math.max(radiusM, shapes[at + RADIUS]!),
    );
    if (dx * dx + dy * dy + dz * dz < reachM * reachM) found.push(second);
  }
  return found;
}

const SWAPPED = [0, 2, 1, 3, 4, 6, 5, 7];

function writeRecord(
  records: Float64Array,
  index: number,
  other: number,
  image: number,
  moments: Float64Array,
  isSwapped: boolean,
): void {
  const at = NEAR_NUMBERS * index;
  records[at] = other;
  records[at + 1] = image;
  for (let moment = 0; moment < MOMENTS; moment++) {
    records[at + 2 + moment] = moments[isSwapped ? SWAPPED[moment]! : moment]!;
  }
}
