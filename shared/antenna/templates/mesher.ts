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
/** How far an even mesh strays from its usual segment to give the gap its width. */
const EVEN_STEP = { least: 0.4, most: 1.5 };

/**
 * Charge piles up at a gap's edge and at a free tip, so the segment there is cut again at these
 * shares of its length. That does more for the impedance than four times as many even segments.
 */
const CUTS = { gapEdge: [1 / 5], tip: [1 / 25, 1 / 5] };

/** Ascending nodes, with the first and the last segment cut at shares counted from the outside. */
function graded(
  nodes: readonly number[],
  first: readonly number[],
  last: readonly number[],
): number[] {
  const [from, to] = [nodes[0]!, nodes.at(-1)!];
  return [
    from,
    ...first.map((share) => from + share * (nodes[1]! - from)),
    ...nodes.slice(1, -1),
    ...last.map((share) => to + share * (nodes.at(-2)! - to)).toReversed(),
    to,
  ];
}

function evenNodes(fromM: number, toM: number, count: number): number[] {
  return Array.from({ length: count + 1 }, (_, index) =>
    index === count ? toM : fromM + ((toM - fromM) * index) / count,
  );
}

/** A wire that is symmetric about its middle. */
export interface Element {
  label: string;
  lengthM: number;
  radiusM: number;
  /** The point at a signed distance along the wire from its middle. */
  at: (distanceM: number) => Vector;
  feed?: { gapM: number; phaseDeg?: number };
  /** Its ends stand on another wire or meet each other. */
  joined?: boolean;
  /** For a wire whose shape needs more segments than its current does. */
  leastPerArm?: number;
}

type Arm = Pick<Element, "label" | "joined" | "leastPerArm">;

/** Collects a template's wires, and decides or replays the number of segments in each. */
export class Mesher {
  readonly wires: Wire[] = [];
  readonly segments: Segment[] = [];
  readonly sources: Source[] = [];
  readonly counts = new Map<string, number>();

  constructor(
    readonly wavelengthM: number,
    readonly refinement: number,
    private readonly even: boolean,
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

  private wantedAlong({ leastPerArm = ARM_SEGMENTS.least }: Arm, lengthM: number): number {
    const natural = (lengthM / this.wavelengthM) * SEGMENTS_PER_WAVELENGTH;
    return clamp(natural, leastPerArm, ARM_SEGMENTS.most) * this.refinement;
  }

  /** The nodes of an arm from `fromM`, the edge of a gap unless it is 0, to `toM`. */
  private arm(arm: Arm, fromM: number, toM: number): number[] {
    const count = this.count(arm.label, Math.round(this.wantedAlong(arm, toM - fromM)));
    const nodes = evenNodes(fromM, toM, count);
    if (this.even) return nodes;
    return graded(nodes, fromM > 0 ? CUTS.gapEdge : [], arm.joined ? [] : CUTS.tip);
  }

  /** The nodes across a gap and on along its arm, and which segment is in the middle of the gap. */
  fedArm(
    arm: Arm,
    [fromM, edgeM]: [number, number],
    toM: number,
  ): { nodes: number[]; fed: number } {
    const gapM = edgeM - fromM;
    if (this.even) {
      // NEC misjudges the input power unless the source's segment is as long as its neighbours.
      const usualM = toM / this.wantedAlong(arm, toM);
      const stepM = clamp(gapM, EVEN_STEP.least * usualM, EVEN_STEP.most * usualM);
      const count = this.count(arm.label, Math.max(1, Math.round(toM / stepM - edgeM / gapM)));
      const stretch = toM / (count * gapM + edgeM);
      return { nodes: [fromM * stretch, ...evenNodes(edgeM * stretch, toM, count)], fed: 0 };
    }
    const odd = this.count("gap", 2 * Math.floor(this.refinement / 2) + 1);
    const across = graded(evenNodes(fromM, edgeM, odd), CUTS.gapEdge, CUTS.gapEdge).slice(0, -1);
    return { nodes: [...across, ...this.arm(arm, edgeM, toM)], fed: across.length >> 1 };
  }

  /** Feeds the gap whose middle is the given segment. */
  feed(segment: number, gapM: number, phaseDeg = 0): void {
    this.sources.push({ segment, kind: "voltage", value: polar(1, toRadians(phaseDeg)), gapM });
  }

  /** Both halves come from the same numbers, so the mirror symmetry is exact. */
  element(element: Element): void {
    const { label, lengthM, radiusM, at, feed } = element;
    if (feed) checkGap(label, feed.gapM, lengthM);
    const gapM = feed?.gapM ?? 0;
    const half = feed
      ? this.fedArm(element, [-gapM / 2, gapM / 2], lengthM / 2).nodes.filter((node) => node > 0)
      : this.arm(element, 0, lengthM / 2);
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
