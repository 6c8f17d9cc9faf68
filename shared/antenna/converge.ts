import type { Convergence } from "../api/model.ts";
import type { Solver } from "../mom/solution.ts";
import { abs, sub } from "../numerics/complex.ts";
import { dbToAmplitude } from "../numerics/decibels.ts";
import { floorIndex } from "../numerics/grids.ts";
import type { FrequencySpan } from "../ranges.ts";
import { FIGURE_NAMES, FIGURES, type FigureName, type ModelFigures } from "./figures.ts";
import { modelFigures } from "./model-figures.ts";
import type { Model } from "./model.ts";
import { readPrediction, requestedFrequencies } from "./predict.ts";
import { solveModel, type SolvedModel } from "./solve.ts";
import { antennaOf, buildStructure, refinementOf } from "./structure.ts";

/** A third mesh shows whether the changes shrink. It is left out when the second is this large. */
const LARGE_MESH_SEGMENTS = 2500;
const SETTLED = { reflection: 0.05, levelDb: 0.2, backDb: 1, share: 0.05, resonance: 0.005 };
const BALANCE_TOLERANCE = 0.01;

function isSettled(figure: FigureName, from: number, to: number, finest: ModelFigures): boolean {
  const moved = Math.abs(to - from);
  switch (figure) {
    case "resistanceOhm":
    case "reactanceOhm":
      return moved <= SETTLED.share * Math.hypot(finest.resistanceOhm!, finest.reactanceOhm!);
    case "s11Db":
    case "minS11Db":
      // The depth of a dip in dB moves without limit, though Γ hardly does.
      return Math.abs(dbToAmplitude(to) - dbToAmplitude(from)) <= SETTLED.reflection;
    case "resonanceHz":
      return moved <= SETTLED.resonance * to;
    case "frontToBackDb":
      return moved <= SETTLED.backDb;
    default:
      return moved <= (FIGURES[figure].unit === "dB" ? SETTLED.levelDb : SETTLED.share * to);
  }
}

function changesOf(first: ModelFigures, finest: ModelFigures): Convergence["changes"] {
  return FIGURE_NAMES.map((figure) => {
    const [from, to] = [first[figure], finest[figure]];
    return from === null || to === null
      ? { figure, change: null, settled: from === to }
      : { figure, change: to - from, settled: isSettled(figure, from, to, finest) };
  });
}

function verdict(
  { meshes, changes, powerBalance }: Omit<Convergence, "converged" | "summary">,
  { method }: Model,
): Pick<Convergence, "converged" | "summary"> {
  const [first, finest] = [meshes[0]!, meshes.at(-1)!];
  const moving = changes
    .filter(({ settled }) => !settled)
    .map(({ figure }) => FIGURES[figure].label);
  const balanced = Math.abs(powerBalance - 1) <= BALANCE_TOLERANCE;
  const step =
    method === "cosine"
      ? `With ${finest.refinement / first.refinement} times the modes`
      : `From ${first.segments} to ${finest.segments} segments`;
  const advice =
    method === "cosine"
      ? "A delta gap has no limit to converge to: use the full-wave method for these."
      : `Take these from a refinement of ${finest.refinement} or more.`;
  const sentences = [
    moving.length === 0
      ? `${step}, every figure has settled.`
      : `${step}, these figures still move: ${moving.join("; ")}. ${advice}`,
    ...(balanced
      ? []
      : [
          `Radiated and lost power miss the input by ${(100 * Math.abs(powerBalance - 1)).toFixed(1)} %.`,
        ]),
  ];
  return { converged: moving.length === 0 && balanced, summary: sentences.join(" ") };
}

/** Solves on finer meshes, with the feed gap, the feed network and the beam direction held fixed. */
export function checkConvergence(
  solver: Solver,
  model: Model,
  at: { frequencyHz?: number; sweep?: FrequencySpan } = {},
  onProgress?: (share: number) => void,
): Convergence {
  const antenna = antennaOf(model);
  const { frequencyHz = antenna.designHz, sweep = antenna.sweep } = at;
  const wanted = { sweep, patternHz: [frequencyHz], radiation: true };
  const { allHz } = requestedFrequencies(model, wanted);
  const isLarge = buildStructure(model, { refinement: 2 }).segments.length > LARGE_MESH_SEGMENTS;
  const factors = isLarge ? [1, 2] : [1, 2, 3];
  const solves: SolvedModel[] = [];
  const meshes = factors.map((refinement, done) => {
    const pinned = { ...model, beam: solves[0]?.beam() ?? model.beam };
    const solved = solveModel(solver, pinned, allHz, {
      refinement,
      skipChecks: done > 0,
      onProgress: (share) => onProgress?.((done + share) / factors.length),
    });
    solves.push(solved);
    return {
      refinement: refinementOf(model, { refinement }),
      segments: solved.structure.segments.length,
      figures: modelFigures(solved, readPrediction(solver, solved, wanted)),
    };
  });
  const [first, finest] = [solves[0]!, solves.at(-1)!];
  const { field } = first.radiator(floorIndex(allHz, frequencyHz));
  const result = {
    frequencyHz,
    meshes,
    changes: changesOf(meshes[0]!.figures, meshes.at(-1)!.figures),
    reflectionChange: allHz.reduce(
      (most, _, index) =>
        Math.max(most, abs(sub(finest.reflection(index), first.reflection(index)))),
      0,
    ),
    powerBalance: (field.radiatedPowerW() + field.lostPowerW) / field.inputPowerW,
  };
  return { ...result, ...verdict(result, model) };
}
