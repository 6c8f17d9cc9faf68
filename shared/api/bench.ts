import { z } from "zod";
import { noParams, takes, type FileOutput, type RequestTable } from "./define.ts";

export interface BenchAddresses {
  analyzer?: string;
  turntable?: string;
}

export const isVirtualAddress = (address: string | undefined): boolean =>
  /^virtual(\?|$)/i.test(address ?? "");

/** What an analyzer is, and what it can be set to. */
export interface AnalyzerFacts {
  /** Such as "HP 8722D". */
  name: string;
  firmware: string;
  /** An emulator of the virtual bench, in this process or behind a port. */
  virtual: boolean;
  minHz: number;
  maxHz: number;
  /** The counts it sweeps in one go. Any other count works too, more slowly. */
  pointCounts: number[];
  ifBandwidthsHz: number[];
  minPowerDbm: number;
  maxPowerDbm: number;
}

export interface AnalyzerState extends AnalyzerFacts {
  address: string;
}

export interface TravelLimits {
  minDeg: number;
  maxDeg: number;
}

export interface TurntableState {
  address: string;
  name: string;
  virtual: boolean;
  /** As last read back, counted from the zero. */
  angleDeg: number | null;
  moving: boolean;
  resolutionDeg: number;
  /** Where the table may go: its own range, narrowed by `limits`. */
  range: TravelLimits;
  /** The user's limits against cable wrap. */
  limits: TravelLimits | null;
}

/** The one thing that the instruments are doing. */
export interface BenchActivity {
  kind: "move" | "sweep" | "calibrate" | "log" | "scan" | "gain";
  /** True from `capture.pause` to `capture.continue`. */
  paused: boolean;
  /** The running scan or log. */
  id: string | null;
  /** The pattern that is growing, or a log's latest sweep. */
  traceId: string | null;
  /** Angles or sweeps finished. A log's new rows come from `capture.readLog`. */
  done: number;
  total: number | null;
}

export interface BenchState {
  connecting: boolean;
  analyzer: AnalyzerState | null;
  turntable: TurntableState | null;
  /** An instrument is emulated, so the window must say so. */
  virtual: boolean;
  /** The real instruments of last time. They are offered, never connected unasked. */
  offered: BenchAddresses | null;
  activity: BenchActivity | null;
  /** Rises whenever `capture.overview` would answer differently for the same project. */
  revision: number;
}

export const DISCONNECTED_BENCH: BenchState = {
  connecting: false,
  analyzer: null,
  turntable: null,
  virtual: false,
  offered: null,
  activity: null,
  revision: 0,
};

export interface WireLine {
  /** Rises by one with each line. */
  index: number;
  /** ISO 8601. */
  at: string;
  /** The address of the link. */
  link: string;
  direction: "sent" | "received" | "note";
  /** Control characters escaped, long blocks cut short. */
  text: string;
}

const address = z.string().trim().min(1).max(500);
const angle = z.number().min(-100_000).max(100_000);

export const benchRequests = {
  /** At start: connects the virtual bench, or sets `offered` if real instruments were used last. */
  "bench.restore": takes(noParams).gives<BenchState>(),
  /** Replaces the connection. An address is `virtual` or such as `hp8722d:COM3`; give one or both. */
  "bench.connect": takes(
    z.object({
      analyzer: address.optional(),
      turntable: address.optional(),
      /** Whether `bench.restore` recalls these. The commands pass false. */
      remember: z.boolean().default(true),
    }),
  ).gives<BenchState>(),
  /** Stops what is running and hands the analyzer's front panel back. */
  "bench.disconnect": takes(noParams).gives<BenchState>(),
  /** STOP: halts the table at once and ends the running capture; only a log goes on. Always allowed. */
  "bench.stop": takes(noParams).gives<null>(),
  /** Turns the table by a signed step, and resolves on arrival. */
  "bench.jog": takes(z.object({ byDeg: angle })).gives<{ angleDeg: number }>(),
  /** Turns the table to an angle, and resolves on arrival. */
  "bench.moveTo": takes(z.object({ angleDeg: angle })).gives<{ angleDeg: number }>(),
  /** Calls the present position 0°. */
  "bench.zero": takes(noParams).gives<BenchState>(),
  /** Sets travel limits against cable wrap, counted from the zero; null lifts them. */
  "bench.limits": takes(
    z.object({
      limits: z.object({ minDeg: angle, maxDeg: angle }).nullable(),
      /** Whether they come back at the next connection. The commands pass false. */
      remember: z.boolean().default(true),
    }),
  ).gives<BenchState>(),
  /** The latest lines on the wires, or only those after an index. Poll it while it is shown. */
  "bench.wireLog": takes(z.object({ after: z.int().optional() })).gives<WireLine[]>(),
  /** The wire log as a file for a bug report. */
  "bench.saveWireLog": takes(noParams).gives<FileOutput>(),
} satisfies RequestTable;
