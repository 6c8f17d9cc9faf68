import { UserError } from "../errors.ts";
import { grouped, MAX_CUTS, MAX_POINTS } from "../formats/limits.ts";
import type { Solver } from "../mom/solution.ts";
import { abs, toSeries } from "../numerics/complex.ts";
import { floorIndex } from "../numerics/grids.ts";
import { spanFrequenciesHz } from "../ranges.ts";
import type { Cut, Pattern } from "../trace.ts";
import { formatQuantity } from "../units.ts";
import { estimateByArrayFactor } from "./array-factor.ts";
import { wireCurrents } from "./currents.ts";
import { anglesOf, computeCut } from "./cuts.ts";
import type { Model } from "./model.ts";
import type { GainSweep, Prediction, PredictRequest } from "./prediction.ts";
import { provenanceOf } from "./provenance.ts";
import { boresightLevels, computeSphere, radiationFigures } from "./radiation.ts";
import type { Radiator } from "./radiator.ts";
import { solveModel, type SolvedModel, type SolveModelOptions } from "./solve.ts";
import { antennaOf } from "./structure.ts";

const PASSIVE_LIMIT = 1.001;
const UNDERGROUND = "A cut with theta above 90° lies under the ground, where there is no field.";

/** A load of negative resistance gives power, and so can the other sources of an array. */
function negativeResistance(solved: SolvedModel, indices: number[]): string[] {
  const index = indices.find((at) => abs(solved.reflection(at)) > PASSIVE_LIMIT);
  if (index === undefined) return [];
  const cause =
    solved.structure.sources.length > 1
      ? "The other sources drive power into the first."
      : "Check the signs of the loads and networks.";
  return [
    `The resistance is negative at ${formatQuantity(solved.frequenciesHz[index]!, "Hz")}, so S11 is above 0 dB. ${cause}`,
  ];
}

const ascending = (values: readonly number[]): number[] =>
  [...new Set(values)].sort((a, b) => a - b);

/** The frequencies of a request: of its sweep, of its cuts, and of what is taken at just one. */
export function requestedFrequencies(
  model: Model,
  request: PredictRequest,
): { sweepHz: number[]; cutsHz: number[]; fieldHz: number; allHz: number[] } {
  const { sweep = [], cuts = [], patternHz = [antennaOf(model).designHz] } = request;
  const sweepHz = ascending(Array.isArray(sweep) ? sweep : spanFrequenciesHz(sweep));
  const cutsHz = cuts.length > 0 ? (request.cutsHz ?? patternHz) : [];
  const points = cutsHz.length * cuts.reduce((total, cut) => total + anglesOf(cut).length, 0);
  if (points > MAX_POINTS || cutsHz.length * cuts.length > MAX_CUTS) {
    throw new UserError(
      `That is ${grouped(cutsHz.length * cuts.length)} cuts with ${grouped(points)} points, past the limit of ${grouped(MAX_CUTS)} cuts or ${grouped(MAX_POINTS)} points. Take the cuts at fewer frequencies.`,
    );
  }
  const fieldHz = patternHz[0]!;
  const wantsField = request.radiation || request.currents || request.sphereStepDeg !== undefined;
  const othersHz = [...sweepHz, ...cutsHz];
  const allHz = ascending(wantsField || othersHz.length === 0 ? [...othersHz, fieldHz] : othersHz);
  return { sweepHz, cutsHz, fieldHz, allHz };
}

function gainSweep(solved: SolvedModel, frequenciesHz: number[]): GainSweep {
  const beam = solved.beam();
  const levels = frequenciesHz.map((frequencyHz) =>
    boresightLevels(solved.radiator(floorIndex(solved.frequenciesHz, frequencyHz)), beam),
  );
  return {
    frequenciesHz,
    gainDbi: levels.map(({ gainDbi }) => gainDbi),
    realisedGainDbi: levels.map(({ realisedGainDbi }) => realisedGainDbi),
    directivityDbi: levels.map(({ directivityDbi }) => directivityDbi),
  };
}

/** What a request asks of a model that is solved at all of `requestedFrequencies`. */
export function readPrediction(
  solver: Solver,
  solved: SolvedModel,
  request: PredictRequest,
  onProgress?: (share: number) => void,
): Prediction {
  const { model, structure, antenna } = solved;
  const { cuts = [], scale = "gain", sphereStepDeg } = request;
  const { sweepHz, cutsHz, fieldHz } = requestedFrequencies(model, request);
  const indexOf = (frequencyHz: number): number => floorIndex(solved.frequenciesHz, frequencyHz);
  const first = (): Radiator => solved.radiator(indexOf(fieldHz));
  const indices = sweepHz.map(indexOf);
  const hasSweep = indices.length > 0;
  const provenance = provenanceOf(solved);
  const patternOf = (name: string, made: Cut[], method = provenance.details!.Method!): Pattern => ({
    kind: "pattern",
    name,
    provenance: { ...provenance, details: { ...provenance.details, Method: method } },
    scale,
    cuts: made,
    preferredHz: cutsHz.toSorted((a, b) => Math.abs(a - fieldHz) - Math.abs(b - fieldHz))[0],
  });
  const madeCuts = cutsHz.flatMap((frequencyHz, done) => {
    onProgress?.(done / cutsHz.length);
    return cuts.map((cut) =>
      computeCut(solved.radiator(indexOf(frequencyHz)), solved.beam, cut, scale),
    );
  });
  const isUnderground = ({ plane }: (typeof madeCuts)[number]): boolean =>
    structure.ground === "perfect" && plane.fixed === "theta" && plane.angleDeg > 90;
  const needsBeam =
    request.radiation ||
    request.gainSweep ||
    cuts.some(
      ({ plane, polarisation }) =>
        typeof plane === "string" || polarisation === "co" || polarisation === "cross",
    );
  return {
    sweep: hasSweep
      ? {
          kind: "sweep",
          name: model.name,
          provenance,
          parameter: "S11",
          frequenciesHz: sweepHz,
          values: toSeries(indices.map(solved.reflection)),
          hasPhase: true,
          referenceOhm: model.referenceOhm,
        }
      : null,
    impedanceOhm: hasSweep ? toSeries(indices.map(solved.impedanceOhm)) : null,
    terminalImpedanceOhm: hasSweep ? toSeries(indices.map(solved.terminalImpedanceOhm)) : null,
    pattern: cuts.length > 0 ? patternOf(model.name, madeCuts) : null,
    radiation: request.radiation ? radiationFigures(first(), solved.beam()) : null,
    sphere:
      sphereStepDeg === undefined ? null : computeSphere(first(), sphereStepDeg, scale, onProgress),
    currents: request.currents ? wireCurrents(structure, first()) : null,
    gainSweep: request.gainSweep && hasSweep ? gainSweep(solved, sweepHz) : null,
    arrayFactor:
      request.arrayFactor && antenna.array && cuts.length > 0
        ? patternOf(
            `${model.name}, array-factor estimate`,
            estimateByArrayFactor(solver, solved, antenna.array, {
              patternHz: cutsHz,
              cuts,
              scale,
            }),
            `${provenance.details!.Method!} for one element, times the array factor`,
          )
        : null,
    beam: needsBeam ? solved.beam() : (model.beam ?? antenna.beam),
    segments: structure.segments.length,
    warnings: [
      ...solved.warnings,
      ...negativeResistance(solved, indices),
      ...(madeCuts.some(isUnderground) ? [UNDERGROUND] : []),
    ],
  };
}

const SOLVING_SHARE = 0.9;

export function predict(
  solver: Solver,
  model: Model,
  request: PredictRequest,
  options: SolveModelOptions = {},
): Prediction {
  const { onProgress } = options;
  const solved = solveModel(solver, model, requestedFrequencies(model, request).allHz, {
    ...options,
    onProgress: onProgress && ((share) => onProgress(share * SOLVING_SHARE)),
  });
  return readPrediction(solver, solved, request, (share) =>
    onProgress?.(SOLVING_SHARE + share * (1 - SOLVING_SHARE)),
  );
}
