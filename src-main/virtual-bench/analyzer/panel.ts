import { clamp, evenGrid } from "../../../shared/numerics/grids.ts";
import type { Lore } from "../lore.ts";
import { ARRAY_FORMS } from "./encoding.ts";
import type { AnalyzerModel } from "./models.ts";

const POINT_COUNTS = [3, 11, 21, 26, 51, 101, 201, 401, 801, 1601];
const BANDWIDTHS_HZ = [10, 30, 100, 300, 1000, 3000];
const WIDE_BANDWIDTHS_HZ = [...BANDWIDTHS_HZ, 3700, 6000];
/** The list that an earlier user left in it. */
const LISTED_HZ = [100e6, 200e6, 400e6, 470e6, 800e6];
const POWER_RANGE_STEP_DB = 5;
const POWER_RANGE_WIDTH_DB = 15;

/** Each mnemonic picks one of its group, and with `?` tells whether it is the one picked. */
const CHOICES = {
  channel: ["CHAN1", "CHAN2", "CHAN3", "CHAN4"],
  form: ARRAY_FORMS,
  trigger: ["CONT", "HOLD"],
  sweepType: ["LINFREQ", "LOGFREQ", "LISFREQ", "CWTIME", "POWS"],
  parameter: ["S11", "S21", "S12", "S22"],
  format: ["LOGM", "PHAS", "DELA", "SMIC", "POLA", "LINM", "SWR", "REAL", "IMAG"],
} as const;
type Chosen = { -readonly [Group in keyof typeof CHOICES]: (typeof CHOICES)[Group][number] };

/** The settings that coupled channels have in common. */
interface Stimulus extends Pick<Chosen, "sweepType" | "trigger"> {
  startHz: number;
  stopHz: number;
  cwHz: number;
  points: number;
  bandwidthHz: number;
  powerDbm: number;
  /** Zero for the fastest. */
  fixedSweepS: number;
}

interface Channel extends Pick<Chosen, "parameter" | "format"> {
  stimulus: Stimulus;
  averaging: boolean;
  averages: number;
  correcting: boolean;
  /** What its own calibration was made for. */
  calibrated: { parameter: string; sweepType: string; frequenciesHz: number[] } | null;
}

export interface Setting {
  query(): number | boolean;
  /** A switch takes 1 or 0, and a choice nothing. */
  kind: "value" | "switch" | "choice";
  set(value: number): void;
}

/** Everything that can be set from the analyzer's front panel. */
export class Panel {
  /** Plain data, so that a test can see whether it was handed back as it was found. */
  state: Pick<Chosen, "channel" | "form"> & {
    channels: Channel[];
    coupled: boolean;
    sourceOn: boolean;
    interpolating: boolean;
    /** Null while the range follows the power. */
    powerRange: number | null;
  };
  /** By mnemonic. */
  readonly settings: ReadonlyMap<string, Setting>;

  constructor(
    private readonly model: AnalyzerModel,
    private readonly lore: Lore,
    private readonly raise: (error: "calibrationRequired" | "correctionOff") => void,
  ) {
    this.state = this.presetState();
    this.settings = new Map([...this.values(), ...this.switches(), ...this.choices()]);
  }

  get channel(): Channel {
    return this.state.channels[CHOICES.channel.indexOf(this.state.channel)]!;
  }

  get stimulus(): Stimulus {
    return this.channel.stimulus;
  }

  /** Without retrace and band switching, as the analyzer itself reports it. */
  get sweepS(): number {
    return Math.max(this.stimulus.fixedSweepS, this.stimulus.points / this.stimulus.bandwidthHz);
  }

  frequenciesHz({ sweepType, startHz, stopHz, cwHz, points } = this.stimulus): number[] {
    if (sweepType === "LINFREQ") return evenGrid(startHz, stopHz, points);
    if (sweepType === "LISFREQ") return LISTED_HZ;
    if (sweepType !== "LOGFREQ") return evenGrid(cwHz, cwHz, points);
    return evenGrid(0, 1, points).map((share) => startHz * (stopHz / startHz) ** share);
  }

  preset(): void {
    this.state = this.presetState();
  }

  /** As if the operator had made a flawless calibration of the active channel, as it is set. */
  calibrate(): void {
    const { channel } = this;
    const { parameter, stimulus } = channel;
    const frequenciesHz = this.frequenciesHz();
    channel.calibrated = { parameter, sweepType: stimulus.sweepType, frequenciesHz };
    channel.correcting = true;
  }

  /** Takes a change into effect on the other channels and on the corrections. */
  settle(): void {
    for (const channel of this.state.channels) {
      if (this.state.coupled) channel.stimulus = { ...this.stimulus };
      if (!channel.correcting || this.canCorrect(channel)) continue;
      channel.correcting = false;
      this.raise("correctionOff");
    }
  }

  private presetState(): Panel["state"] {
    const { minHz, maxHz, presetPowerDbm } = this.model;
    const channels = CHOICES.parameter.map((parameter): Channel => ({
      parameter,
      format: "LOGM",
      averaging: false,
      averages: 16,
      correcting: false,
      calibrated: null,
      stimulus: {
        sweepType: "LINFREQ",
        trigger: "CONT",
        startHz: minHz,
        stopHz: maxHz,
        cwHz: 1e9,
        points: 201,
        bandwidthHz: 3000,
        powerDbm: presetPowerDbm,
        fixedSweepS: 0,
      },
    }));
    const switches = { coupled: true, sourceOn: true, interpolating: false };
    return { channel: "CHAN1", form: "FORM4", channels, powerRange: null, ...switches };
  }

  private canCorrect({ calibrated, parameter, stimulus }: Channel): boolean {
    if (calibrated?.parameter !== parameter) return false;
    const [made, now] = [calibrated.frequenciesHz, this.frequenciesHz(stimulus)];
    if (calibrated.sweepType === stimulus.sweepType && made.join() === now.join()) return true;
    const interpolates = ["LINFREQ", "CWTIME", "POWS"].includes(stimulus.sweepType);
    return (
      this.state.interpolating && interpolates && now[0]! >= made[0]! && now.at(-1)! <= made.at(-1)!
    );
  }

  private fromList(list: readonly number[], asked: number): number {
    const above = list.find((value) => value >= asked) ?? list.at(-1)!;
    const below = list.findLast((value) => value <= asked) ?? above;
    return this.lore.roundsUp || above - asked < asked - below ? above : below;
  }

  private inBand(hz: number): number {
    return clamp(Math.round(hz), this.model.minHz, this.model.maxHz);
  }

  private setSpan(startHz: number, stopHz: number): void {
    Object.assign(this.stimulus, { startHz: this.inBand(startHz), stopHz: this.inBand(stopHz) });
  }

  private levelled(powerDbm: number): number {
    const { minPowerDbm, maxPowerDbm } = this.model;
    if (this.state.powerRange === null) return clamp(powerDbm, minPowerDbm, maxPowerDbm);
    const topDbm = maxPowerDbm - POWER_RANGE_STEP_DB * this.state.powerRange;
    return clamp(powerDbm, topDbm - POWER_RANGE_WIDTH_DB, topDbm);
  }

  /** A value out of range is moved to a legal one, and no error tells of it. */
  private values(): [string, Setting][] {
    const value = (query: () => number, set: Setting["set"]): Setting => ({
      kind: "value",
      query,
      set,
    });
    const field = (
      key: Exclude<keyof Stimulus, keyof Chosen>,
      legal: (asked: number) => number,
    ): Setting =>
      value(
        () => this.stimulus[key],
        (asked) => (this.stimulus[key] = legal(asked)),
      );
    const start = (): number => this.stimulus.startHz;
    const stop = (): number => this.stimulus.stopHz;
    const centre = (): number => (start() + stop()) / 2;
    const span = (): number => stop() - start();
    const around = (centreHz: number, spanHz: number): void => {
      const { minHz, maxHz } = this.model;
      const halfHz = clamp(spanHz / 2, 0, Math.min(centreHz - minHz, maxHz - centreHz));
      this.setSpan(centreHz - halfHz, centreHz + halfHz);
    };
    const isWide = this.model.wideBandwidths || this.lore.wideBandwidths;
    return Object.entries({
      STAR: value(start, (hz) => this.setSpan(hz, Math.max(hz, stop()))),
      STOP: value(stop, (hz) => this.setSpan(Math.min(hz, start()), hz)),
      CENT: value(centre, (hz) => around(this.inBand(hz), span())),
      SPAN: value(span, (hz) => around(centre(), hz)),
      CWFREQ: field("cwHz", (hz) => this.inBand(hz)),
      POIN: field("points", (count) => this.fromList(POINT_COUNTS, count)),
      IFBW: field("bandwidthHz", (hz) =>
        this.fromList(isWide ? WIDE_BANDWIDTHS_HZ : BANDWIDTHS_HZ, hz),
      ),
      POWE: field("powerDbm", (dbm) => this.levelled(dbm)),
      SWET: { ...field("fixedSweepS", (s) => clamp(s, 0, 86_400)), query: () => this.sweepS },
      AVERFACT: value(
        () => this.channel.averages,
        (count) => (this.channel.averages = clamp(Math.round(count), 1, 999)),
      ),
      POWR: value(
        () => 0,
        (range) => {
          if (this.state.powerRange !== null) this.state.powerRange = clamp(range, 0, 11);
          this.stimulus.powerDbm = this.levelled(this.stimulus.powerDbm);
        },
      ),
    });
  }

  private switches(): [string, Setting][] {
    const flag = <Key extends string>(owner: () => Record<Key, boolean>, key: Key): Setting => ({
      kind: "switch",
      query: () => owner()[key],
      set: (on) => (owner()[key] = on === 1),
    });
    return Object.entries({
      AVERO: flag(() => this.channel, "averaging"),
      SOUP: flag(() => this.state, "sourceOn"),
      COUC: flag(() => this.state, "coupled"),
      CORI: flag(() => this.state, "interpolating"),
      CORR: {
        ...flag(() => this.channel, "correcting"),
        set: (on: number) => {
          this.channel.correcting = on === 1 && this.canCorrect(this.channel);
          if (on === 1 && !this.channel.correcting) this.raise("calibrationRequired");
        },
      },
    });
  }

  private choices(): [string, Setting][] {
    const group = <Key extends keyof Chosen>(
      owner: () => Record<Key, string>,
      key: Key,
    ): [string, Setting][] =>
      CHOICES[key].map((name) => [
        name,
        { kind: "choice", query: () => owner()[key] === name, set: () => (owner()[key] = name) },
      ]);
    return [
      ...group(() => this.state, "channel"),
      ...group(() => this.state, "form"),
      ...group(() => this.stimulus, "trigger"),
      ...group(() => this.stimulus, "sweepType"),
      ...group(() => this.channel, "parameter"),
      ...group(() => this.channel, "format"),
    ];
  }
}
