import type { Hookup, VirtualAntenna } from "../../shared/api/probe.ts";
import type { ComplexSeries } from "../../shared/numerics/complex.ts";
import type { CalKit } from "../../shared/rf/cal-kit.ts";
import type { Clock } from "../instruments/clock.ts";
import type { VirtualWiring } from "../instruments/links/link.ts";

const WIRE_FAULTS = ["garbled", "short", "late", "dropped", "unplugged"] as const;
export const FAULT_KINDS = [...WIRE_FAULTS, "bridge-reset", "stall", "lost-zero"] as const;

export interface Fault {
  kind: (typeof FAULT_KINDS)[number];
  /** Whose replies are counted, and for a fault of the wire, spoilt. */
  on: "analyzer" | "turntable";
  /** How many more replies pass unharmed first. Without it, what needs no reply strikes at once. */
  afterReplies?: number;
  /** How late a reply is, or how long the cable stays out or the table stuck. `Infinity` lasts until `repair`. */
  durationS?: number;
}

export interface AntennaTruth {
  /** At its connector. */
  reflection: ComplexSeries;
  /** On boresight. */
  gainDbi: number[];
  realisedGainDbi: number[];
}

/** The seconds that the hardware itself has taken so far. */
export interface BusyTime {
  movingS: number;
  sweepingS: number;
  transferringS: number;
}

/** The virtual bench as its operator, and a test, can handle it. */
export interface BenchControls extends VirtualWiring {
  readonly clock: Clock;
  /** The standards that `arrange` connects. */
  readonly kit: CalKit;
  /** The largest dimension of the largest antenna. */
  readonly antennaSizeM: number;
  /** Where the table truly stands, whatever its controller says. */
  readonly tableAngleDeg: number;
  readonly hookup: Readonly<Hookup>;
  /** Does what the operator would do by hand. What is left out stays as it is. */
  arrange(change: Partial<Hookup>): void;
  truth(antenna: VirtualAntenna, frequenciesHz: readonly number[]): Promise<AntennaTruth>;

  inject(fault: Fault): void;
  /** Plugs the cables back in, frees the table and drops the faults that have not struck yet. */
  repair(): void;
  /** Replies sent so far, to spread faults over a run. */
  readonly replies: Readonly<Record<Fault["on"], number>>;
  readonly busy: BusyTime;
}
