import { UserError } from "../../errors.ts";
import { Dense } from "../../mom/dense.ts";
import type { Source } from "../../mom/structure.ts";
import {
  abs,
  absSquared,
  add,
  conj,
  div,
  mul,
  scale,
  ZERO,
  type Complex,
} from "../../numerics/complex.ts";
import { chainOfParts, type Chain, type FeedNetwork } from "./chain.ts";

interface Port {
  voltage: Complex;
  current: Complex;
}

/** An antenna and its feed network, driven at one frequency. */
export interface Connection {
  /** Across each of the antenna's own sources. */
  portVoltages: Complex[];
  terminalImpedanceOhm: Complex;
  impedanceOhm: Complex;
  /** Offered by generators of the reference impedance. */
  incidentW: number;
  /** Of that, what is not reflected. */
  acceptedW: number;
  /** The phase of the wave that enters the connector, as a number of magnitude 1. */
  incidentPhase: Complex;
}

const sum = (values: Complex[]): Complex => values.reduce(add, ZERO);
const complexPower = ({ voltage, current }: Port): Complex => mul(voltage, conj(current));

function through([a, b, c, d]: Chain, { voltage, current }: Port): Port {
  return {
    voltage: add(mul(a, voltage), mul(b, current)),
    current: add(mul(c, voltage), mul(d, current)),
  };
}

/** The voltages at the antenna for which each branch's outer end has its source's value. */
function drive(
  admittances: readonly Complex[][],
  sources: readonly Source[],
  [a, b, c, d]: Chain,
): Complex[] {
  const matrix = new Dense(sources.length, sources.length);
  const wanted = new Dense(sources.length, 1);
  sources.forEach(({ kind, value }, row) => {
    const [direct, viaCurrent] = kind === "voltage" ? [a, b] : [c, d];
    admittances[row]!.forEach((admittance, column) =>
      matrix.add(row, column, mul(viaCurrent, admittance)),
    );
    matrix.add(row, row, direct);
    wanted.add(row, 0, value);
  });
  const voltages = matrix.solve(wanted);
  if (typeof voltages === "number") {
    throw new UserError(
      `Source ${voltages + 1} drives a short or open circuit that nothing limits. Check the sources and the feed network.`,
    );
  }
  return sources.map((_, row) => voltages.get(row, 0));
}

/** A lossless junction that keeps the ratios of the sources: a plain tee, where they are equal. */
function join(branches: readonly Port[]): Port {
  const { voltage } = branches.find((branch) => abs(branch.voltage) > 0) ?? branches[0]!;
  return { voltage, current: conj(div(sum(branches.map(complexPower)), voltage)) };
}

/**
 * Parts on the antenna's side of the splitter stand in every branch. Without a splitter all parts
 * do, each source has its own generator, and the connector is that of the first.
 */
export function connectFeed(
  network: FeedNetwork,
  frequencyHz: number,
  admittances: readonly Complex[][],
  sources: readonly Source[],
): Connection {
  const { parts, referenceOhm } = network;
  const splitter = parts.findIndex(({ kind }) => kind === "splitter");
  const branch = chainOfParts(
    splitter < 0 ? parts : parts.slice(0, splitter),
    frequencyHz,
    network,
  );
  const portVoltages = drive(admittances, sources, branch);
  const terminals = portVoltages.map((voltage, row) => ({
    voltage,
    current: sum(
      admittances[row]!.map((admittance, column) => mul(admittance, portVoltages[column]!)),
    ),
  }));
  let connectors = terminals.map((terminal) => through(branch, terminal));
  if (splitter >= 0) {
    const trunk = chainOfParts(parts.slice(splitter), frequencyHz, network);
    connectors = [through(trunk, join(connectors))];
  }
  const waves = connectors.map(({ voltage, current }) =>
    add(voltage, scale(current, referenceOhm)),
  );
  return {
    portVoltages,
    terminalImpedanceOhm: div(terminals[0]!.voltage, terminals[0]!.current),
    impedanceOhm: div(connectors[0]!.voltage, connectors[0]!.current),
    incidentW: waves.reduce((total, wave) => total + absSquared(wave), 0) / (8 * referenceOhm),
    acceptedW: sum(connectors.map(complexPower)).re / 2,
    incidentPhase: scale(waves[0]!, 1 / abs(waves[0]!)),
  };
}
