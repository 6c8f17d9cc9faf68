import { UserError } from "../errors.ts";
import {
  complex,
  div,
  mapSeries,
  mul,
  polar,
  scale,
  toSeries,
  valueAt,
  type ComplexSeries,
} from "../numerics/complex.ts";
import { dft, inverseDft, nextPowerOfTwo } from "../numerics/dft.ts";
import { clamp } from "../numerics/grids.ts";
import type { Sweep } from "../trace.ts";
import { formatQuantity } from "../units.ts";
import { evenStepHz, IMPULSE_WIDTH_TIMES_SPAN, kaiserWindow } from "./time-domain.ts";

/** The gate's half-amplitude edges, in the trace's own delays. */
export interface Gate {
  startS: number;
  stopS: number;
}

type Grid = Pick<Sweep, "name" | "frequenciesHz" | "hasPhase">;

const LEAST_DOUBTFUL_SHARE = 0.1;
const seconds = (timeS: number): string => formatQuantity(timeS, "s", 3);
const spanOf = (frequenciesHz: readonly number[]): number =>
  frequenciesHz.at(-1)! - frequenciesHz[0]!;

/** Outside this band a gated trace is doubtful, because the gate needs data beyond the sweep. */
export function trustedBandHz(frequenciesHz: readonly number[], gate: Gate): [number, number] {
  const spanHz = spanOf(frequenciesHz);
  const edgeHz = clamp(1 / (gate.stopS - gate.startS), LEAST_DOUBTFUL_SHARE * spanHz, spanHz / 2);
  return [frequenciesHz[0]! + edgeHz, frequenciesHz.at(-1)! - edgeHz];
}

function checkGate(grid: Grid, { startS, stopS }: Gate, aliasFreeS: number): void {
  const title = `The gate ${seconds(startS)} to ${seconds(stopS)}`;
  if (Math.max(stopS, -startS, stopS - startS) > aliasFreeS) {
    throw new UserError(
      `${title} reaches past ${seconds(aliasFreeS)}, where the echoes of "${grid.name}" wrap round. Shorten the gate, or sweep with more points.`,
    );
  }
  const shortestS = 1 / spanOf(grid.frequenciesHz);
  if (stopS - startS < shortestS) {
    throw new UserError(
      `${title} is shorter than the ${seconds(shortestS)} that "${grid.name}" can resolve. Widen the gate, or sweep a wider span.`,
    );
  }
}

/** A function that gates any data on this grid; a scan uses it once for each angle. */
export function prepareGate(grid: Grid, gate: Gate): (values: ComplexSeries) => ComplexSeries {
  const stepHz = evenStepHz(grid);
  const aliasFreeS = 1 / stepHz;
  checkGate(grid, gate, aliasFreeS);
  const count = grid.frequenciesHz.length;
  const size = nextPowerOfTwo(4 * count);
  const widthS = gate.stopS - gate.startS;
  const centreS = gate.startS + widthS / 2;
  const edgeS = Math.min(IMPULSE_WIDTH_TIMES_SPAN / spanOf(grid.frequenciesHz), widthS / 2);
  const shape = Array.from({ length: size }, (_, sample) => {
    const fromCentreS = (Math.min(sample, size - sample) * aliasFreeS) / size;
    return (1 + Math.sin(Math.PI * clamp((widthS / 2 - fromCentreS) / edgeS, -0.5, 0.5))) / 2;
  });
  const throughGate = (values: ComplexSeries): ComplexSeries =>
    dft(mapSeries(inverseDft(values, size), (value, sample) => scale(value, shape[sample]!)));

  const window = kaiserWindow(count);
  // Dividing by a unit echo at the gate's centre undoes the window and the droop at the band's ends.
  const unitEcho = throughGate(toSeries(window.map((weight) => complex(weight))));
  const toCentre = window.map((_, n) => polar(1, 2 * Math.PI * n * stepHz * centreS));
  return (values) => {
    const gated = throughGate(
      mapSeries(values, (value, n) => scale(mul(value, toCentre[n]!), window[n]!)),
    );
    return toSeries(
      toCentre.map((turn, n) => div(valueAt(gated, n), mul(valueAt(unitEcho, n), turn))),
    );
  };
}

export function gateSweep(sweep: Sweep, gate: Gate): Sweep {
  return { ...sweep, values: prepareGate(sweep, gate)(sweep.values) };
}
