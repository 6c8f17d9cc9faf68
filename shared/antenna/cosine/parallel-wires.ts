import { UserError } from "../../errors.ts";
import type { Structure } from "../../mom/structure.ts";
import { wireOf } from "../../mom/validate.ts";
import {
  between,
  cross,
  distance,
  dot,
  minus,
  norm,
  times,
  type Vector,
} from "../../numerics/vector.ts";

const MAX_WIRES = 64;
/** As a share of a wire's length. */
const TOLERANCE = 1e-3;

export interface StraightWire {
  centre: Vector;
  lengthM: number;
  radiusM: number;
  /** Its segments are `first` to `last`. */
  first: number;
  last: number;
  /** 1 if they run along the common axis, −1 if against it. */
  sense: number;
}

export interface ParallelWires {
  axis: Vector;
  wires: StraightWire[];
  /** The wire of each source. */
  fed: number[];
}

/** Runs of segments, each of which starts where the last one ended. */
function runsOf({ segments }: Structure): [first: number, last: number][] {
  const runs: [number, number][] = [];
  segments.forEach(({ start, end }, index) => {
    const before = segments[index - 1];
    if (before && distance(before.end, start) <= TOLERANCE * distance(start, end))
      runs.at(-1)![1] = index;
    else runs.push([index, index]);
  });
  return runs;
}

/** The wires, or why the structure is not a row of parallel, centre-fed ones. */
function analyse(structure: Structure): ParallelWires | string {
  const { segments, sources } = structure;
  if (structure.ground !== "free-space") return "it stands over ground";
  if (structure.loads.length + structure.networks.length > 0)
    return "it has loads, losses or lines";
  const span = minus(segments[0]!.end, segments[0]!.start);
  const axis = times(span, 1 / norm(span));
  const wires: StraightWire[] = [];
  for (const [first, last] of runsOf(structure)) {
    const name = wireOf(structure, first);
    const [{ start, radiusM }, { end }] = [segments[first]!, segments[last]!];
    const [lengthM, centre] = [distance(start, end), between(start, end, 0.5)];
    const slackM = TOLERANCE * lengthM;
    const own = segments.slice(first, last + 1);
    if (own.some((segment) => norm(cross(minus(segment.end, start), axis)) > slackM)) {
      return `${name} is bent, or not parallel to the first wire`;
    }
    if (own.some((segment) => segment.radiusM !== radiusM)) return `${name} changes its radius`;
    if (Math.abs(dot(minus(centre, wires[0]?.centre ?? centre), axis)) > slackM) {
      return `the centre of ${name} is not level with that of the first wire`;
    }
    if (wires.some((other) => distance(other.centre, centre) <= other.radiusM + radiusM)) {
      return `${name} touches another wire`;
    }
    const sense = Math.sign(dot(minus(end, start), axis));
    if (wires.push({ centre, lengthM, radiusM, first, last, sense }) > MAX_WIRES) {
      return `it has more than ${MAX_WIRES} wires`;
    }
  }
  const fed = sources.map(({ segment }) => wires.findIndex(({ last }) => segment <= last));
  const offCentre = sources.find(({ segment, position = 0.5 }, index) => {
    const { centre, lengthM } = wires[fed[index]!]!;
    const point = between(segments[segment]!.start, segments[segment]!.end, position);
    return distance(point, centre) > TOLERANCE * lengthM;
  });
  if (offCentre) return `the source on ${wireOf(structure, offCentre.segment)} is off its centre`;
  return { axis, wires, fed };
}

export function whyNotParallel(structure: Structure): string | null {
  const found = analyse(structure);
  return typeof found === "string" ? found : null;
}

export function parallelWires(structure: Structure): ParallelWires {
  const found = analyse(structure);
  if (typeof found !== "string") return found;
  throw new UserError(
    `The cosine method takes straight, parallel, centre-fed wires in free space. It does not apply to this model: ${found}. Use the full-wave method.`,
  );
}
