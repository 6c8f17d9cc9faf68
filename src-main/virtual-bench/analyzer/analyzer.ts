import { complex, type Complex } from "../../../shared/numerics/complex.ts";
import { clamp } from "../../../shared/numerics/grids.ts";
import type { Clock } from "../../instruments/clock.ts";
import type { BusDevice } from "../devices.ts";
import type { Lore } from "../lore.ts";
import type { Range, SweepRequest } from "../range/range.ts";
import { hpArray, hpNumber, parseHpValue } from "./encoding.ts";
import type { AnalyzerModel } from "./models.ts";
import { Panel, type Setting } from "./panel.ts";
import { EVENT, Status } from "./status.ts";

const INPUT_BUFFER_BYTES = 15;
const LONGEST_COMMAND = 80;
const RETRACE_S = 0.003;
/** Band switching adds a second to the widest sweep. */
const SWITCHING_S_PER_HZ = 1 / 40e9;
const SWITCH_WORDS: Record<string, number> = { ON: 1, OFF: 0, "1": 1, "0": 0 };
/** The kind of calibration that `Panel.calibrate` makes for each parameter. */
const CALIBRATION_TYPES: Record<string, string[]> = {
  CALIRESP: ["S21", "S12"],
  CALIRAI: [],
  CALIS111: ["S11"],
  CALIS221: ["S22"],
  CALIFUL2: [],
};

interface AnalyzerSetup {
  clock: Clock;
  lore: Lore;
  model: AnalyzerModel;
  range: Range;
  /** The range could not be worked out, which is no fault that an analyzer has. */
  onFailure(error: unknown): void;
}

/** An HP 8722D or one of its siblings. A mnemonic that it lacks is a syntax error. */
export class AnalyzerEmulator implements BusDevice {
  output = "";
  onReady?: () => void;
  remote = false;
  sweepingS = 0;
  readonly panel: Panel;
  private status = new Status(() => this.output !== "");
  private command = "";
  private waiting: { byte: string; eoi: boolean }[] = [];
  /** Set while a held command keeps it from its input. */
  private abandon: (() => void) | undefined;
  private completion: "reply" | "event" | undefined;
  /** The last sweep that ended, whatever has been set since. */
  private trace: Complex[] | undefined;
  private readonly actions: Record<string, () => void>;

  constructor(private readonly setup: AnalyzerSetup) {
    this.panel = new Panel(setup.model, setup.lore, (error) => this.status.raise(error));
    this.actions = this.createActions();
  }

  get requestsService(): boolean {
    return this.status.requestsService;
  }

  listen(byte: string, eoi: boolean): boolean {
    this.remote = true;
    if (this.waiting.length >= INPUT_BUFFER_BYTES) return false;
    this.waiting.push({ byte, eoi });
    this.work();
    return true;
  }

  /** Does what these commands do, as an operator would with the keys. */
  press(commands: string): void {
    this.status.events |= EVENT.frontPanel;
    for (const command of commands.toUpperCase().split(";")) this.execute(command.trim());
  }

  foundSilent(): void {
    if (!this.abandon || this.setup.lore.abandonedReadIsError) this.status.raise("nothingToSay");
  }

  serialPoll(): number {
    return this.status.poll();
  }

  deviceClear(): void {
    if (this.setup.lore.clearEndsSweep) this.abandon?.();
    this.output = this.command = "";
    this.waiting = [];
    this.completion = undefined;
    this.status.events &= ~EVENT.syntax;
  }

  goToLocal(): void {
    this.remote = false;
  }

  restart(): void {
    this.abandon?.();
    this.deviceClear();
    this.panel.preset();
    this.status = new Status(() => this.output !== "");
    this.trace = undefined;
  }

  private work(): void {
    while (!this.abandon && this.waiting.length > 0) {
      const { byte, eoi } = this.waiting.shift()!;
      const ends = byte === ";" || byte === "\n";
      if (!ends && byte !== "\r" && this.command.length <= LONGEST_COMMAND) this.command += byte;
      if (!ends && !eoi) continue;
      const command = this.command.replace(/^ +| +$/g, "").toUpperCase();
      this.command = "";
      this.execute(command);
    }
  }

  private execute(command: string): void {
    if (command === "") return;
    if (command.length > LONGEST_COMMAND || !this.obey(command)) this.status.raise("syntax");
    if (this.setup.lore.opcAnswersAlways && !this.abandon && !command.startsWith("OPC"))
      this.complete();
    this.status.update();
  }

  private obey(command: string): boolean {
    if (Object.hasOwn(this.actions, command)) {
      this.actions[command]!();
      return true;
    }
    const [, counted, count = ""] = /^(NUMG|SRE|ESE|ESNB)(.*)$/s.exec(command) ?? [];
    if (counted) {
      const value = parseHpValue(count);
      if (value === null) return false;
      if (counted === "NUMG") this.sweep(clamp(Math.round(value), 1, 999));
      else this.status.masks[counted as keyof Status["masks"]] = value;
      return true;
    }
    for (const [name, setting] of this.panel.settings) {
      if (command.startsWith(name) && this.change(setting, command.slice(name.length))) return true;
    }
    return false;
  }

  private change(setting: Setting, rest: string): boolean {
    if (rest === "?") {
      const value = setting.query();
      this.say(typeof value === "number" ? hpNumber(value) : Number(value));
      return true;
    }
    // The bare mnemonic of a value only makes it the active function.
    if (rest === "" && setting.kind === "value") return true;
    const value = {
      value: parseHpValue(rest),
      switch: SWITCH_WORDS[rest] ?? null,
      choice: rest === "" ? 1 : null,
    }[setting.kind];
    if (value === null) return false;
    setting.set(value);
    this.panel.settle();
    return true;
  }

  private createActions(): Record<string, () => void> {
    const { panel } = this;
    const { model, lore } = this.setup;
    const identify = (): void => this.say(model.identity);
    const calibrationQueries = Object.entries(CALIBRATION_TYPES).map(([name, parameters]) => [
      `${name}?`,
      () => this.say(Number(parameters.includes(panel.channel.calibrated?.parameter ?? ""))),
    ]);
    return {
      ...Object.fromEntries(calibrationQueries),
      "IDN?": identify,
      "*IDN?": identify,
      OUTPIDEN: identify,
      OUTPSERN: () => this.say("US00000001"),
      OUTPOPTS: () => this.say(model.options),
      "OPC?": () => (this.completion = "reply"),
      OPC: () => (this.completion = "event"),
      NOOP: () => this.complete(),
      WAIT: () => this.complete(),
      SING: () => this.sweep(1),
      PRES: () => {
        panel.preset();
        this.status.preset();
        this.complete();
      },
      // Every sweep that is asked for restarts the average anyway.
      AVERREST: () => {},
      SWEA: () => this.execute("SWET0"),
      PWRRPAUTO: () => (panel.state.powerRange = null),
      PWRRPMAN: () => (panel.state.powerRange ??= 0),
      CLES: () => this.status.clear(lore.clesWipesMasks),
      "ESR?": () => this.say(this.status.readEvents()),
      OUTPERRO: () => {
        const { code, text } = this.status.nextError();
        this.say(`${lore.floatErrorNumbers ? hpNumber(code) : code},"${text}"`);
      },
      OUTPLIML: () => {
        const untested = (hz: number): string => [hz, -1, 0, 0].map(hpNumber).join(",");
        this.say(panel.frequenciesHz().map(untested).join("\n"));
      },
      OUTPDATA: () => {
        // Running freely, it gives what is in the array, and only then has a newer sweep.
        const runsFreely = panel.stimulus.trigger === "CONT";
        if (runsFreely) this.trace ??= panel.frequenciesHz().map(() => complex(0, 0));
        this.sayTrace();
        if (runsFreely) this.measure(1, () => {});
      },
    };
  }

  /** The queue holds one reply, so this overwrites any that is unread. */
  private say(text: string | number): void {
    this.output = `${text}\n`;
  }

  private sayTrace(): void {
    if (this.trace) this.output = hpArray(this.trace, this.panel.state.form);
    else this.status.raise("noData");
  }

  private complete(): void {
    if (this.completion === "reply") this.say(1);
    if (this.completion === "event") this.status.events |= EVENT.complete;
    this.completion = undefined;
  }

  private sweep(count: number): void {
    this.panel.stimulus.trigger = "HOLD";
    this.panel.settle();
    this.measure(count, () => {
      this.status.eventsB |= 1;
      this.complete();
    });
  }

  /** Holds up the input for as long as that many sweeps take. */
  private measure(count: number, then: () => void): void {
    const { clock, range, onFailure } = this.setup;
    const { channel, stimulus, state, sweepS } = this.panel;
    const frequenciesHz = this.panel.frequenciesHz();
    const request: SweepRequest = {
      parameter: channel.parameter,
      frequenciesHz,
      powerDbm: stimulus.powerDbm,
      sourceOn: state.sourceOn,
      bandwidthHz:
        stimulus.bandwidthHz / (channel.averaging ? Math.min(count, channel.averages) : 1),
      corrected: channel.correcting,
    };
    const switchingS = (frequenciesHz.at(-1)! - frequenciesHz[0]!) * SWITCHING_S_PER_HZ;
    const durationS = count * (sweepS + RETRACE_S + switchingS);
    const finishSweep = range.beginSweep(request);
    const release = (): void => {
      this.abandon = undefined;
      then();
      this.status.update();
      this.work();
      this.onReady?.();
    };
    const cancel = clock.after(1000 * durationS, () => {
      this.sweepingS += durationS;
      clock.outside(finishSweep()).then(
        (values) => {
          if (this.abandon !== abandon) return;
          this.trace = values;
          release();
        },
        (error: unknown) => this.abandon === abandon && onFailure(error),
      );
    });
    const abandon = (this.abandon = (): void => {
      cancel();
      this.abandon = undefined;
    });
  }
}
