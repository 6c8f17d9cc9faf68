import type { Complex, ComplexSeries } from "../numerics/complex.ts";
import type { Structure } from "./structure.ts";

/** r·E far away, in volts, peak: radiation intensity is (|theta|² + |phi|²) / (2·η0). */
export interface FarField {
  theta: Complex;
  phi: Complex;
}

/** The antenna at one frequency under one excitation. Time goes as exp(+jωt). */
export interface Field {
  frequencyHz: number;
  /** One for each of `Structure.sources`. */
  portVoltages: Complex[];
  portCurrents: Complex[];
  /** ½·Re Σ V·I* over the sources. */
  inputPowerW: number;
  /** Taken by loads, wire resistance and networks. */
  lostPowerW: number;
  /** At the centre of each segment. */
  segmentCurrents(): ComplexSeries;
  farField(thetaDeg: number, phiDeg: number): FarField;
  /** The far field integrated over the sphere, or the half above ground. */
  radiatedPowerW(): number;
}

export interface Solution {
  frequenciesHz: readonly number[];
  /** The admittance matrix among the sources, loads and networks included. */
  portAdmittances(frequencyIndex: number): Complex[][];
  /** Under the structure's own sources, or under the given voltage at each of them. */
  field(frequencyIndex: number, portVoltages?: readonly Complex[]): Field;
}

export interface SolveOptions {
  /** Called with the share done, 0 to 1. It may throw to cancel. */
  onProgress?: (share: number) => void;
}

/** Solves synchronously, so the app runs it off the main thread. */
export interface Solver {
  /** `frequenciesHz` ascends and need not be even. */
  solve(structure: Structure, frequenciesHz: readonly number[], options?: SolveOptions): Solution;
}
