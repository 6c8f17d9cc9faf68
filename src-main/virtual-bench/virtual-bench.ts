import type { Hookup, VirtualAntenna } from "../../shared/api/probe.ts";
import { messageOf } from "../../shared/errors.ts";
import type { Clock } from "../instruments/clock.ts";
import { LinkLostError } from "../instruments/errors.ts";
import type { Link, LinkEvents } from "../instruments/links/link.ts";
import { AnalyzerEmulator } from "./analyzer/analyzer.ts";
import { ANALYZER_MODELS, type AnalyzerModelName } from "./analyzer/models.ts";
import { BridgeEmulator, type BridgeKind, type BridgeSettings } from "./bridge.ts";
import { Cable } from "./cable.ts";
import type { AntennaTruth, BenchControls, BusyTime, Fault } from "./controls.ts";
import type { BusDevice } from "./devices.ts";
import { Faults, type Side } from "./faults.ts";
import { LIKELY_LORE, type Lore } from "./lore.ts";
import type { SolveAntenna } from "./range/antennas.ts";
import { ANTENNA_SIZE_M } from "./range/as-built.ts";
import { Range } from "./range/range.ts";
import { VIRTUAL_KIT } from "./range/test-set.ts";
import { TABLE_EMULATORS } from "./tables/list.ts";
import { Rotor } from "./tables/rotor.ts";
import type { TableSetup } from "./tables/table-emulator.ts";

export const BRIDGE_SOCKET = "bridge";
/** Node fires a longer timer at once. */
const LONGEST_TIMER_MS = 2 ** 31 - 1;

export interface BenchOptions extends Partial<Pick<TableSetup, "endless" | "grbl" | "gs232">> {
  analyzer?: AnalyzerModelName;
  gpib?: number;
  bridge?: BridgeKind;
  /** What an earlier user saved in the bridge. */
  bridgeSettings?: Partial<BridgeSettings>;
  lore?: Partial<Lore>;
  /** Of the noise. */
  seed?: number;
  degPerS?: number;
  /** Along every cable. */
  bytesPerS?: number;
}

const USUAL = {
  analyzer: "8722D",
  gpib: 16,
  bridge: "prologix",
  seed: 1,
  degPerS: 90,
  bytesPerS: 100_000,
  endless: false,
  grbl: "stays-on",
  gs232: 450,
} satisfies BenchOptions;

/** The emulated instruments, their cables and the range between them. */
export class VirtualBench implements BenchControls {
  readonly kit = VIRTUAL_KIT;
  readonly antennaSizeM = ANTENNA_SIZE_M;
  readonly gpib: number;
  readonly analyzer: AnalyzerEmulator;
  readonly bridge: BridgeEmulator;
  readonly rotor: Rotor;
  private readonly range: Range;
  private readonly faults: Faults;
  private readonly cables = new Map<string, Cable>();
  private readonly busTables = new Map<number, BusDevice>();
  private readonly timers = new Set<() => void>();

  constructor(
    readonly clock: Clock,
    solve: SolveAntenna,
    given: BenchOptions = {},
  ) {
    const options = { ...USUAL, ...given };
    const shared = { clock: this.stoppableClock(), lore: { ...LIKELY_LORE, ...options.lore } };
    this.gpib = options.gpib;
    this.rotor = new Rotor(shared.clock, options.degPerS);
    this.range = new Range(solve, () => this.rotor.angleDeg, options.seed);
    this.faults = new Faults(shared.clock, {
      cutCables: (side) => this.cablesOf(side).forEach((cable) => cable.cut("it was unplugged")),
      resetBridge: () => this.bridge.restart(),
      setStuck: (stuck) => this.rotor.setStuck(stuck),
      restartTables: () => this.restartTables(),
    });
    this.analyzer = new AnalyzerEmulator({
      ...shared,
      model: ANALYZER_MODELS[options.analyzer],
      range: this.range,
      onFailure: (error) =>
        this.cables.get(BRIDGE_SOCKET)!.cut(`its antenna cannot be solved: ${messageOf(error)}`),
    });
    this.bridge = new BridgeEmulator({
      ...shared,
      kind: options.bridge,
      saved: options.bridgeSettings,
      deviceAt: (address) => this.deviceAt(address),
      send: (bytes, address = this.gpib) =>
        this.reply(BRIDGE_SOCKET, address === this.gpib ? "analyzer" : "turntable", bytes),
    });
    this.cables.set(BRIDGE_SOCKET, new Cable(shared.clock, options.bytesPerS, this.bridge));

    const { endless, grbl, gs232 } = options;
    const setup = { ...shared, rotor: this.rotor, endless, grbl, gs232 };
    for (const [name, table] of Object.entries(TABLE_EMULATORS)) {
      if (table.bus === "gpib") {
        table.create(setup).forEach((device, address) => this.busTables.set(address, device));
      } else {
        const device = table.create(setup, (bytes) => this.reply(name, "turntable", bytes));
        this.cables.set(name, new Cable(shared.clock, options.bytesPerS, device));
      }
    }
  }

  get hookup(): Readonly<Hookup> {
    return this.range.hookup;
  }

  get tableAngleDeg(): number {
    return this.rotor.angleDeg;
  }

  get replies(): Readonly<Record<Side, number>> {
    return this.faults.replies;
  }

  get busy(): BusyTime {
    const cables = [...this.cables.values()];
    return {
      movingS: this.rotor.movingS,
      sweepingS: this.analyzer.sweepingS,
      transferringS: cables.reduce((sum, { transferringS }) => sum + transferringS, 0),
    };
  }

  async openLink(socket: string, events: LinkEvents): Promise<Link> {
    const cable = this.cables.get(socket);
    if (cable && !this.faults.unplugged[socket === BRIDGE_SOCKET ? "analyzer" : "turntable"])
      return cable.open(events);
    throw new LinkLostError(`The virtual ${socket} is not plugged in. Check its cable.`);
  }

  turnByHand(angleDeg: number): void {
    this.rotor.place(angleDeg);
  }

  arrange(change: Partial<Hookup>): void {
    const stated = Object.entries(change).filter(([, value]) => value !== undefined);
    this.range.hookup = { ...this.range.hookup, ...Object.fromEntries(stated) };
  }

  truth(antenna: VirtualAntenna, frequenciesHz: readonly number[]): Promise<AntennaTruth> {
    return this.clock.outside(this.range.truth(antenna, frequenciesHz));
  }

  inject(fault: Fault): void {
    this.faults.inject(fault);
  }

  repair(): void {
    this.faults.repair();
  }

  /** Once the last host has gone, it leaves no timer to hold up the end of the process. */
  switchOff(): void {
    const inUse = [...this.cables.values()].find(({ isOpen }) => isOpen);
    if (inUse) inUse.onFree = () => this.switchOff();
    else for (const cancel of this.timers) cancel();
  }

  private stoppableClock(): Clock {
    const { clock, timers } = this;
    return {
      nowMs: () => clock.nowMs(),
      outside: (work) => clock.outside(work),
      after(delayMs, call) {
        const stop = clock.after(Math.min(delayMs, LONGEST_TIMER_MS), () => {
          timers.delete(cancel);
          call();
        });
        const cancel = (): void => {
          if (timers.delete(cancel)) stop();
        };
        timers.add(cancel);
        return cancel;
      },
    };
  }

  private deviceAt(address: number): BusDevice | undefined {
    if (address === this.gpib) return this.analyzer;
    return this.faults.unplugged.turntable ? undefined : this.busTables.get(address);
  }

  private cablesOf(side: Side): Cable[] {
    return [...this.cables]
      .filter(([socket]) => (socket === BRIDGE_SOCKET) === (side === "analyzer"))
      .map(([, cable]) => cable);
  }

  private restartTables(): void {
    // Between two steps a motor falls onto one of them.
    this.rotor.place(Math.round(this.rotor.angleDeg * 10) / 10);
    for (const { device } of this.cablesOf("turntable")) device.restart();
    for (const device of this.busTables.values()) device.restart();
  }

  private reply(socket: string, side: Side, sent: string): void {
    const cable = this.cables.get(socket)!;
    if (!cable.isOpen) return;
    const { bytes, lateMs } = this.faults.pass(side, sent);
    cable.reply(bytes, lateMs);
  }
}
