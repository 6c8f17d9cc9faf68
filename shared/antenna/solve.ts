import { CancelledError, FileError, UserError } from "../errors.ts";
import type { Solution, SolveOptions, Solver } from "../mom/solution.ts";
import type { Structure } from "../mom/structure.ts";
import type { Complex } from "../numerics/complex.ts";
import { nearestIndex } from "../numerics/grids.ts";
import { connectFeed, type Connection } from "../rf/feed/connect.ts";
import { impedanceToReflection } from "../rf/reflection.ts";
import { formatQuantity } from "../units.ts";
import type { Antenna } from "./antenna.ts";
import { checkGeometry } from "./checks/check-geometry.ts";
import { createCosineSolver } from "./cosine/solver.ts";
import { feedNetworkOf } from "./feed-parameters.ts";
import { findBeam } from "./find-beam.ts";
import type { Beam, MeshOptions, Model } from "./model.ts";
import { Radiator } from "./radiator.ts";
import { antennaOf, refinementOf } from "./structure.ts";

export interface SolveModelOptions extends MeshOptions, SolveOptions {
  /** Leaves out the geometry checks, for the many solves of a model that has passed them. */
  skipChecks?: boolean;
}

interface SolvedWires {
  antenna: Antenna;
  structure: Structure;
  solution: Solution;
  warnings: string[];
}

/** A model at some frequencies, given by their index. Each part is worked out when it is asked for. */
export interface SolvedModel extends SolvedWires {
  model: Model;
  frequenciesHz: readonly number[];
  /** At the connector. */
  reflection(index: number): Complex;
  impedanceOhm(index: number): Complex;
  /** At the first source, with all sources driven. */
  terminalImpedanceOhm(index: number): Complex;
  radiator(index: number): Radiator;
  beam(): Beam;
  /** The same wires behind another model's feed network. It needs no new solve. */
  withFeedOf(model: Model): SolvedModel;
}

function attachFeed(wires: SolvedWires, model: Model): SolvedModel {
  const { antenna, structure, solution } = wires;
  const { frequenciesHz } = solution;
  const network = feedNetworkOf(model, antenna.designHz);
  const connections: Connection[] = [];
  let lastRadiator: { index: number; radiator: Radiator } | undefined;
  let knownBeam = model.beam ?? antenna.beam;

  function connect(index: number): Connection {
    const frequencyHz = frequenciesHz[index]!;
    const made = connectFeed(
      network,
      frequencyHz,
      solution.portAdmittances(index),
      structure.sources,
    );
    const { impedanceOhm: outer, terminalImpedanceOhm: inner } = made;
    if (Number.isFinite(outer.re + outer.im + inner.re + inner.im)) return made;
    throw new UserError(
      `No current flows at the first source at ${formatQuantity(frequencyHz, "Hz")}, so it has no impedance. Check the source, the loads and the feed network.`,
    );
  }
  const connection = (index: number): Connection => (connections[index] ??= connect(index));

  function radiator(index: number): Radiator {
    if (lastRadiator?.index !== index) {
      const field = solution.field(index, connection(index).portVoltages);
      lastRadiator = {
        index,
        radiator: new Radiator(field, connection(index), structure.ground, beam),
      };
    }
    return lastRadiator.radiator;
  }
  function beam(): Beam {
    return (knownBeam ??= findBeam(radiator(nearestIndex(frequenciesHz, antenna.designHz))));
  }

  return {
    ...wires,
    model,
    frequenciesHz,
    reflection: (index) =>
      impedanceToReflection(connection(index).impedanceOhm, model.referenceOhm),
    impedanceOhm: (index) => connection(index).impedanceOhm,
    terminalImpedanceOhm: (index) => connection(index).terminalImpedanceOhm,
    radiator,
    beam,
    withFeedOf: (other) => attachFeed(wires, other),
  };
}

/** The checks and the solver name a deck's line, but do not know its file. */
function namingDeck<Result>({ antenna }: Model, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    const isBare =
      error instanceof UserError &&
      !(error instanceof FileError || error instanceof CancelledError);
    if (isBare && antenna.kind === "deck")
      throw new FileError(antenna.fileName, undefined, error.message);
    throw error;
  }
}

/** `frequenciesHz` ascends. A geometry with an error is refused. */
export function solveModel(
  solver: Solver,
  model: Model,
  frequenciesHz: readonly number[],
  options: SolveModelOptions = {},
): SolvedModel {
  const antenna = antennaOf(model);
  const refinement = refinementOf(model, options);
  const structure = antenna.structure(model.method, refinement, options);
  const { issues, solution } = namingDeck(model, () => {
    const found = options.skipChecks ? [] : checkGeometry(structure, frequenciesHz, refinement);
    const errors = found.filter(({ severity }) => severity === "error");
    if (errors.length > 0) throw new UserError(errors.map(({ message }) => message).join("\n"));
    const engine = model.method === "cosine" ? createCosineSolver(refinement) : solver;
    const { onProgress } = options;
    return { issues: found, solution: engine.solve(structure, frequenciesHz, { onProgress }) };
  });
  const warnings = [...antenna.warnings, ...issues.map(({ message }) => message)];
  return attachFeed({ antenna, structure, solution, warnings }, model);
}
