import type { BenchAddresses } from "../../../shared/api/bench.ts";
import type { CheckStep } from "../../../shared/api/probe.ts";
import { CancelledError, UserError } from "../../../shared/errors.ts";
import { abs, fromSeries } from "../../../shared/numerics/complex.ts";
import { amplitudeToDb } from "../../../shared/numerics/decibels.ts";
import { hertz } from "../../../shared/words.ts";
import { parseAddress } from "../../instruments/address.ts";
import type { Analyzer } from "../../instruments/analyzer.ts";
import { ANALYZER_DRIVERS } from "../../instruments/analyzers/list.ts";
import { sleep, throwIfCancelled } from "../../instruments/clock.ts";
import { connectInstruments, type Instruments } from "../../instruments/connect.ts";
import { BRIDGE_BAUD } from "../../instruments/gpib/bridge.ts";
import type { Channel } from "../../instruments/links/channel.ts";
import { VIRTUAL_MARK } from "../../instruments/links/link.ts";
import { channelTo, type Wiring } from "../../instruments/links/open-channel.ts";
import { VIRTUAL_BRIDGE } from "../../instruments/ports.ts";
import type { Turntable } from "../../instruments/turntable.ts";
import { TURNTABLE_DRIVERS } from "../../instruments/turntables/list.ts";
import { describeBusEntry, scanBus, setUpBridge } from "./scan-bus.ts";

/** Within the band of every model, and quick at any bandwidth. */
const TRIAL_SPAN = { startHz: 400e6, stopHz: 540e6, points: 11 };
const STILL_FOR_MS = 300;

/** A step has failed, and has said why. Those after it would only fail in its wake. */
class StepFailed extends Error {}

const degrees = (angleDeg: number): string => `${Number(angleDeg.toFixed(2))}°`;

/** Tries instruments step by step. It never tells a table to turn. */
class Check {
  readonly steps: CheckStep[] = [];
  private instrument: CheckStep["instrument"] = "analyzer";

  constructor(
    private readonly wiring: Wiring,
    private readonly signal: AbortSignal,
    private readonly onStep: (steps: CheckStep[]) => void,
  ) {}

  async run(addresses: BenchAddresses): Promise<void> {
    for (const instrument of ["analyzer", "turntable"] as const) {
      const address = addresses[instrument];
      if (address === undefined) continue;
      this.instrument = instrument;
      const steps = instrument === "analyzer" ? this.analyzer(address) : this.turntable(address);
      await steps.catch((error: unknown) => {
        if (!(error instanceof StepFailed)) throw error;
      });
    }
  }

  private async analyzer(address: string): Promise<void> {
    const { endpoint, options } = await this.step(
      "Read the address",
      async () => parseAddress(address, ANALYZER_DRIVERS),
      () => address,
    );
    const serial = { baud: options.optional("baud") ?? BRIDGE_BAUD };
    const onPort = async <Result>(work: (channel: Channel) => Promise<Result>): Promise<Result> => {
      const channel = channelTo(endpoint ?? VIRTUAL_BRIDGE, serial, this.wiring);
      return work(channel).finally(() => channel.close());
    };
    await onPort(async (channel) => {
      const nothing = async (): Promise<void> => {};
      await this.step(
        "Open the port",
        () => channel.exchange(nothing, nothing),
        () => channel.name,
      );
      await this.step(
        "Set up the bridge",
        () => setUpBridge(channel),
        ({ version }) => version,
      );
    });

    const instruments = await this.step(
      "Identify the analyzer",
      () =>
        this.connect({ analyzer: address }).catch(async (error: unknown) => {
          if (error instanceof CancelledError || !(error instanceof UserError)) throw error;
          const entries = await onPort((channel) => scanBus(channel, this.signal));
          const bus = entries.map(describeBusEntry).join(" ") || "No GPIB address answers.";
          throw new UserError(`${error.message} ${bus}`);
        }),
      ({ analyzer }) => {
        const { name, firmware, minHz, maxHz, virtual } = analyzer!.info;
        return `${name}${virtual ? ` (${VIRTUAL_MARK})` : ""}, firmware ${firmware}, ${hertz(minHz)} to ${hertz(maxHz)}`;
      },
    );
    await this.using(instruments, () => this.sweep(instruments.analyzer!));
  }

  private async sweep(analyzer: Analyzer): Promise<void> {
    await this.step(
      "Set and read back",
      () => analyzer.configure({ parameter: "S11", span: TRIAL_SPAN }, this.signal),
      ({ span, powerDbm, ifBandwidthHz, corrected, warnings }) =>
        [
          `${hertz(span.startHz)} to ${hertz(span.stopHz)}, ${span.points} points, ${powerDbm} dBm, IF bandwidth ${hertz(ifBandwidthHz)}, its own correction ${corrected ? "on" : "off"}`,
          ...warnings,
        ].join(". "),
    );
    await this.step(
      "Sweep and transfer",
      () => analyzer.sweep(this.signal),
      ({ values, warnings }) => {
        const levelsDb = fromSeries(values).map((value) => amplitudeToDb(abs(value)));
        const [lowest, highest] = [Math.min(...levelsDb), Math.max(...levelsDb)];
        return [`S11 from ${lowest.toFixed(1)} dB to ${highest.toFixed(1)} dB`, ...warnings].join(
          ". ",
        );
      },
    );
  }

  private async turntable(address: string): Promise<void> {
    const { driver } = await this.step(
      "Read the address",
      async () => parseAddress(address, TURNTABLE_DRIVERS),
      ({ driver }) =>
        driver.name === "manual" ? "It is turned by hand, so there is nothing to try" : address,
    );
    if (driver.name === "manual") return;
    const instruments = await this.step(
      "Identify the controller",
      () => this.connect({ turntable: address }),
      ({ turntable }) => {
        const { name, identity, virtual } = turntable!.info;
        return `${name}: ${identity}${virtual && !identity.includes(VIRTUAL_MARK) ? ` (${VIRTUAL_MARK})` : ""}`;
      },
    );
    await this.using(instruments, () => this.readAngle(instruments.turntable!));
  }

  private async readAngle(table: Turntable): Promise<void> {
    await this.step(
      "Read the angle",
      async () => {
        const firstDeg = await table.readAngle();
        await sleep(this.wiring.clock, STILL_FOR_MS, this.signal);
        const secondDeg = await table.readAngle();
        if (Math.abs(secondDeg - firstDeg) <= table.info.toleranceDeg) return secondDeg;
        throw new UserError(
          `It read ${degrees(firstDeg)}, then ${degrees(secondDeg)}. If the table is turning, stop it; if not, check its sensor and cable.`,
        );
      },
      (angleDeg) =>
        `${degrees(angleDeg)}, in a travel of ${degrees(table.range.minDeg)} to ${degrees(table.range.maxDeg)}`,
    );
  }

  private connect(addresses: BenchAddresses): Promise<Instruments> {
    return connectInstruments(addresses, { ...this.wiring, signal: this.signal });
  }

  private async using(instruments: Instruments, work: () => Promise<void>): Promise<void> {
    const warnings = await work().then(
      () => instruments.close(),
      async (error: unknown) => {
        await instruments.close();
        throw error;
      },
    );
    const fine =
      this.instrument === "analyzer" ? "Its settings are as they were" : "It was not moved";
    this.record("Hand it back", warnings.length === 0, warnings.join(" ") || fine);
  }

  private async step<Result>(
    title: string,
    work: () => Promise<Result>,
    describe: (result: Result) => string,
  ): Promise<Result> {
    throwIfCancelled(this.signal);
    this.wiring.log.add(this.instrument, "note", title);
    try {
      const result = await work();
      this.record(title, true, describe(result));
      return result;
    } catch (error) {
      if (error instanceof CancelledError || !(error instanceof UserError)) throw error;
      this.record(title, false, error.message);
      throw new StepFailed();
    }
  }

  private record(title: string, ok: boolean, detail: string): void {
    this.steps.push({ instrument: this.instrument, title, ok, detail });
    this.onStep([...this.steps]);
  }
}

export async function checkInstruments(
  addresses: BenchAddresses,
  wiring: Wiring,
  signal: AbortSignal,
  onStep: (steps: CheckStep[]) => void = () => {},
): Promise<CheckStep[]> {
  const check = new Check(wiring, signal, onStep);
  await check.run(addresses);
  return check.steps;
}
