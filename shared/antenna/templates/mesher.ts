import { UserError } from "../../errors.ts";
import { MAX_SEGMENTS } from "../../mom/limits.ts";
import type { Segment, Source, Wire } from "../../mom/structure.ts";
import { toRadians } from "../../numerics/angles.ts";
import { polar } from "../../numerics/complex.ts";
import { clamp } from "../../numerics/grids.ts";
import type { Vector } from "../../numerics/vector.ts";
import { formatQuantity } from "../../units.ts";

const SEGMENTS_PER_WAVELENGTH = 40;
/** Along half a wire. The ceiling serves a wire that is used far below its design frequency. */
const ARM_SEGMENTS = { least: 6, most: 100 };

/** A wire that is symmetric about its middle. */
export interface Element {
  label: string;
  lengthM: number;
  radiusM: number;
  /** The point at a signed distance along the wire from its middle. */
  at: (distanceM: number) => Vector;
  feed?: { gapM: number; phaseDeg?: number };
  /** For a wire whose shape needs more segments than its current does. */
  leastPerArm?: number;
}

/** Collects a template's wires, and decides or replays the number of segments in each. */
export class Mesher {
  readonly wires: Wire[] = [];
  readonly segments: Segment[] = [];
  readonly sources: Source[] = [];
  readonly counts = new Map<string, number>();

  constructor(
    readonly wavelengthM: number,
    readonly refinement: number,
    private readonly frozen: ReadonlyMap<string, number> = new Map(),
  ) {}

  /** The count that `key` had in the frozen mesh, or else `wanted`. */
  count(key: string, wanted: number): number {
    const count = this.frozen.get(key) ?? wanted;
    this.checkRoom(count);
    this.counts.set(key, count);
    return count;
  }

  checkRoom(moreSegments: number): void {
    if (this.segments.length + moreSegments <= MAX_SEGMENTS) return;
    throw new UserError(
      `This model needs more than the limit of ${MAX_SEGMENTS} segments. Check the units of its dimensions (a bare number is in metres), or lower its refinement.`,
    );
  }

  /** Starts a wire, and gives its index. */
  wire(label: string): number {
    return this.wires.push({ label }) - 1;
  }

  run(wire: number, points: readonly Vector[], radiusM: number): void {
    this.checkRoom(points.length - 1);
    for (let index = 1; index < points.length; index++) {
      this.segments.push({ start: points[index - 1]!, end: points[index]!, radiusM, wire });
    }
  }

  /** The nodes of an arm from `fromM` to `toM`, both included. */
  arm(label: string, fromM: number, toM: number, least = ARM_SEGMENTS.least): number[] {
    const natural = ((toM - fromM) / this.wavelengthM) * SEGMENTS_PER_WAVELENGTH;
    const wanted = clamp(natural, least, ARM_SEGMENTS.most) * this.refinement;
    const count = this.count(label, Math.round(wanted));
    return Array.from({ length: count + 1 }, (_, index) =>
      index === count ? toM : fromM + ((toM - fromM) * index) / count,
    );
  }

  /** An odd number, so that one segment lies in the middle of the gap. */
  gapSegments(): number {
    return this.count("gap", 2 * Math.floor(this.refinement / 2) + 1);
  }

  /** Feeds the gap whose middle is the given segment. */
  feed(segment: number, gapM: number, phaseDeg = 0): void {
    this.sources.push({ segment, kind: "voltage", value: polar(1, toRadians(phaseDeg)), gapM });
  }

  /** Both halves come from the same numbers, so the mirror symmetry is exact. */
  element({ label, lengthM, radiusM, at, feed, leastPerArm }: Element): void {
    if (feed) checkGap(label, feed.gapM, lengthM);
    const inGap = feed ? this.gapSegments() : 0;
    const gapM = feed?.gapM ?? 0;
    const half = [
      ...Array.from({ length: inGap >> 1 }, (_, index) => (gapM * (index + 0.5)) / inGap),
      ...this.arm(label, gapM / 2, lengthM / 2, leastPerArm),
    ];
    const mirrored = half.filter((distanceM) => distanceM > 0).map((distanceM) => -distanceM);
    if (feed) this.feed(this.segments.length + half.length - 1, gapM, feed.phaseDeg);
    this.run(this.wire(label), [...mirrored.toReversed(), ...half].map(at), radiusM);
  }
}

export function checkGap(label: string, gapM: number, lengthM: number): void {
  if (gapM <= lengthM / 2) return;
  throw new UserError(
    `The feed gap (${formatQuantity(gapM, "m", 4)}) takes more than half of the ${label} (${formatQuantity(lengthM, "m", 4)}). Set a smaller gap.`,
  );
}
