import { abs, sub } from "../numerics/complex.ts";
import { type Circuit, solveCircuit } from "./circuit.ts";
import type { WireState } from "./field.ts";
import type { Problem } from "./problem.ts";
import { type Interpolant, Snapshots } from "./rational.ts";
import type { Sample } from "./sample.ts";

/** The most that the last sample may change the currents, at any frequency. */
const CURRENT_TOLERANCE = 1e-5;
/** Likewise the admittances and gap voltages, after loads and networks have had their effect. */
const CIRCUIT_TOLERANCE = 1e-4;
/** A band that needs more samples than this is halved. */
const MAX_SAMPLES = 48;
/** An earlier sweep's sample is taken again if it is at least this useful, against the best. */
const GOOD_ENOUGH = 0.25;

export interface SweepInput {
  problem: Problem;
  /** Ascending, with no repeats. */
  frequenciesHz: number[];
  /** The frequencies that a sweep of a like model sampled, in order. */
  earlierHz: readonly number[];
  /** Solves one frequency. `done` estimates the share of the sweep that is behind. */
  solveAt(frequencyHz: number, done: number): Sample;
}

/**
 * Solves at as few of the frequencies as will give all of them. Each new sample is taken where the
 * interpolant is most in doubt, and so tests it. At worst every frequency is solved.
 */
export function sweep(input: SweepInput): { states: Map<number, WireState>; sampledHz: number[] } {
  const { problem, frequenciesHz, earlierHz } = input;
  const samples = new Map<number, Sample>();
  const states = new Map<number, WireState>();

  const cover = (band: number[]): void => {
    const snapshots = new Snapshots();
    const take = (hz: number): void => {
      if (!samples.has(hz)) {
        const inBand = Math.max(
          snapshots.count / band.length,
          snapshots.count / (snapshots.count + 5),
        );
        samples.set(
          hz,
          input.solveAt(hz, (states.size + inBand * band.length) / frequenciesHz.length),
        );
      }
      snapshots.add(samples.get(hz)!);
    };
    const seeds = [band[0]!, band.at(-1)!, band[band.length >> 1]!];
    new Set([...seeds, ...band.filter((hz) => samples.has(hz))]).forEach(take);

    let earlier: Interpolant | undefined;
    for (;;) {
      const open = band.filter((hz) => !samples.has(hz));
      if (open.length === 0) return band.forEach((hz) => states.set(hz, samples.get(hz)!));
      const latest = snapshots.interpolant();
      if (earlier && agree(problem, earlier, latest, band)) {
        return band.forEach((hz) => states.set(hz, latest.stateAt(hz)));
      }
      if (snapshots.count >= MAX_SAMPLES) break;
      take(nextSample(latest, open, earlierHz[samples.size]));
      earlier = latest;
    }
    cover(band.slice(0, band.length >> 1));
    cover(band.slice(band.length >> 1));
  };

  cover(frequenciesHz);
  return { states, sampledHz: [...samples.keys()] };
}

/** Repeating the earlier choice lets its factors be reused, and keeps results smooth in geometry. */
function nextSample(
  interpolant: Interpolant,
  open: number[],
  earlierHz: number | undefined,
): number {
  const doubts = open.map((hz) => interpolant.doubt(hz));
  const best = doubts.reduce((most, doubt, at) => (doubt > doubts[most]! ? at : most), 0);
  const again = earlierHz === undefined ? -1 : open.indexOf(earlierHz);
  return open[again >= 0 && doubts[again]! >= GOOD_ENOUGH * doubts[best]! ? again : best]!;
}

function agree(
  problem: Problem,
  earlier: Interpolant,
  latest: Interpolant,
  band: number[],
): boolean {
  const circuitOf = (interpolant: Interpolant, hz: number): Circuit =>
    solveCircuit(problem, interpolant.stateAt(hz).admittances(), hz);
  return (
    band.every((hz) => latest.differenceFrom(earlier, hz) < CURRENT_TOLERANCE) &&
    band.every((hz) => circuitsAgree(circuitOf(earlier, hz), circuitOf(latest, hz)))
  );
}

function circuitsAgree(a: Circuit, b: Circuit): boolean {
  for (let source = 0; source < b.admittances.rows; source++) {
    const admittance = b.admittances.get(source, source);
    const change = sub(a.admittances.get(source, source), admittance);
    // Gain and any later matching rest on the conductance, however small a part it is.
    const conductance = Math.abs(admittance.re);
    if (!(Math.abs(change.re) <= CIRCUIT_TOLERANCE * conductance)) return false;
    if (!(abs(change) <= CIRCUIT_TOLERANCE * Math.max(conductance, abs(admittance) / 100)))
      return false;
    let moved = 0;
    let size = 0;
    for (let port = 0; port < b.gapVoltages.rows; port++) {
      moved += abs(sub(a.gapVoltages.get(port, source), b.gapVoltages.get(port, source)));
      size += abs(b.gapVoltages.get(port, source));
    }
    if (!(moved <= CIRCUIT_TOLERANCE * size)) return false;
  }
  return true;
}
