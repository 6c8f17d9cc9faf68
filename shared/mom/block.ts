import { FREE_SPACE_OHM } from "../constants.ts";
import { ELEMENT_NUMBERS, GAUSS_POINT, LENGTH, RADIUS, SHAPE, TILE } from "./assembly/layout.ts";
import { type BasisFunction, forEachImage, signUnder } from "./basis.ts";
import type { FoldedMesh } from "./folded-mesh.ts";
import { forEachWeight, type Gap } from "./gaps.ts";
import { bowOf } from "./mesh.ts";

/** The kernels' matrix is the impedance matrix divided by j times this. */
const MATRIX_OHM = FREE_SPACE_OHM / (4 * Math.PI);

/** Where an unknown's real part lies in a vector. Its imaginary part is one TILE further on. */
const placeOf = (unknown: number): number => 2 * unknown - (unknown % TILE);

/** The equations of one parity, in the tables that assembly/layout.ts describes. */
export class Block {
  /** Of tiles. */
  readonly rows: number;
  /** The kept element in each slot. */
  readonly slotted: number[] = [];
  readonly slots: Int32Array;
  readonly terms: Int32Array;
  readonly signs: Float64Array;
  readonly elements: Float64Array;
  readonly fingerprints: Float64Array;
  /** Three numbers for each image of each term: its unknown's place, its end and its sign. */
  private readonly spread: number[] = [];

  constructor(
    readonly folded: FoldedMesh,
    readonly parity: number,
    readonly functions: BasisFunction[],
  ) {
    const { kept, keptIndex, images, mirrors } = folded;
    this.rows = Math.ceil(functions.length / TILE);
    this.slots = new Int32Array(kept.length).fill(-1);
    this.terms = new Int32Array(4 * TILE * this.rows);
    this.fingerprints = Float64Array.from(functions, ({ fingerprint }) => fingerprint);
    functions.forEach(({ terms }, unknown) =>
      terms.forEach((term, at) => {
        const index = keptIndex[term.end >> 1]!;
        if (this.slots[index]! < 0) this.slots[index] = this.slotted.push(index) - 1;
        this.terms[4 * unknown + 2 * at] = 2 * this.slots[index]! + (term.end & 1);
        this.terms[4 * unknown + 2 * at + 1] = term.sign;
        forEachImage(folded, parity, term, (end, sign) =>
          this.spread.push(placeOf(unknown), end, sign),
        );
      }),
    );
    this.signs = Float64Array.from(images, (_, image) =>
      image < mirrors.length
        ? signUnder(parity, image)
        : -signUnder(parity, image - mirrors.length),
    );
    this.elements = elementRecords(images, this.slotted);
  }

  /** Of filling and factoring, in floating-point operations or their equal in time. */
  get operations(): number {
    const count = this.functions.length;
    return (4 / 3) * count ** 3 + 400 * this.slotted.length ** 2 * this.signs.length;
  }

  /** The kernels' table, from the impedance along each element of the mesh. */
  loads(impedances: Float64Array, wavenumber: number): Float64Array {
    const { mesh, mirrors, kept } = this.folded;
    const table = new Float64Array(4 * this.slotted.length);
    this.slotted.forEach((index, slot) => {
      const element = kept[index]!;
      const re = impedances[2 * element + 1]! / (4 * MATRIX_OHM);
      const im = -impedances[2 * element]! / (4 * MATRIX_OHM);
      if (re === 0 && im === 0) return;
      // A load meets only those images that fall on the element itself.
      let mean = 0;
      let slope = 0;
      mirrors.forEach((map, mirror) => {
        if (map[2 * element]! >> 1 !== element) return;
        slope += signUnder(this.parity, mirror) / 3;
        mean += signUnder(this.parity, mirror) * (map[2 * element]! & 1 ? -1 : 1);
      });
      mean *= (1 + bowOf(mesh, element, wavenumber) / 3) ** 2;
      table.set([mean * re, mean * im, slope * re, slope * im], 4 * slot);
    });
    return table;
  }

  /** The right-hand side for one volt across a gap, or undefined if it does not drive this parity. */
  drive(gap: Gap, wavenumber: number): Float64Array | undefined {
    const { mesh, mirrors } = this.folded;
    const { spread } = this;
    const weights = new Float64Array(2 * mesh.count);
    forEachWeight(
      mesh,
      gap,
      wavenumber,
      (end, weight) => (weights[end]! += weight / mirrors.length),
    );
    const vector = new Float64Array(2 * TILE * this.rows);
    for (let at = 0; at < spread.length; at += 3) {
      vector[spread[at]!]! += spread[at + 2]! * weights[spread[at + 1]!]!;
    }
    return vector.some((value) => Math.abs(value) > 1e-11) ? vector : undefined;
  }

  /** Adds a solution to the currents at the ends of the whole mesh. */
  unfold(solution: Float64Array, currents: Float64Array): void {
    const { spread } = this;
    for (let at = 0; at < spread.length; at += 3) {
      const siemens = spread[at + 2]! / MATRIX_OHM;
      currents[2 * spread[at + 1]!]! += siemens * solution[spread[at]! + TILE]!;
      currents[2 * spread[at + 1]! + 1]! -= siemens * solution[spread[at]!]!;
    }
  }
}

function elementRecords(images: Float64Array[], slotted: number[]): Float64Array {
  const records = new Float64Array(ELEMENT_NUMBERS * images.length * slotted.length);
  let at = 0;
  for (const shapes of images) {
    for (const index of slotted) {
      const shape = SHAPE * index;
      for (let axis = 0; axis < 3; axis++) {
        const half = shapes[shape + 3 + axis]!;
        records[at + 2 * axis] = shapes[shape + axis]! - GAUSS_POINT * half;
        records[at + 2 * axis + 1] = shapes[shape + axis]! + GAUSS_POINT * half;
        records[at + 6 + axis] = half;
      }
      records[at + 9] = (shapes[shape + LENGTH]! / 2) ** 2;
      records[at + 10] = shapes[shape + RADIUS]! ** 2;
      at += ELEMENT_NUMBERS;
    }
  }
  return records;
}
