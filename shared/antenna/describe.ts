import { SPEED_OF_LIGHT_M_PER_S } from "../constants.ts";
import type { Structure } from "../mom/structure.ts";
import { distance, type Vector } from "../numerics/vector.ts";
import { checkGeometry } from "./checks/check-geometry.ts";
import { whyNotParallel } from "./cosine/parallel-wires.ts";
import type { Model, ModelDescription, ModelOutline } from "./model.ts";
import { modelParameters } from "./parameters.ts";
import { antennaOf, refinementOf } from "./structure.ts";

/** The 13 axes of a cube's faces, edges and corners. */
const AXES = Array.from({ length: 13 }, (_, index): Vector => {
  const code = index + 14;
  return [Math.floor(code / 9) - 1, (Math.floor(code / 3) % 3) - 1, (code % 3) - 1];
});

/** The longest distance from any of the outermost points, which costs no more than linear time. */
function largestDimensionM({ segments }: Structure): number {
  const points = segments.flatMap(({ start, end }) => [start, end]);
  const outermost = AXES.map(([x, y, z]) => {
    const along = (point: Vector): number => point[0] * x + point[1] * y + point[2] * z;
    return points.reduce((best, point) => (along(point) > along(best) ? point : best));
  });
  let largestM = 0;
  for (const from of new Set(outermost)) {
    for (const point of points) largestM = Math.max(largestM, distance(from, point));
  }
  return largestM;
}

/** The longest segment, in wavelengths, between which a mesh is trusted. */
const SEGMENT_WAVELENGTHS = { least: 1e-4, most: 0.2 };

function usableHz({ segments }: Structure, ownHz: readonly number[]): [number, number] {
  const longestM = segments.reduce(
    (most, { start, end }) => Math.max(most, distance(start, end)),
    0,
  );
  const hertzAt = (wavelengths: number): number =>
    (wavelengths * SPEED_OF_LIGHT_M_PER_S) / longestM;
  return [
    Math.min(hertzAt(SEGMENT_WAVELENGTHS.least), ownHz[0]!),
    Math.max(hertzAt(SEGMENT_WAVELENGTHS.most), ownHz.at(-1)!),
  ];
}

export function outlineModel(model: Model): ModelOutline {
  const antenna = antennaOf(model);
  return {
    name: model.name,
    parameters: modelParameters(model),
    designHz: antenna.designHz,
    sweep: antenna.sweep,
    frequenciesHz: antenna.frequenciesHz(),
    cuts: antenna.cuts,
    beam: model.beam ?? antenna.beam,
    assumptions: antenna.assumptions,
  };
}

export function describeModel(model: Model): ModelDescription {
  const antenna = antennaOf(model);
  const refinement = refinementOf(model);
  const real = antenna.structure("full-wave", refinement);
  const forCosine = antenna.structure("cosine", model.method === "cosine" ? refinement : 1);
  const solved = model.method === "cosine" ? forCosine : real;
  const { assumptions, ...outline } = outlineModel(model);
  return {
    ...outline,
    usableHz: usableHz(solved, outline.frequenciesHz),
    largestDimensionM: largestDimensionM(real),
    segments: solved.segments.length,
    sources: solved.sources.length,
    ground: solved.ground,
    methods: whyNotParallel(forCosine) ? ["full-wave"] : ["full-wave", "cosine"],
    isArray: antenna.array !== undefined,
    issues: checkGeometry(solved, outline.frequenciesHz, refinement),
    notes: [...assumptions, ...antenna.warnings],
  };
}
