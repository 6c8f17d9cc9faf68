import type { Structure } from "../mom/structure.ts";
import { mapSeries, mul, toSeries, valueAt } from "../numerics/complex.ts";
import { between, distance } from "../numerics/vector.ts";
import type { WireCurrents } from "./prediction.ts";
import type { Radiator } from "./radiator.ts";

/** The segments of the first source's wire, and how far along it each centre is from the source. */
function drivenWire({ segments, sources }: Structure): { indices: number[]; positionsM: number[] } {
  const { segment: fed, position = 0.5 } = sources[0]!;
  const indices = [...segments.keys()].filter(
    (index) => segments[index]!.wire === segments[fed]!.wire,
  );
  let travelledM = 0;
  let sourceM = 0;
  const centresM = indices.map((index) => {
    const lengthM = distance(segments[index]!.start, segments[index]!.end);
    if (index === fed) sourceM = travelledM + position * lengthM;
    travelledM += lengthM;
    return travelledM - lengthM / 2;
  });
  return { indices, positionsM: centresM.map((centreM) => centreM - sourceM) };
}

export function wireCurrents(structure: Structure, radiator: Radiator): WireCurrents {
  const { segments, sources, wires } = structure;
  const currentsA = mapSeries(radiator.field.segmentCurrents(), (value) =>
    mul(value, radiator.perWatt),
  );
  const { indices, positionsM } = drivenWire(structure);
  return {
    frequencyHz: radiator.frequencyHz,
    segments,
    wireLabels: wires.map(({ label }) => label),
    feeds: sources.map(({ segment, position = 0.5 }) => ({
      segment,
      point: between(segments[segment]!.start, segments[segment]!.end, position),
    })),
    currentsA,
    driven: { positionsM, currentsA: toSeries(indices.map((index) => valueAt(currentsA, index))) },
  };
}
