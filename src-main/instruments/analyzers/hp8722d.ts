import { messageOf } from "../../../shared/errors.ts";
import { toSeries, type Complex } from "../../../shared/numerics/complex.ts";
import { formatQuantity } from "../../../shared/units.ts";
import type {
  Analyzer,
  AnalyzerInfo,
  AnalyzerSettings,
  AnalyzerSweep,
  Stimulus,
} from "../analyzer.ts";
import { throwIfCancelled } from "../clock.ts";
import { InstrumentError, ReplyError } from "../errors.ts";
import type { Bridge } from "../gpib/bridge.ts";
import { GpibDevice } from "../gpib/gpib-device.ts";
import { retrying } from "../retry.ts";
import { BYTES_PER_POINT, HpCommands } from "./hp-commands.ts";
import { DOUBTFUL_POINT_COUNTS, POINT_COUNTS, recogniseHp, type HpIdentity } from "./hp-models.ts";
import {
  panelSchema,
  readLinearSweep,
  readOthersCorrected,
  readPanel,
  restorePanel,
  returnToChannel,
  type Panel,
} from "./hp-panel.ts";
import { applyReceiver, applySpan, checkStimulus, offeredBandwidthHz } from "./hp-stimulus.ts";
import { keptPoints, planSweep, tunedFrequenciesHz, type Segment } from "./sweep-plan.ts";

export interface HpOptions {
  gpib: number;
  /** Reads each trace twice. */
  verify: boolean;
  /** For the estimate of a transfer's time. */
  bytesPerS: number;
  /** Added to every sweep's deadline, for what the analyzer's own sweep time leaves out. */
  sweepMarginMs: number;
}

const ADVICE =
  "Check its power, the GPIB cable and its address (Local key; give another with ?gpib=N), and that it is in talker/listener mode.";
/** A cancelled sweep may run on. One no longer than this is waited for, to put the panel back. */
const AWAITED_SWEEP_MS = 30_000;
const RETRY_WITHIN_MS = 5000;
/** Two-port correction and a second channel each double the sweeps. */
const SWEEP_TIME_FACTOR = 4;
const USUAL_BANDWIDTH_HZ = 3000;
/** The commands and checks around one sweep. */
const CHATTER_BYTES = 400;

interface Setup {
  settings: AnalyzerSettings;
  /** With their ends as read back. */
  segments: Segment[];
  segmentMs: number;
}

/** The HP 8722D and its siblings. It never presets, and puts back what it changes. */
export class Hp8722d implements Analyzer {
  readonly info: AnalyzerInfo;
  private panel: Panel | null = null;
  private setup: Setup | null = null;
  /** The segment that the analyzer is known to be set to. */
  private applied: Segment | null = null;
  /** False after a failure, when a sweep may still be running or a reply waiting. */
  private inStep = true;

  private constructor(
    private readonly hp: HpCommands,
    private readonly model: HpIdentity,
    identity: string,
    private readonly options: HpOptions,
  ) {
    const { name, firmware, minHz, maxHz, minPowerDbm, maxPowerDbm, ifBandwidthsHz } = model;
    const { version, virtual } = hp.device.bridge;
    this.info = {
      name,
      identity,
      firmware,
      bridge: version,
      virtual,
      minHz,
      maxHz,
      pointCounts: [...POINT_COUNTS],
      ifBandwidthsHz,
      minPowerDbm,
      maxPowerDbm,
    };
  }

  static async connect(bridge: Bridge, options: HpOptions): Promise<Hp8722d> {
    const hp = new HpCommands(new GpibDevice(bridge, options.gpib, "The analyzer", ADVICE));
    try {
      return await retrying(hp.device.clock, RETRY_WITHIN_MS, async () => {
        const identity = await hp.identify();
        if ((await hp.device.ask("IDN?;", /./)) !== identity)
          throw hp.device.badReply("IDN?", identity);
        const model = recogniseHp(identity);
        if (model) return new Hp8722d(hp, model, identity, options);
        await hp.device.goToLocal();
        throw new InstrumentError(
          `GPIB address ${options.gpib} holds "${identity}", which is not an HP 8719, 8720, 8722 or 8753. Give the analyzer's address with ?gpib=N.`,
        );
      });
    } catch (error) {
      if (error instanceof ReplyError) hp.device.letGo();
      throw error;
    }
  }

  estimateSweepS({ span, averages = 1, ifBandwidthHz }: Omit<Stimulus, "parameter">): number {
    const bandwidthHz = ifBandwidthHz ?? this.panel?.ifBandwidthHz ?? USUAL_BANDWIDTH_HZ;
    return this.withTransferS(span.points, (averages * span.points) / bandwidthHz);
  }

  async configure(stimulus: Stimulus, signal?: AbortSignal): Promise<AnalyzerSettings> {
    checkStimulus(this.model, stimulus);
    return this.guarded(signal, async () => {
      this.setup = null;
      const panel = await this.rememberPanel();
      // What is in the queue by now is not about this stimulus.
      await this.hp.takeErrors();
      await this.hp.wasDisturbed();
      this.setup = await this.setUp(stimulus, panel);
      return this.setup.settings;
    });
  }

  async sweep(signal?: AbortSignal): Promise<AnalyzerSweep> {
    const { setup } = this;
    if (!setup) throw new Error("The analyzer must be configured before it sweeps.");
    return this.guarded(signal, async () => {
      const values: Complex[] = [];
      const errors: string[] = [];
      const timing = { expectedMs: setup.segmentMs, limitMs: this.sweepLimitMs() };
      for (const segment of setup.segments) {
        await this.prepare(setup.settings, segment);
        errors.push(...(await this.hp.sweep(setup.settings.averages, timing, signal)));
        const trace = await this.hp.readTrace(segment.points, this.options.verify);
        await this.checkUnchanged(setup.settings, segment);
        values.push(...keptPoints(segment, trace));
      }
      const { frequenciesHz } = setup.settings;
      return { frequenciesHz, values: toSeries(values), warnings: reported(errors) };
    });
  }

  panelToRestore(earlier?: unknown): unknown {
    const { panel, setup } = this;
    const saved = panelSchema.safeParse(earlier);
    if (saved.success && panel && setup && isStillSetUp(panel, setup)) this.panel = saved.data;
    return this.panel;
  }

  /** Puts the settings back and frees the keys. Gives warnings; never throws. */
  async release(): Promise<string[]> {
    const { hp, panel } = this;
    const sweepMs = this.setup?.segmentMs ?? 0;
    const awaitedMs = sweepMs <= AWAITED_SWEEP_MS ? sweepMs : 0;
    try {
      await retrying(hp.device.clock, RETRY_WITHIN_MS, async () => {
        if (panel) await this.guarded(undefined, () => restorePanel(hp, panel), awaitedMs);
        await hp.device.goToLocal();
      });
      return [];
    } catch (error) {
      hp.device.letGo();
      return [`The analyzer's settings may not be back as they were. ${messageOf(error)}`];
    }
  }

  private async guarded<Result>(
    signal: AbortSignal | undefined,
    work: () => Promise<Result>,
    sweepLeftMs = SWEEP_TIME_FACTOR * (this.setup?.segmentMs ?? 0),
  ): Promise<Result> {
    throwIfCancelled(signal);
    if (!this.inStep) {
      this.applied = null;
      await this.hp.identify(sweepLeftMs, signal);
      // Unanswered reads leave complaints of their own in the queue.
      await this.hp.takeErrors();
    }
    this.inStep = false;
    const result = await work();
    this.inStep = true;
    return result;
  }

  private async rememberPanel(): Promise<Panel> {
    this.panel ??= await readPanel(this.hp, this.model.tellsChannel);
    this.panel.othersCorrected ??= await readOthersCorrected(this.hp, this.panel);
    await returnToChannel(this.hp, this.panel);
    this.panel.linear ??= await readLinearSweep(this.hp);
    return this.panel;
  }

  private async setUp(stimulus: Stimulus, panel: Panel): Promise<Setup> {
    const { hp, model } = this;
    const { parameter, averages = 1, powerDbm = panel.linear!.powerDbm } = stimulus;
    const askedHz = stimulus.ifBandwidthHz;
    const ifBandwidthHz =
      askedHz === undefined ? panel.ifBandwidthHz : offeredBandwidthHz(model, askedHz);
    if (averages > 1) panel.averages ??= await hp.sureNumber("AVERFACT");
    const receiver = await applyReceiver(hp, { parameter, averages, powerDbm, ifBandwidthHz });
    const { segments, note } = await this.trySegments(stimulus);
    if (!panel.sourceOn) await hp.ensureState("SOUP", true, "SOUPON");
    const corrected = await hp.isOn("CORR");
    const segmentMs = 1000 * averages * (await hp.sureNumber("SWET"));

    const frequenciesHz = tunedFrequenciesHz(stimulus.span, segments);
    const span = {
      startHz: frequenciesHz[0]!,
      stopHz: frequenciesHz.at(-1)!,
      points: frequenciesHz.length,
    };
    const levelledDbm = model.levelledDbm?.(span.stopHz) ?? Infinity;
    const warnings = [
      (span.startHz !== stimulus.span.startHz || span.stopHz !== stimulus.span.stopHz) &&
        `The analyzer tuned to ${[...new Set([span.startHz, span.stopHz])].map((hz) => formatQuantity(hz, "Hz", 11)).join(" to ")}, the nearest it can.`,
      askedHz !== undefined &&
        askedHz !== receiver.ifBandwidthHz &&
        `The analyzer has no IF bandwidth of ${askedHz} Hz, so ${receiver.ifBandwidthHz} Hz is used.`,
      receiver.powerDbm > levelledDbm &&
        `Above ${levelledDbm} dBm the source may not be levelled here, unless it has option 007.`,
      !panel.sourceOn && "The analyzer's source was off. It is on until Boresight disconnects.",
      ...correctionWarnings(panel, corrected, segments),
      ...reported(await hp.takeErrors()),
    ].filter((warning) => warning !== false);

    const sweepS = segments.length * this.withTransferS(segments[0]!.points, segmentMs / 1000);
    const notes = note === null ? [] : [note];
    return {
      settings: {
        parameter,
        span,
        averages,
        ...receiver,
        frequenciesHz,
        corrected,
        sweepS,
        notes,
        warnings,
      },
      segments,
      segmentMs,
    };
  }

  /** Sets each segment once, to learn what the analyzer makes of it. */
  private async trySegments(
    stimulus: Stimulus,
  ): Promise<{ segments: Segment[]; note: string | null }> {
    const plan = planSweep(stimulus.span, this.info.pointCounts, this.model.maxHz);
    const segments: Segment[] = [];
    for (const segment of plan.segments) {
      const taken = await applySpan(this.hp, segment);
      if (taken.points !== segment.points) {
        if (!DOUBTFUL_POINT_COUNTS.includes(segment.points)) {
          throw new ReplyError(
            `Asked for ${segment.points} points, the analyzer took ${taken.points}. Look for a message on its screen.`,
          );
        }
        this.info.pointCounts = this.info.pointCounts.filter((count) => count !== segment.points);
        await this.hp.takeErrors();
        return this.trySegments(stimulus);
      }
      segments.push({ ...segment, ...taken });
    }
    this.applied = segments.at(-1)!;
    return { segments, note: plan.note };
  }

  private async prepare(settings: AnalyzerSettings, segment: Segment): Promise<void> {
    const { hp } = this;
    if (await hp.wasDisturbed()) this.applied = null;
    if (this.applied === segment) return;
    if (!this.applied) {
      await returnToChannel(hp, this.panel!);
      await applyReceiver(hp, settings);
      if (this.panel?.sourceOn === false) await hp.ensureState("SOUP", true, "SOUPON");
    }
    await applySpan(hp, segment);
    this.applied = segment;
  }

  /** A preset or a power cut leaves a trace that looks as good as any. */
  private async checkUnchanged(settings: AnalyzerSettings, segment: Segment): Promise<void> {
    const { hp } = this;
    if (
      (await hp.number("STOP")) !== segment.stopHz ||
      (await hp.number(settings.parameter)) !== 1
    ) {
      throw new ReplyError(
        "The analyzer's settings changed during the sweep. Leave its keys and power alone during a measurement.",
      );
    }
    const { corrected } = settings;
    if ((await hp.number("CORR")) === Number(corrected) || (await hp.isOn("CORR")) === corrected)
      return;
    throw new InstrumentError(
      `The analyzer's own correction was turned ${corrected ? "off" : "on"} during the measurement. Turn it ${corrected ? "on" : "off"} again, or start afresh.`,
    );
  }

  private withTransferS(points: number, sweepS: number): number {
    const { verify, bytesPerS } = this.options;
    return sweepS + ((verify ? 2 : 1) * BYTES_PER_POINT * points + CHATTER_BYTES) / bytesPerS;
  }

  private sweepLimitMs(): number {
    const { settings, segments, segmentMs } = this.setup!;
    const floorMs =
      settings.averages * (1000 * (segments[0]!.points / settings.ifBandwidthHz) + 250);
    return SWEEP_TIME_FACTOR * Math.max(segmentMs, floorMs) + this.options.sweepMarginMs;
  }
}

/** The panel is as a measurement with this set-up has it, and so was never handed back. */
function isStillSetUp({ held, parameter, linear }: Panel, { settings, segments }: Setup): boolean {
  const isFound = ({ startHz, stopHz, points }: Segment): boolean =>
    startHz === linear?.startHz && stopHz === linear.stopHz && points === linear.points;
  return held && parameter === settings.parameter && segments.some(isFound);
}

function reported(errors: string[]): string[] {
  return [...new Set(errors)].map((error) => `The analyzer reports: ${error}.`);
}

function correctionWarnings(
  { corrected: wasOn, linear }: Panel,
  isOn: boolean,
  segments: Segment[],
): string[] {
  if (wasOn && !isOn) {
    return [
      "The analyzer's own correction does not hold for this measurement, so the data is uncorrected. Its calibration is kept, and turned on again afterwards.",
    ];
  }
  const wider = segments[0]!.startHz < linear!.startHz || segments.at(-1)!.stopHz > linear!.stopHz;
  return isOn && wider
    ? [
        "The analyzer interpolates its own correction, and this span reaches past the one it was set to. Check that its calibration covers it.",
      ]
    : [];
}
