import {
  DISCONNECTED_BENCH,
  isVirtualAddress,
  type BenchAddresses,
  type BenchState,
} from "../../../shared/api/bench.ts";
import { CancelledError, messageOf, UserError } from "../../../shared/errors.ts";
import { Table } from "../../capture/table.ts";
import type { Analyzer } from "../../instruments/analyzer.ts";
import { REAL_CLOCK, type Clock } from "../../instruments/clock.ts";
import { connectInstruments, type Instruments } from "../../instruments/connect.ts";
import { WireLog } from "../../instruments/wire-log.ts";
import type { BenchControls } from "../../virtual-bench/controls.ts";
import type { WorkbenchContext } from "../context.ts";
import { createVirtualBench } from "../probe/virtual-bench.ts";

export const createClock = (): Clock => REAL_CLOCK;
export const createBench = (context: WorkbenchContext): Bench => new Bench(context);

interface Connection {
  addresses: BenchAddresses;
  instruments: Instruments;
  table: Table | null;
}

/** The connected instruments, and the state that the window shows of them. */
export class Bench {
  readonly log = new WireLog();
  readonly clock: Clock;
  private connection: Connection | undefined;
  private connecting: AbortController | undefined;
  private changing: Promise<unknown> = Promise.resolve();

  constructor(private readonly context: WorkbenchContext) {
    this.clock = context.service(createClock);
    context.onClose({
      halt: () => this.haltIfMoving(),
      release: () => this.disconnect(),
    });
  }

  get state(): BenchState {
    return this.context.state.current.bench;
  }

  get analyzer(): Analyzer {
    const analyzer = this.connection?.instruments.analyzer;
    if (analyzer) return analyzer;
    throw new UserError("No analyzer is connected. Connect one in the Bench view.");
  }

  get table(): Table {
    if (this.connection?.table) return this.connection.table;
    throw new UserError("No turntable is connected. Connect one in the Bench view.");
  }

  /** The bench whose cables we can move ourselves. */
  get virtual(): BenchControls | null {
    const isOurs = isVirtualAddress(this.connection?.addresses.analyzer);
    return isOurs ? this.context.service(createVirtualBench) : null;
  }

  update(change: Partial<BenchState> = {}): void {
    this.context.state.update({ bench: { ...this.state, ...this.instrumentStates(), ...change } });
  }

  /** Tells the window that the project's calibrations, kits, logs or scans have changed. */
  revise(): void {
    this.update({ revision: this.state.revision + 1 });
  }

  connect(addresses: BenchAddresses): Promise<void> {
    return this.replaceConnection(async (signal) => {
      const instruments = await connectInstruments(addresses, {
        clock: this.clock,
        log: this.log,
        virtual: this.context.service(createVirtualBench),
        ask: (message, askSignal) => this.context.ask(message, askSignal),
        signal,
      });
      const { turntable } = instruments;
      const table = turntable && new Table(turntable, addresses.turntable!, () => this.update());
      this.connection = { addresses, instruments, table };
      await this.refreshAngle();
    });
  }

  disconnect(): Promise<void> {
    return this.replaceConnection(async () => {});
  }

  /** Sends the stop at once, ahead of whatever is waiting. */
  async halt(): Promise<void> {
    try {
      await this.connection?.table?.driver.stop();
    } catch (error) {
      throw new UserError(
        `The table may not have stopped: use its own switch. ${messageOf(error)}`,
      );
    }
  }

  async haltIfMoving(): Promise<void> {
    this.connecting?.abort(new CancelledError());
    if (!this.connection?.table?.moving) return;
    await this.halt().catch((error) => this.context.notify("warning", messageOf(error)));
  }

  /** A table that does not answer shows no angle; the next move reports why. */
  async refreshAngle(): Promise<void> {
    const table = this.connection?.table;
    await table?.readAngle().catch(() => (table.angleDeg = null));
    this.update();
  }

  private replaceConnection(open: (signal: AbortSignal) => Promise<void>): Promise<void> {
    this.connecting?.abort(new CancelledError());
    const connecting = (this.connecting = new AbortController());
    this.update({ connecting: true });
    const replaced = this.changing
      .then(async () => {
        const old = this.connection;
        this.connection = undefined;
        for (const warning of (await old?.instruments.close()) ?? [])
          this.context.notify("warning", warning);
        await open(connecting.signal);
      })
      .finally(() => {
        if (this.connecting === connecting) this.connecting = undefined;
        this.update({ connecting: this.connecting !== undefined });
      });
    this.changing = replaced.catch(() => {});
    return replaced;
  }

  private instrumentStates(): Pick<BenchState, "analyzer" | "turntable" | "virtual"> {
    const { analyzer, turntable, virtual } = DISCONNECTED_BENCH;
    if (!this.connection) return { analyzer, turntable, virtual };
    const { addresses, instruments, table } = this.connection;
    const info = instruments.analyzer?.info;
    return {
      analyzer: info ? { ...info, address: addresses.analyzer! } : null,
      turntable: table && {
        address: table.address,
        name: table.driver.info.name,
        virtual: table.driver.info.virtual,
        angleDeg: table.angleDeg,
        moving: table.moving,
        resolutionDeg: table.driver.info.resolutionDeg,
        range: table.driver.range,
        limits: table.driver.limits,
      },
      virtual: Boolean(info?.virtual || table?.driver.info.virtual),
    };
  }
}
