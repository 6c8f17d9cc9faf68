import { UserError } from "../errors.ts";
import {
  absSquared,
  add,
  type Complex,
  complex,
  conj,
  mul,
  ONE,
  scale,
  ZERO,
} from "../numerics/complex.ts";
import { Dense } from "./dense.ts";
import { gapCurrent } from "./gaps.ts";
import { wavenumberAt } from "./mesh.ts";
import { portLoad, type Problem, type Response } from "./problem.ts";

/** The wires with their lumped loads and networks. Each matrix has a column for each source. */
export interface Circuit {
  /** The current of each source, for one volt at each. */
  admittances: Dense;
  /** The voltage that each port's gap puts on the wire. */
  gapVoltages: Dense;
  /** The power that the loads and networks take under these source voltages. */
  lostPowerW(voltages: Dense): number;
}

/** The admittances among the ports of the bare wires. */
export function gapAdmittances(problem: Problem, response: Response, wavenumber: number): Dense {
  const { mesh, ports } = problem;
  const admittances = new Dense(ports.length, ports.length);
  ports.forEach(({ gap }, row) =>
    response.forEach((currents, column) =>
      admittances.add(row, column, gapCurrent(mesh, gap, wavenumber, currents)),
    ),
  );
  return admittances;
}

/**
 * The unknowns are the gap voltages and one current for each line. A line enters by its chain
 * matrix, since it has no admittance matrix at a whole number of half waves.
 */
export function solveCircuit(problem: Problem, wires: Dense, frequencyHz: number): Circuit {
  const { ports, sources, networks } = problem;
  const size = ports.length + networks.filter(({ network }) => network.kind === "line").length;
  const loads = ports.map((port) => portLoad(problem, port, frequencyHz));
  // Each row gives a port's voltage, or the current into it, in terms of the unknowns.
  const voltages = new Dense(ports.length, size);
  const currents = new Dense(ports.length, size);
  const equations = new Dense(size, size);
  loads.forEach((load, port) => {
    voltages.add(port, port, ONE);
    voltages.addRow(port, load, wires, port);
    currents.addRow(port, ONE, wires, port);
  });

  const shunts: [row: number, column: number, siemens: Complex][] = [];
  let line = ports.length;
  for (const {
    network,
    ports: [near, far],
  } of networks) {
    if (network.kind === "admittances") {
      const { y11, y12, y22 } = network;
      shunts.push([near, near, y11], [near, far, y12], [far, near, y12], [far, far, y22]);
      continue;
    }
    shunts.push([near, near, network.shuntSiemens[0]], [far, far, network.shuntSiemens[1]]);
    const phase = wavenumberAt(frequencyHz) * network.lengthM;
    const twist = network.crossed ? -1 : 1;
    const cos = twist * Math.cos(phase);
    const sin = twist * Math.sin(phase);
    // The line's unknown is its impedance times the current that leaves its far end.
    const siemens = 1 / network.impedanceOhm;
    currents.add(far, line, complex(-siemens));
    currents.add(near, line, complex(cos * siemens));
    currents.addRow(near, complex(0, sin * siemens), voltages, far);
    equations.addRow(line, complex(-1), voltages, near);
    equations.addRow(line, complex(cos), voltages, far);
    equations.add(line, line, complex(0, sin));
    line++;
  }
  for (const [row, column, siemens] of shunts) currents.addRow(row, siemens, voltages, column);

  const connected = new Set(networks.flatMap((network) => network.ports));
  const drives = new Dense(size, sources.length);
  ports.forEach((_, port) => {
    const floats = port >= sources.length && connected.has(port);
    equations.addRow(port, ONE, floats ? currents : voltages, port);
    if (port < sources.length) drives.add(port, port, ONE);
  });
  const unknowns = equations.solve(drives);
  if (typeof unknowns === "number") {
    throw new UserError(
      `The lines and networks have no single solution at ${frequencyHz} Hz. Look for a line of no length that shorts a source or joins two.`,
    );
  }
  const gapVoltages = topRows(unknowns, ports.length);
  return {
    admittances: topRows(currents, sources.length).times(unknowns),
    gapVoltages,
    lostPowerW(sourceVoltages) {
      const across = voltages.times(unknowns.times(sourceVoltages));
      const through = wires.times(gapVoltages.times(sourceVoltages));
      const inLoads = loads.map((load, port) => scale(load, absSquared(through.get(port, 0))));
      const inNetworks = shunts.map(([row, column, siemens]) =>
        mul(conj(across.get(row, 0)), scale(across.get(column, 0), siemens.re)),
      );
      return [...inLoads, ...inNetworks].reduce(add, ZERO).re / 2;
    },
  };
}

function topRows(matrix: Dense, rows: number): Dense {
  const top = new Dense(rows, matrix.columns);
  top.values.set(matrix.values.subarray(0, top.values.length));
  return top;
}
