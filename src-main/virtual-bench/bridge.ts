import type { Clock } from "../instruments/clock.ts";
import { VIRTUAL_MARK } from "../instruments/links/link.ts";
import type { BusDevice, PortDevice } from "./devices.ts";
import type { Lore } from "./lore.ts";

export const BRIDGE_KINDS = ["prologix", "ar488", "ar488-as-prologix"] as const;
export type BridgeKind = (typeof BRIDGE_KINDS)[number];

const PROLOGIX_VERSION = `Prologix GPIB-USB Controller version 6.107 (${VIRTUAL_MARK})`;
const AR488_VERSION = `AR488 GPIB controller, ver. 0.53.04, 13/04/2025 (${VIRTUAL_MARK})`;

const AR488_DEFAULTS = {
  mode: 1,
  addr: 1,
  auto: 0,
  eoi: 0,
  eos: 0,
  eot_enable: 0,
  eot_char: 0,
  read_tmo_ms: 1200,
};
export type BridgeSettings = typeof AR488_DEFAULTS;
type Limits = Record<keyof BridgeSettings, [min: number, max: number]>;

/** Its factory settings are unknown, so these are awkward on purpose. */
const PROLOGIX_DEFAULTS = { ...AR488_DEFAULTS, addr: 5, auto: 1, eot_enable: 1, read_tmo_ms: 500 };
const PROLOGIX_LIMITS: Limits = {
  mode: [0, 1],
  addr: [0, 30],
  auto: [0, 1],
  eoi: [0, 1],
  eos: [0, 3],
  eot_enable: [0, 1],
  eot_char: [0, 255],
  read_tmo_ms: [1, 3000],
};
const AR488_LIMITS: Limits = {
  ...PROLOGIX_LIMITS,
  addr: [1, 30],
  auto: [0, 3],
  read_tmo_ms: [1, 32_000],
};

const ESC = "\x1b";
const TERMINATORS = ["\r\n", "\r", "\n", ""];
const AR488_SERIAL_BYTES = 64;
const AR488_LINE_BYTES = 128;
/** A Prologix's own limit is unknown. This one only keeps a flood from filling the memory. */
const PROLOGIX_INPUT_BYTES = 65_536;
const BOOT_MS = 1000;
const PROLOGIX_RESET_MS = 5000;
const AR488_MODE_MS = 80;

interface BridgeSetup {
  clock: Clock;
  lore: Lore;
  kind: BridgeKind;
  /** What an earlier user saved in it. */
  saved?: Partial<BridgeSettings>;
  deviceAt(address: number): BusDevice | undefined;
  /** `address` is that of the instrument whose words these are, if they are not the bridge's. */
  send(bytes: string, address?: number): void;
}

/** A Prologix or AR488 GPIB controller. */
export class BridgeEmulator implements PortDevice {
  eepromWrites = 0;
  settings: BridgeSettings;
  private saved: BridgeSettings;
  private savesChanges = true;
  private readonly isAr488: boolean;
  private input = "";
  private line = "";
  private escaped = false;
  /** The line began with an escaped byte, so it cannot be a `++` command. */
  private literal = false;
  private deaf = false;
  /** An AR488 then echoes its input. */
  private verbose = false;
  /** Set while a read, a write or a pause keeps it from the host's input. */
  private abandon: (() => void) | undefined;

  constructor(private readonly setup: BridgeSetup) {
    this.isAr488 = setup.kind !== "prologix";
    this.saved = { ...(this.isAr488 ? AR488_DEFAULTS : PROLOGIX_DEFAULTS), ...setup.saved };
    this.settings = { ...this.saved };
  }

  receive(bytes: string): void {
    if (this.deaf) return;
    this.input += bytes;
    this.work();
    this.input = this.input.slice(0, this.isAr488 ? AR488_SERIAL_BYTES : PROLOGIX_INPUT_BYTES);
  }

  /** Opening an Arduino's port resets it. */
  opened(): void {
    if (this.isAr488) this.restart();
  }

  restart(bootMs = BOOT_MS): void {
    this.abandon?.();
    this.settings = { ...this.saved };
    this.savesChanges = this.deaf = true;
    this.input = this.line = "";
    this.escaped = this.literal = this.verbose = false;
    this.wait(bootMs, { expired: () => (this.deaf = false) });
  }

  private work(): void {
    while (!this.abandon && this.input !== "") {
      const byte = this.input[0]!;
      this.input = this.input.slice(1);
      if (this.verbose) this.setup.send(byte);
      this.take(byte);
    }
  }

  private take(byte: string): void {
    const { escaped } = this;
    this.escaped = !escaped && byte === ESC;
    if (this.escaped) return;
    if (!escaped && (byte === "\r" || byte === "\n")) return this.endLine();
    if (escaped && this.line.length < 2) this.literal = true;
    const opensCommand = !this.literal && (this.line === "" || this.line.startsWith("+"));
    if (byte === "+" && !escaped && !this.isAr488 && !opensCommand) return;
    this.line += byte;
    if (this.line.length < (this.isAr488 ? AR488_LINE_BYTES : PROLOGIX_INPUT_BYTES)) return;
    // An AR488 drops a full piece that looks like a command, escaped or not.
    if (this.line.startsWith("++")) this.line = "";
    this.endLine();
  }

  private endLine(): void {
    const { line, literal } = this;
    this.line = "";
    this.literal = false;
    if (line.startsWith("++") && !literal) this.command(line.slice(2).trim().toLowerCase());
    else if (line !== "" && this.settings.mode === 1) this.write(line);
  }

  /** Attends to nothing else until `attempt` succeeds or the time is up. */
  private wait(
    timeoutMs: number,
    step: { device?: BusDevice; attempt?: () => boolean; done?(): void; expired?(): void },
  ): void {
    const { device, attempt = () => false } = step;
    if (attempt()) return step.done?.();
    const finish = (then?: () => void): void => {
      this.abandon?.();
      then?.();
      this.work();
    };
    const cancel =
      timeoutMs < Infinity ? this.setup.clock.after(timeoutMs, () => finish(step.expired)) : null;
    if (device) device.onReady = () => attempt() && finish(step.done);
    this.abandon = () => {
      cancel?.();
      if (device) device.onReady = undefined;
      this.abandon = undefined;
    };
  }

  private write(line: string): void {
    const { addr, eos, eoi, auto, read_tmo_ms } = this.settings;
    const device = this.setup.deviceAt(addr);
    const bytes = line + TERMINATORS[eos]!;
    let sent = 0;
    // An AR488 gives up on a bus that is held too long, and the rest of the line is lost.
    this.wait(this.isAr488 ? read_tmo_ms : Infinity, {
      device,
      attempt() {
        while (sent < bytes.length) {
          if (device?.listen(bytes[sent]!, eoi === 1 && sent === bytes.length - 1) === false) break;
          sent++;
        }
        return sent === bytes.length;
      },
      done: () => {
        if (auto === 2 ? line.endsWith("?") : auto > 0) this.read(addr, "eoi");
      },
    });
  }

  /** Without an end, or where the end never comes, it lasts until the timeout. */
  private read(address: number, end: "eoi" | { bytes: string } | null): void {
    const { eot_enable, eot_char, read_tmo_ms } = this.settings;
    const device = this.setup.deviceAt(address);
    let heard = false;
    this.wait(read_tmo_ms, {
      device,
      attempt: () => {
        if (!device?.output) return false;
        const { output } = device;
        const mark = end === null || end === "eoi" ? "" : end.bytes;
        const at = mark === "" ? -1 : output.indexOf(mark);
        const count = at < 0 ? output.length : at + mark.length;
        device.output = output.slice(count);
        const eot = eot_enable === 1 && count === output.length;
        heard = true;
        this.setup.send(
          output.slice(0, count) + (eot ? String.fromCharCode(eot_char) : ""),
          address,
        );
        return end === "eoi" || at >= 0;
      },
      expired: () => heard || device?.foundSilent(),
    });
  }

  private readCommand(argument: string | undefined): void {
    const { addr } = this.settings;
    if (argument === "eoi") return this.read(addr, "eoi");
    if (argument !== undefined && !/^\d+$/.test(argument)) return this.refuse("Invalid parameter");
    if (this.isAr488) return this.read(Number(argument ?? addr), { bytes: "\r\n" });
    this.read(addr, argument ? { bytes: String.fromCharCode(Number(argument)) } : null);
  }

  private command(text: string): void {
    const [name = "", argument] = text.split(/\s+/);
    if (Object.hasOwn(this.settings, name)) return this.set(name as keyof BridgeSettings, argument);
    const onBus = this.settings.mode === 1;
    const address = name === "spoll" && argument ? Number(argument) : this.settings.addr;
    const device = onBus ? this.setup.deviceAt(address) : undefined;
    switch (name) {
      case "ver": {
        const truthful = this.setup.kind === "ar488" || (this.isAr488 && argument === "real");
        return this.say(truthful ? AR488_VERSION : PROLOGIX_VERSION);
      }
      case "read":
        return onBus ? this.readCommand(argument) : this.refuse("Unrecognized command");
      case "spoll":
        if (device) return this.setup.send(`${device.serialPoll()}\r\n`, address);
        return this.wait(this.settings.read_tmo_ms, {});
      case "srq": {
        const everyone = Array.from({ length: 31 }, (_, at) => this.setup.deviceAt(at));
        return this.say(Number(everyone.some((one) => one?.requestsService)));
      }
      case "clr":
        return device?.deviceClear();
      case "loc":
        return device?.goToLocal();
      case "llo":
      case "ifc":
        return;
      case "savecfg":
        if (!this.isAr488 && argument === undefined) return this.say(Number(this.savesChanges));
        this.savesChanges = argument === "1";
        if (this.isAr488 || this.savesChanges) this.save();
        return;
      case "verbose":
        if (!this.isAr488) return this.refuse("Unrecognized command");
        this.verbose = !this.verbose;
        return this.say(`Verbose: ${this.verbose ? "ON" : "OFF"}`);
      case "rst":
        return this.restart(this.isAr488 ? BOOT_MS : PROLOGIX_RESET_MS);
      default:
        this.refuse("Unrecognized command");
    }
  }

  private set(name: keyof BridgeSettings, argument: string | undefined): void {
    if (argument === undefined) return this.say(this.settings[name]);
    const [min, max] = (this.isAr488 ? AR488_LIMITS : PROLOGIX_LIMITS)[name];
    const value = /^\d+$/.test(argument) ? Number(argument) : NaN;
    if (!(value >= min && value <= max)) return this.refuse("Invalid parameter");
    this.settings[name] = value;
    if (!this.isAr488 && this.savesChanges) this.save();
    if (this.isAr488 && name === "mode" && value === 1) this.wait(AR488_MODE_MS, {});
  }

  private save(): void {
    this.saved = { ...this.settings };
    this.eepromWrites++;
  }

  private refuse(ar488Words: string): void {
    if (this.isAr488) this.say(ar488Words);
    else if (this.setup.lore.prologixComplains) this.say("Unrecognized command");
  }

  private say(text: string | number): void {
    this.setup.send(`${text}\r\n`);
  }
}
