import type { TravelLimits } from "../../../shared/api/bench.ts";
import type { DriverOption } from "../../../shared/api/probe.ts";
import type { Options } from "../address.ts";
import type { Bridge } from "../gpib/bridge.ts";
import type { Channel } from "../links/channel.ts";

export interface Reading {
  /** In the controller's own degrees. It may wrap at 360°. */
  angleDeg: number;
  /** Null where the controller does not say. */
  moving: boolean | null;
  /** The controller has started afresh since the last reading. */
  restarted?: boolean;
  /** A fault that it reports: the cause and the next step. */
  problem?: string;
  /** The move is still due to be under way, so an angle that stands still is no stall. */
  busy?: boolean;
}

export interface ControllerFacts {
  identity: string;
  range: TravelLimits;
  resolutionDeg: number;
  /** It was found freshly started, so a count of steps began at 0. */
  restarted?: boolean;
  /** A first guess, until a move has been timed. */
  speedDegPerS?: number;
}

/** A table's protocol and no more. Arrival, settling, zero and limits are the same for all. */
export interface Controller {
  /** Identifies it and moves nothing. */
  connect(): Promise<ControllerFacts>;
  read(): Promise<Reading>;
  /** Starts a move to an angle of its own, and does not wait for it. Sends nothing once aborted. */
  start(angleDeg: number, signal: AbortSignal): Promise<void>;
  /** Writes the stop now, out of turn. */
  interrupt(): void;
  /** Stops it again in turn, in case that was missed. */
  stop(): Promise<void>;
  release?(): Promise<void>;
}

export interface TableTraits {
  /** It senses its angle, as against counting steps. */
  keepsZero: boolean;
  /** Its angle may read 0° where 360° was asked for. */
  wraps: boolean;
  toleranceDeg: number;
  /** The shortest and longest time between two readings. */
  pollMs: [least: number, most: number];
  /** Standing still for this long short of the target is a stall. */
  stallS: number;
  /** It may take the shorter way round, so long moves go in hops. */
  takesShortWay?: boolean;
  /** It may ignore a move without a word, which is then sent again. */
  dropsMoves?: boolean;
  /** A run-up never crosses this angle, which may cost a whole turn. */
  seamDeg?: number;
}

interface DriverFacts {
  name: string;
  aliases?: string[];
  title: string;
  examplePort: string;
  features: string[];
  /** Beside those that every table has. */
  options: DriverOption[];
  traits: TableTraits;
}

export interface PortDriver extends DriverFacts {
  bus: "port";
  /** Null for one that is reached only over TCP. */
  baud: number | null;
  tcpPort: number | null;
  avoidReset?: boolean;
  create(channel: Channel, options: Options): Controller;
}

export interface GpibDriver extends DriverFacts {
  bus: "gpib";
  /** Where it is looked for first. */
  gpib: number;
  create(bridge: Bridge, options: Options): Controller;
}

export type TableDriver = PortDriver | GpibDriver;
