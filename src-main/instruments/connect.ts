import type { BenchAddresses } from "../../shared/api/bench.ts";
import type { Analyzer } from "./analyzer.ts";
import type { Clock } from "./clock.ts";
import type { VirtualWiring } from "./links/link.ts";
import type { Turntable } from "./turntable.ts";
import type { WireLog } from "./wire-log.ts";

export interface ConnectOptions {
  clock?: Clock;
  log?: WireLog;
  /** The bench behind the address `virtual`. */
  virtual?: VirtualWiring;
  /** How the `manual` table reaches the operator. Throws `CancelledError` if they decline. */
  ask?: (message: string, signal?: AbortSignal) => Promise<void>;
  signal?: AbortSignal;
}

export interface Instruments {
  analyzer: Analyzer | null;
  turntable: Turntable | null;
  /** Stops a move, hands the front panels back and closes the ports. Gives warnings; never throws. */
  close(): Promise<string[]>;
}

/** Opens and identifies the instruments. It changes no setting and moves nothing. */
export declare function connectInstruments(
  addresses: BenchAddresses,
  options?: ConnectOptions,
): Promise<Instruments>;
