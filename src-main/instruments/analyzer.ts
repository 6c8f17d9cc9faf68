import type { AnalyzerFacts } from "../../shared/api/bench.ts";
import type { ComplexSeries } from "../../shared/numerics/complex.ts";
import type { FrequencySpan } from "../../shared/ranges.ts";

export interface AnalyzerInfo extends AnalyzerFacts {
  /** The identity as the instrument gave it. */
  identity: string;
  /** The bridge's version line. */
  bridge: string;
}

/** Power and bandwidth stay as the front panel had them where they are left out. */
export interface Stimulus {
  parameter: "S11" | "S21";
  span: FrequencySpan;
  powerDbm?: number;
  ifBandwidthHz?: number;
  /** None where left out. */
  averages?: number;
}

/** What the analyzer is set to, as read back from it. */
export interface AnalyzerSettings extends Required<Stimulus> {
  frequenciesHz: number[];
  /** Its own error correction is on, and is in the data. */
  corrected: boolean;
  /** An estimate for one `sweep()`, transfer included. */
  sweepS: number;
  /** How the request was met where that is not obvious, such as for a single frequency. */
  notes: string[];
  /** What the user may not want, such as a correction that the new span turned off. */
  warnings: string[];
}

export interface AnalyzerSweep {
  frequenciesHz: number[];
  values: ComplexSeries;
  /** From the analyzer's error queue. */
  warnings: string[];
}

/** One call at a time. After an error that `isWorthRetrying`, just make the call again. */
export interface Analyzer {
  readonly info: AnalyzerInfo;
  /** Roughly what one `sweep()` would take. Sends nothing. */
  estimateSweepS(stimulus: Omit<Stimulus, "parameter">): number;
  configure(stimulus: Stimulus, signal?: AbortSignal): Promise<AnalyzerSettings>;
  /** A sweep begun after this call, under the settings that `configure` returned. */
  sweep(signal?: AbortSignal): Promise<AnalyzerSweep>;
  /**
   * After `configure`: the front panel that it will hand back, as data to store. An `earlier` one
   * takes its place if the analyzer was found still set up, as a run that died leaves it.
   */
  panelToRestore(earlier?: unknown): unknown;
}
