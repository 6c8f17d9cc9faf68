import type { Clock } from "../../instruments/clock.ts";
import type { BusDevice, PortDevice } from "../devices.ts";
import type { Lore } from "../lore.ts";
import type { Rotor } from "./rotor.ts";

export interface TableSetup {
  clock: Clock;
  lore: Lore;
  rotor: Rotor;
  /** The table turns without end stops, where its controller allows that. */
  endless: boolean;
  /** Many Arduino boards restart, and forget their count, when their port is opened. */
  grbl: "stays-on" | "resets-on-open" | "fluidnc";
  /** Its travel, or a K3NG imitation, which stops short and drops moves after it starts. */
  gs232: 360 | 450 | "k3ng";
}

export type Send = (bytes: string) => void;

export type TableEmulator =
  /** `nameless`: no reply that a driver asks for could say that it is an emulator. */
  | { bus: "port"; nameless?: boolean; create(setup: TableSetup, send: Send): PortDevice }
  /** Its devices on the analyzer's bridge, by address. The table's is `gpib`. */
  | { bus: "gpib"; gpib: number; create(setup: TableSetup): Map<number, BusDevice> };

const LONGEST_LINE = 256;

/** Gathers bytes into lines. What is past any controller's longest line is lost. */
export class LineBuffer {
  private line = "";

  constructor(
    private readonly ends: string,
    private readonly onLine: (line: string) => void,
  ) {}

  push(bytes: string): void {
    for (const byte of bytes) {
      if (this.ends.includes(byte)) this.onLine(this.take());
      else if (this.line.length < LONGEST_LINE) this.line += byte;
    }
  }

  /** Empties it, and gives the unfinished line. */
  take(): string {
    const { line } = this;
    this.line = "";
    return line;
  }
}
