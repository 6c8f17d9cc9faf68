import { VIRTUAL_MARK } from "../../instruments/links/link.ts";
import type { PortDevice } from "../devices.ts";
import { DEFAULT_MODES, GRBL_ERROR, parseBlock, type Block, type Modes } from "./grbl-code.ts";
import type { Send, TableEmulator, TableSetup } from "./table-emulator.ts";

const RECEIVE_BYTES = 128;
const LONGEST_LINE = 79;
const PLANNED_MOVES = 15;
/** A move is acknowledged this long before it begins, and a report between the two says Idle. */
const START_MS = 5;
const BRAKING_MS = 30;
const BOOT_MS = 800;
const SOFT_RESET = "\x18";
const JOG_CANCEL = "\x85";
const FLUIDNC_READ_ONLY = 162;

type State = "Idle" | "Run" | "Jog" | "Hold:0" | "Hold:1" | "Alarm";

/** GRBL 1.1 on an Arduino, or FluidNC, with the table on X and millimetres read as degrees. */
class Grbl implements PortDevice {
  private readonly settings: Map<number, number>;
  private readonly isFluidNc: boolean;
  private state: State = "Idle";
  private modes: Modes = DEFAULT_MODES;
  private planned: { toDeg: number; degPerS: number }[] = [];
  private zeroDeg = 0;
  private input = "";
  private lastByte = "";
  private deaf = false;
  /** A `G4` that waits for the motion to end, and holds up the lines behind it. */
  private dwell: { seconds: number; begun: boolean } | undefined;
  private reportsUntilOffset = 0;
  private cancelTimer: (() => void) | undefined;

  constructor(
    private readonly setup: TableSetup,
    private readonly send: Send,
  ) {
    this.isFluidNc = setup.grbl === "fluidnc";
    const speedPerMin = 60 * setup.rotor.topDegPerS;
    const table = {
      1: 255,
      10: 1,
      13: 0,
      20: 0,
      22: 0,
      100: 100,
      110: speedPerMin,
      120: 3000,
      130: 360,
    };
    this.settings = new Map(Object.entries(table).map(([key, value]) => [Number(key), value]));
  }

  receive(bytes: string): void {
    for (const byte of bytes) {
      if (this.deaf) return;
      if (byte === "?") this.report();
      else if (byte === "!") this.hold();
      else if (byte === "~") this.resume();
      else if (byte === SOFT_RESET) this.reset();
      else if (byte === JOG_CANCEL) {
        if (this.state === "Jog") this.hold();
      } else {
        const isSecondHalf = this.isFluidNc && this.lastByte === "\r" && byte === "\n";
        this.lastByte = byte;
        if (!isSecondHalf) this.buffer(byte);
      }
    }
  }

  opened(): void {
    if (this.setup.grbl === "resets-on-open") this.restart();
  }

  restart(): void {
    this.stopAll();
    this.zeroDeg = this.setup.rotor.angleDeg;
    this.state = this.settings.get(22) ? "Alarm" : "Idle";
    this.deaf = true;
    this.later(BOOT_MS, () => {
      this.deaf = false;
      this.greet();
    });
  }

  private buffer(byte: string): void {
    const ends = byte === "\r" || byte === "\n";
    if (this.input.length < RECEIVE_BYTES || (ends && !this.input.includes("\n")))
      this.input += ends ? "\n" : byte;
    this.work();
  }

  private work(): void {
    while (!this.dwell && this.planned.length < PLANNED_MOVES && this.input.includes("\n")) {
      const end = this.input.indexOf("\n");
      const line = this.input.slice(0, end).replace(/\s/g, "").toUpperCase();
      this.input = this.input.slice(end + 1);
      const error = line.length > LONGEST_LINE ? GRBL_ERROR.tooLong : this.execute(line);
      if (error) this.say(`error:${error}`);
      else if (!this.dwell) this.say("ok");
    }
  }

  private execute(line: string): number | void {
    if (line === "") return;
    if (line.startsWith("$")) return this.system(line.slice(1));
    if (this.state === "Alarm" || this.state === "Jog") return GRBL_ERROR.locked;
    const block = parseBlock(line, this.modes);
    if (typeof block === "number") return block;
    this.modes = block.modes;
    this.plan(block, "Run");
    if (block.dwellS === undefined) return;
    this.dwell = { seconds: block.dwellS, begun: false };
    this.dwellIfStill();
  }

  private system(command: string): number | void {
    const isStill = this.state === "Idle" && this.planned.length === 0;
    if (command.startsWith("J=")) {
      if (!isStill && this.state !== "Jog") return GRBL_ERROR.notIdle;
      const modes = { ...this.modes, rapid: false, feedPerMin: undefined };
      const block = parseBlock(command.slice(2), modes);
      return typeof block === "number" ? block : this.plan(block, "Jog");
    }
    if (command === "X") {
      if (this.state !== "Alarm") return;
      this.state = "Idle";
      return this.say("[MSG:Caution: Unlocked]");
    }
    if (command === "H") return GRBL_ERROR.homingOff;
    if (!isStill && this.state !== "Alarm") return GRBL_ERROR.notIdle;
    if (command === "I") return this.say(`[VER:1.1h.20190825:${VIRTUAL_MARK}]`);
    if (command === "$") {
      for (const [key, value] of this.settings)
        this.say(`$${key}=${value.toFixed(key < 100 ? 0 : 3)}`);
      return;
    }
    const [, key, value] = /^(\d+)=(\d+(?:\.\d*)?)$/.exec(command) ?? [];
    if (!this.settings.has(Number(key))) return GRBL_ERROR.dollar;
    if (Number(key) >= 100 && this.isFluidNc) return FLUIDNC_READ_ONLY;
    if (Number(key) >= 100 && Number(value) === 0) return GRBL_ERROR.number;
    this.settings.set(Number(key), Number(value));
  }

  private plan({ x, modes }: Block, state: "Run" | "Jog"): void {
    if (x === undefined) return;
    const fromDeg = modes.relative
      ? (this.planned.at(-1)?.toDeg ?? this.setup.rotor.angleDeg)
      : this.zeroDeg;
    const perMin = Math.min(this.settings.get(110)!, modes.rapid ? Infinity : modes.feedPerMin!);
    this.planned.push({ toDeg: this.onStep(fromDeg + x), degPerS: perMin / 60 });
    if (this.state !== "Idle" || this.planned.length > 1) return;
    if (state === "Jog") this.run(state);
    else this.later(START_MS, () => this.run(state));
  }

  private run(state: "Run" | "Jog"): void {
    const [move] = this.planned;
    this.state = move ? state : "Idle";
    if (!move) return this.dwellIfStill();
    this.setup.rotor.turnTo(move.toDeg, move.degPerS, () => {
      this.planned.shift();
      this.run(state);
      this.work();
    });
  }

  private dwellIfStill(): void {
    if (!this.dwell || this.dwell.begun || this.state !== "Idle" || this.planned.length > 0) return;
    this.dwell.begun = true;
    this.later(1000 * this.dwell.seconds, () => {
      this.dwell = undefined;
      this.say("ok");
      this.work();
    });
  }

  /** It keeps a G-code move for `~`, and drops a jog. Sent while idle, it blocks later moves. */
  private hold(): void {
    const { state } = this;
    if (state === "Alarm" || state.startsWith("Hold")) return;
    this.brake();
    if (this.dwell) this.dwell.begun = false;
    if (state === "Jog") this.planned = [];
    else this.state = state === "Run" ? "Hold:1" : "Hold:0";
    if (state === "Idle") return;
    this.later(BRAKING_MS, () => {
      if (state === "Jog") this.planned = [];
      this.state = state === "Jog" ? "Idle" : "Hold:0";
    });
  }

  private resume(): void {
    if (this.state === "Hold:0") this.run("Run");
  }

  private reset(): void {
    const inMotion = ["Run", "Jog", "Hold:1"].includes(this.state);
    this.stopAll();
    if (inMotion) this.say("ALARM:3");
    this.state = inMotion || this.state === "Alarm" ? "Alarm" : "Idle";
    this.greet();
  }

  private stopAll(): void {
    this.brake();
    this.planned = [];
    this.input = "";
    this.dwell = undefined;
    this.modes = DEFAULT_MODES;
    this.reportsUntilOffset = 0;
  }

  private brake(): void {
    this.cancelTimer?.();
    const { rotor } = this.setup;
    if (rotor.direction !== 0) rotor.place(this.onStep(rotor.angleDeg));
  }

  private onStep(angleDeg: number): number {
    const stepsPerDeg = this.settings.get(100)!;
    return this.zeroDeg + Math.round((angleDeg - this.zeroDeg) * stepsPerDeg) / stepsPerDeg;
  }

  private greet(): void {
    const version = this.isFluidNc ? "3.7 [FluidNC v3.7.8 (wifi) " : "1.1h [";
    this.say(`\r\nGrbl ${version}'$' for help]`);
    if (this.state === "Alarm") this.say("[MSG:'$H'|'$X' to unlock]");
  }

  private report(): void {
    const x = (this.onStep(this.setup.rotor.angleDeg) - this.zeroDeg).toFixed(3);
    const moving = this.state === "Run" || this.state === "Jog";
    const feed = moving ? Math.round(60 * (this.planned[0]?.degPerS ?? 0)) : 0;
    const position = `${this.settings.get(10)! & 1 ? "MPos" : "WPos"}:${x},0.000,0.000`;
    const fields = [this.state, position, `FS:${feed},0`];
    if (this.reportsUntilOffset-- === 0) {
      fields.push("WCO:0.000,0.000,0.000");
      this.reportsUntilOffset = moving ? 29 : 9;
    }
    this.say(`<${fields.join("|")}>`);
  }

  private later(delayMs: number, call: () => void): void {
    this.cancelTimer?.();
    this.cancelTimer = this.setup.clock.after(delayMs, call);
  }

  private say(line: string): void {
    this.send(`${line}\r\n`);
  }
}

export const GRBL: TableEmulator = {
  bus: "port",
  nameless: true,
  create: (setup, send) => new Grbl(setup, send),
};
