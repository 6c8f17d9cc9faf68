import { minimise, type Unknown } from "../least-squares.ts";
import { misfitOf, spreadWithBeam } from "../noise.ts";

/** What lies between a prediction and its measurement. A sweep uses some, a cut the others. */
export interface Offsets {
  delayS: number;
  lossDb: number;
  /** Set where the loss grows as √f. */
  lossAtHz?: number;
  angleDeg: number;
  levelDb: number;
  /** The receiver's noise, as a share of the measured peak's power. */
  noisePower: number;
  reversed: boolean;
}

export type OffsetName = Exclude<keyof Offsets, "reversed" | "lossAtHz">;

export const NO_OFFSETS: Readonly<Offsets> = {
  delayS: 0,
  lossDb: 0,
  angleDeg: 0,
  levelDb: 0,
  noisePower: 0,
  reversed: false,
};

/** The offsets, which of them the data may move, and what is doubtful about them. */
export interface Placement {
  offsets: Offsets;
  free: (Unknown & { name: OffsetName })[];
  /** An offset with another value, far off, that fits as well. It gets no standard error. */
  ambiguous?: OffsetName;
  notes: string[];
  warnings: string[];
}

export const UNALIGNED: Readonly<Placement> = {
  offsets: NO_OFFSETS,
  free: [],
  notes: [],
  warnings: [],
};

export type Residuals = (offsets: Offsets) => number[];

export const freeValues = ({ offsets, free }: Placement): number[] =>
  free.map(({ name }) => offsets[name]);

export function withFreeValues(placement: Placement, values: readonly number[]): Placement {
  const offsets = { ...placement.offsets };
  placement.free.forEach(({ name }, at) => (offsets[name] = values[at]!));
  return { ...placement, offsets };
}

export interface Polished extends Placement {
  misfit: number;
}

/** The nearest best offsets. The second round judges outliers by the first one's residual. */
export function polish(
  start: Placement,
  residuals: Residuals,
  leastNoise: number,
  beam?: number[],
): Polished {
  let placement = start;
  for (let round = 0; round < 2; round++) {
    const block = {
      columns: [...start.free.keys()],
      residuals: (values: number[]) => residuals(withFreeValues(start, values).offsets),
      spread: spreadWithBeam(residuals(placement.offsets), leastNoise, beam),
    };
    const values = minimise({ unknowns: start.free, blocks: [block] }, freeValues(placement));
    placement = withFreeValues(start, values);
  }
  return { ...placement, misfit: misfitOf(residuals(placement.offsets), leastNoise) };
}

/** Indices that spread evenly over a list, at most `limit` of them. */
export function thinnedIndices(count: number, limit: number): number[] {
  const stride = Math.ceil(count / limit);
  return Array.from({ length: Math.ceil(count / stride) }, (_, at) => at * stride);
}

/** The indices of the highest local maxima on a circle of values, highest first. */
export function highestPeaks(values: number[], count: number): number[] {
  return [...values.keys()]
    .filter(
      (at) => values[at]! > values.at(at - 1)! && values[at]! >= values[(at + 1) % values.length]!,
    )
    .sort((a, b) => values[b]! - values[a]!)
    .slice(0, count);
}
