import { UserError } from "../errors.ts";
import {
  type Complex,
  type ComplexSeries,
  complex,
  conj,
  mul,
  ONE,
  toSeries,
} from "../numerics/complex.ts";
import { type Circuit, solveCircuit } from "./circuit.ts";
import { Dense } from "./dense.ts";
import { segmentLength } from "./gaps.ts";
import { bowOf, lengthOf, type Mesh, wavenumberAt } from "./mesh.ts";
import { elementLoads, type Problem } from "./problem.ts";
import { Radiator } from "./radiator.ts";
import type { Field, Solution } from "./solution.ts";

/** The bare wires at one frequency, solved there or interpolated. */
export interface WireState {
  /** Among the ports. */
  admittances(): Dense;
  /** The current at every end under a column of gap voltages. */
  currents(gapVoltages: Dense): Float64Array;
}

export function toSolution(
  problem: Problem,
  frequenciesHz: readonly number[],
  states: readonly WireState[],
): Solution {
  const circuitAt = (index: number): Circuit => {
    const state = states[index];
    if (!state) throw new RangeError(`There is no frequency ${index} among ${states.length}.`);
    return solveCircuit(problem, state.admittances(), frequenciesHz[index]!);
  };
  return {
    frequenciesHz,
    portAdmittances(index) {
      const { admittances } = circuitAt(index);
      return problem.sources.map((_, row) =>
        problem.sources.map((_, at) => admittances.get(row, at)),
      );
    },
    field: (index, portVoltages) =>
      fieldOf(problem, frequenciesHz[index]!, circuitAt(index), states[index]!, portVoltages),
  };
}

function fieldOf(
  problem: Problem,
  frequencyHz: number,
  circuit: Circuit,
  state: WireState,
  given?: readonly Complex[],
): Field {
  const { mesh, sources } = problem;
  if (given && given.length !== sources.length) {
    throw new RangeError(`Give ${sources.length} port voltages, not ${given.length}.`);
  }
  const voltages = given ? column(given) : ownVoltages(problem, circuit, frequencyHz);
  const flows = circuit.admittances.times(voltages);
  const portVoltages = sources.map((_, port) => voltages.get(port, 0));
  const portCurrents = sources.map((_, port) => flows.get(port, 0));
  const wavenumber = wavenumberAt(frequencyHz);
  const currents = once(() => state.currents(circuit.gapVoltages.times(voltages)));
  const radiator = once(() => new Radiator(mesh, currents(), wavenumber));
  const wireLossW =
    problem.spreadLoads.size > 0 ? spreadLossW(problem, frequencyHz, currents()) : 0;
  return {
    frequencyHz,
    portVoltages,
    portCurrents,
    inputPowerW: portVoltages.reduce(
      (sum, v, port) => sum + mul(v, conj(portCurrents[port]!)).re / 2,
      0,
    ),
    lostPowerW: circuit.lostPowerW(voltages) + wireLossW,
    segmentCurrents: () => centreCurrents(mesh, currents(), wavenumber),
    farField: (thetaDeg, phiDeg) => radiator().farField(thetaDeg, phiDeg),
    radiatedPowerW: once(() => radiator().powerW()),
  };
}

function once<T>(make: () => T): () => T {
  let value: T | undefined;
  return () => (value ??= make());
}

function column(values: readonly Complex[]): Dense {
  const matrix = new Dense(values.length, 1);
  values.forEach((value, row) => matrix.add(row, 0, value));
  return matrix;
}

/** The voltages at which every source, of voltage or of current, has its stated value. */
function ownVoltages({ sources }: Problem, { admittances }: Circuit, frequencyHz: number): Dense {
  const values = column(sources.map(({ value }) => value));
  if (sources.every(({ kind }) => kind === "voltage")) return values;
  const equations = new Dense(sources.length, sources.length);
  sources.forEach(({ kind }, port) => {
    if (kind === "voltage") equations.add(port, port, ONE);
    else equations.addRow(port, ONE, admittances, port);
  });
  const voltages = equations.solve(values);
  if (typeof voltages !== "number") return voltages;
  throw new UserError(
    `A current source meets an open circuit at ${frequencyHz} Hz. Use a voltage source.`,
  );
}

function spreadLossW(problem: Problem, frequencyHz: number, currents: Float64Array): number {
  const loads = elementLoads(problem, frequencyHz);
  let lossW = 0;
  for (let element = 0; element < problem.mesh.count; element++) {
    const even = 1 + bowOf(problem.mesh, element, wavenumberAt(frequencyHz)) / 3;
    for (let at = 4 * element; at < 4 * element + 2; at++) {
      const mean = (even * (currents[at]! + currents[at + 2]!)) / 2;
      const slope = (currents[at + 2]! - currents[at]!) / 2;
      lossW += (loads[2 * element]! * (mean * mean + (slope * slope) / 3)) / 2;
    }
  }
  return lossW;
}

function centreCurrents(mesh: Mesh, currents: Float64Array, wavenumber: number): ComplexSeries {
  return toSeries(
    mesh.firstElement.slice(0, -1).map((first, segment) => {
      let element = first;
      let leftM = segmentLength(mesh, segment) / 2;
      while (leftM > lengthOf(mesh, element)) leftM -= lengthOf(mesh, element++);
      const u = (2 * leftM) / lengthOf(mesh, element) - 1;
      const even = 1 + (bowOf(mesh, element, wavenumber) * (1 - u * u)) / 2;
      const part = (at: number): number =>
        ((even - u) * currents[at]! + (even + u) * currents[at + 2]!) / 2;
      return complex(part(4 * element), part(4 * element + 1));
    }),
  );
}
