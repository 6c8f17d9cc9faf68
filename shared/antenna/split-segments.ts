import { UserError } from "../errors.ts";
import { MAX_SEGMENTS } from "../mom/limits.ts";
import type { LoadValue, Segment, Structure } from "../mom/structure.ts";
import { scale } from "../numerics/complex.ts";
import { between, distance } from "../numerics/vector.ts";

/** The load that, put on each of `pieces` in a row, equals the whole. */
function shareOf(value: LoadValue, pieces: number): LoadValue {
  if (value.kind === "impedance") {
    return { ...value, impedanceOhm: scale(value.impedanceOhm, 1 / pieces) };
  }
  if (value.kind === "conductivity" || value.perMetre) return value;
  return {
    ...value,
    resistanceOhm: value.resistanceOhm / pieces,
    inductanceH: value.inductanceH / pieces,
    capacitanceF: value.capacitanceF * pieces,
  };
}

/** The same antenna with each segment cut into equal pieces. Gaps and loads keep their width. */
export function splitSegments(structure: Structure, pieces: number): Structure {
  if (pieces <= 1) return structure;
  if (structure.segments.length * pieces > MAX_SEGMENTS) {
    throw new UserError(
      `Refined ${pieces} times, this model passes the limit of ${MAX_SEGMENTS} segments. Use a lower refinement.`,
    );
  }
  // A network's gap is its whole segment, so cutting that would change the antenna.
  const whole = new Set(structure.networks.flatMap((network) => network.segments));
  const piecesOf = (index: number): number => (whole.has(index) ? 1 : pieces);
  const segments: Segment[] = [];
  const firsts = structure.segments.map((segment, index) => {
    const count = piecesOf(index);
    const node = (step: number): Segment["start"] =>
      step === count ? segment.end : between(segment.start, segment.end, step / count);
    for (let step = 0; step < count; step++) {
      segments.push({ ...segment, start: node(step), end: node(step + 1) });
    }
    return segments.length - count;
  });
  return {
    ...structure,
    segments,
    sources: structure.sources.map((source) => {
      const { start, end } = structure.segments[source.segment]!;
      const along = (source.position ?? 0.5) * piecesOf(source.segment);
      const step = Math.min(Math.floor(along), piecesOf(source.segment) - 1);
      const gapM = source.gapM ?? distance(start, end);
      return { ...source, segment: firsts[source.segment]! + step, position: along - step, gapM };
    }),
    loads: structure.loads.flatMap(({ segments: loaded, value }) =>
      [1, pieces]
        .map((count) => ({
          segments: loaded
            .filter((index) => piecesOf(index) === count)
            .flatMap((index) => Array.from({ length: count }, (_, step) => firsts[index]! + step)),
          value: shareOf(value, count),
        }))
        .filter((load) => load.segments.length > 0),
    ),
    networks: structure.networks.map((network) => ({
      ...network,
      segments: [firsts[network.segments[0]]!, firsts[network.segments[1]]!],
    })),
  };
}
