import { NEAR_NUMBERS } from "./assembly/layout.ts";
import type { FoldedMesh } from "./folded-mesh.ts";
import type { Workspace } from "./workspace.ts";

/** The corrections of near pairs, which hold at every frequency. */
export interface NearTable {
  /** The first record of each kept element, and then the count. */
  starts: Int32Array;
  records: Float64Array;
}

/** Lists, for the elements that are `wanted`, their near pairs. Each pair is integrated once. */
export function tabulateNear(
  space: Workspace,
  { images, kept }: FoldedMesh,
  wanted: Uint8Array,
): NearTable {
  space.begin(0);
  // A shape fills whole blocks of the workspace, so the images follow one another.
  const [shapes] = images.map((image) => space.put(image));
  const flags = space.put(wanted);
  const { kernels } = space.hand;
  // One call for all would stay in the engine's unoptimised code to its end.
  const list = (cursors: number, records: number): void =>
    wanted.forEach((isWanted, at) => {
      if (isWanted)
        kernels.listNear(at, shapes!, kept.length, images.length, flags, cursors, records);
    });

  const counts = space.put(new Int32Array(kept.length));
  list(counts, 0);
  const starts = new Int32Array(kept.length + 1);
  new Int32Array(space.buffer, counts, kept.length).forEach(
    (count, element) => (starts[element + 1] = starts[element]! + count),
  );
  const numbers = NEAR_NUMBERS * starts[kept.length]!;
  const records = space.reserve(8 * numbers);
  list(space.put(starts), records);
  return { starts, records: new Float64Array(space.buffer, records, numbers).slice() };
}
