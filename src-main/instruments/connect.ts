import type { BenchAddresses } from "../../shared/api/bench.ts";
import { parseAddress, type Address } from "./address.ts";
import type { Analyzer } from "./analyzer.ts";
import { Hp8722d } from "./analyzers/hp8722d.ts";
import { ANALYZER_DRIVERS } from "./analyzers/list.ts";
import { REAL_CLOCK, throwIfCancelled, type Clock } from "./clock.ts";
import { BRIDGE_BAUD } from "./gpib/bridge.ts";
import type { VirtualWiring } from "./links/link.ts";
import { Ports, VIRTUAL_BRIDGE } from "./ports.ts";
import type { Turntable } from "./turntable.ts";
import { connectTable } from "./turntables/connect-table.ts";
import { TURNTABLE_DRIVERS } from "./turntables/list.ts";
import { WireLog } from "./wire-log.ts";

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

const VIRTUAL_GPIB = 16;
/** The sweep time that the analyzer states leaves out retrace, band switching and processing. */
const SWEEP_MARGIN_MS = 30_000;
/** An emulator's first sweep waits for the solver. */
const EMULATED_SWEEP_MARGIN_MS = 120_000;
const NETWORK_BYTES_PER_S = 100_000;

async function connectAnalyzer(
  { endpoint, options }: Address<unknown>,
  ports: Ports,
): Promise<Hp8722d> {
  const gpib = options.optional("gpib") ?? VIRTUAL_GPIB;
  const baud = options.optional("baud") ?? BRIDGE_BAUD;
  const bridge = await ports.bridge(endpoint ?? VIRTUAL_BRIDGE, baud, gpib);
  return Hp8722d.connect(bridge, {
    gpib,
    verify: options.text("verify") === "1",
    bytesPerS: endpoint?.kind === "serial" ? baud / 10 : NETWORK_BYTES_PER_S,
    sweepMarginMs: bridge.virtual ? EMULATED_SWEEP_MARGIN_MS : SWEEP_MARGIN_MS,
  });
}

/** Opens and identifies the instruments. It moves nothing, and changes none of the analyzer's settings. */
export async function connectInstruments(
  addresses: BenchAddresses,
  { clock = REAL_CLOCK, log = new WireLog(), virtual, ask, signal }: ConnectOptions = {},
): Promise<Instruments> {
  const analyzerAddress =
    addresses.analyzer === undefined ? null : parseAddress(addresses.analyzer, ANALYZER_DRIVERS);
  const tableAddress =
    addresses.turntable === undefined ? null : parseAddress(addresses.turntable, TURNTABLE_DRIVERS);
  throwIfCancelled(signal);

  const ports = new Ports({ clock, log, virtual });
  const connected: { release(): Promise<string[]> }[] = [];
  let closing: Promise<string[]> | undefined;
  const close = (): Promise<string[]> =>
    (closing ??= Promise.all(connected.map((instrument) => instrument.release())).then(
      async (warnings) => {
        await ports.close();
        return warnings.flat();
      },
    ));
  const giveUp = (): void => void close();
  signal?.addEventListener("abort", giveUp);
  try {
    const analyzer = analyzerAddress && (await connectAnalyzer(analyzerAddress, ports));
    if (analyzer) connected.push(analyzer);
    const follower = analyzerAddress?.endpoint === null ? virtual : undefined;
    const turntable =
      tableAddress && (await connectTable(tableAddress, ports, { clock, ask, follower }));
    if (turntable) connected.push(turntable);
    throwIfCancelled(signal);
    return { analyzer, turntable, close };
  } catch (error) {
    await close();
    throwIfCancelled(signal);
    throw error;
  } finally {
    signal?.removeEventListener("abort", giveUp);
  }
}
