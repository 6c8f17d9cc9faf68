// What a solver remembers of the matrices before. Unknowns that have not moved go first, so the
// leading rows of the matrix and of its factors stay as they were.
import { TILE } from "./assembly/layout.ts";
import type { BasisFunction } from "./basis.ts";
import type { Block } from "./block.ts";
import { ByteCache } from "./byte-cache.ts";
import { type Factoring, type KeptRows, packedBytes } from "./factoring.ts";

const KEPT_BYTES = 56e6;

const keyOf = ({ signs }: Block, frequencyHz: number): string => `${signs.join()} ${frequencyHz}`;

function commonRows(a: Float64Array, b: Float64Array): number {
  let count = 0;
  while (count < a.length && a[count] === b[count]) count++;
  return Math.floor(count / TILE);
}

export class Reuse {
  private readonly rows = new ByteCache<KeptRows>(KEPT_BYTES);
  /** By parity: the place that each unknown had last time. */
  private readonly places = new Map<number, Map<number, number>>();
  /** Stored since the model last changed. */
  private freshBytes = 0;

  /** Puts first, in their old order, the functions that the last model had too, and counts them. */
  arrange(
    parity: number,
    functions: BasisFunction[],
  ): { ordered: BasisFunction[]; unmoved: number } {
    const places = this.places.get(parity) ?? new Map<number, number>();
    let old = functions.filter(({ fingerprint }) => places.has(fingerprint));
    // Too few to repay the copying, or the loss of the mesh's own order.
    if (old.length < functions.length / 2) old = [];
    old.sort((a, b) => places.get(a.fingerprint)! - places.get(b.fingerprint)!);
    const ordered =
      old.length === 0
        ? functions
        : [...old, ...functions.filter(({ fingerprint }) => !places.has(fingerprint))];
    this.places.set(parity, new Map(ordered.map(({ fingerprint }, place) => [fingerprint, place])));
    this.freshBytes = 0;
    return { ordered, unmoved: old.length };
  }

  /** Rows from an earlier matrix, and how many of them hold for this one. */
  find(
    block: Block,
    frequencyHz: number,
    isSingle: boolean,
  ): { kept: KeptRows; rows: number } | undefined {
    const kept = this.rows.get(keyOf(block, frequencyHz));
    const rows =
      kept?.isSingle === isSingle ? commonRows(kept.fingerprints, block.fingerprints) : 0;
    if (!kept || rows === 0) return undefined;
    this.freshBytes += kept.matrix.length + kept.factors.length;
    return { kept, rows };
  }

  /** Keeps leading rows, unless they would push out those of another frequency of the same sweep. */
  offer(
    block: Block,
    frequencyHz: number,
    isSingle: boolean,
    factoring: Factoring,
    rows: number,
  ): void {
    const bytes = packedBytes(rows, false) + packedBytes(rows, isSingle);
    if (this.freshBytes + bytes > KEPT_BYTES) return;
    this.freshBytes += bytes;
    this.rows.set(keyOf(block, frequencyHz), factoring.keep(rows), bytes);
  }
}
