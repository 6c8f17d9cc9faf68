import { UserError } from "../../../shared/errors.ts";
import { nearestIndex } from "../../../shared/numerics/grids.ts";
import type { FrequencySpan } from "../../../shared/ranges.ts";
import { formatQuantity } from "../../../shared/units.ts";
import type { Stimulus } from "../analyzer.ts";
import { InstrumentError } from "../errors.ts";
import type { HpCommands } from "./hp-commands.ts";
import type { HpIdentity } from "./hp-models.ts";

const MAX_AVERAGES = 999;
const POWER_TOLERANCE_DB = 0.051;
/** Older analyzers tune in steps of 100 kHz. */
const TUNING_TOLERANCE_HZ = 100e3;

const show = (frequencyHz: number): string => formatQuantity(frequencyHz, "Hz", 9);

/** Refuses what the model cannot do, before anything is sent. */
export function checkStimulus(model: HpIdentity, { span, powerDbm, averages = 1 }: Stimulus): void {
  const outside = [span.startHz, span.stopHz].find(
    (hz) => !(hz >= model.minHz && hz <= model.maxHz),
  );
  if (outside !== undefined) {
    const hint = outside < 1e4 ? ", with their unit: a bare number is in hertz" : "";
    throw new UserError(
      `${show(outside)} is outside the range of the ${model.name}, ${show(model.minHz)} to ${show(model.maxHz)}. Choose frequencies within it${hint}.`,
    );
  }
  const widthHz = span.stopHz - span.startHz;
  if (span.points === 1 ? widthHz !== 0 : widthHz < span.points - 1) {
    throw new UserError(
      `${span.points} points do not fit ${show(span.startHz)} to ${show(span.stopHz)}. A sweep rises, by at least 1 Hz a point; one frequency has one point.`,
    );
  }
  if (powerDbm !== undefined && !(powerDbm >= model.minPowerDbm && powerDbm <= model.maxPowerDbm)) {
    throw new UserError(
      `${powerDbm} dBm is outside the range of the ${model.name}. Choose a power from ${model.minPowerDbm} to ${model.maxPowerDbm} dBm.`,
    );
  }
  if (!Number.isInteger(averages) || averages < 1 || averages > MAX_AVERAGES) {
    throw new UserError(`The analyzer averages 1 to ${MAX_AVERAGES} sweeps, not ${averages}.`);
  }
}

/** A bandwidth that the model has. One that some firmware adds is tried as it is. */
export function offeredBandwidthHz({ ifBandwidthsHz }: HpIdentity, askedHz: number): number {
  if (askedHz === 3700 || askedHz === 6000) return askedHz;
  return ifBandwidthsHz[nearestIndex(ifBandwidthsHz.map(Math.log), Math.log(askedHz))]!;
}

/** Sets a span and gives it as read back, which the caller checks for the number of points. */
export async function applySpan(hp: HpCommands, span: FrequencySpan): Promise<FrequencySpan> {
  const [startHz, stopHz] = await hp.ensureSpan(Math.round(span.startHz), Math.round(span.stopHz));
  if (
    Math.max(Math.abs(startHz - span.startHz), Math.abs(stopHz - span.stopHz)) > TUNING_TOLERANCE_HZ
  ) {
    throw new InstrumentError(
      `Asked for ${show(span.startHz)} to ${show(span.stopHz)}, the analyzer took ${show(startHz)} to ${show(stopHz)}. Choose frequencies within its range.`,
    );
  }
  return { startHz, stopHz, points: await hp.ensure("POIN", span.points) };
}

/** Sets all but the span, and gives the power and bandwidth as read back. */
export async function applyReceiver(
  hp: HpCommands,
  wanted: Omit<Required<Stimulus>, "span">,
): Promise<{ powerDbm: number; ifBandwidthHz: number }> {
  await hp.send("HOLD");
  await hp.ensureState("LINFREQ", true);
  await hp.ensureState(wanted.parameter, true);
  const averaging = wanted.averages > 1;
  if (averaging && (await hp.ensure("AVERFACT", wanted.averages)) !== wanted.averages) {
    throw new InstrumentError(
      `The analyzer will not average ${wanted.averages} sweeps. Choose fewer.`,
    );
  }
  await hp.ensureState("AVERO", averaging, averaging ? "AVEROON" : "AVEROOFF");
  const powerDbm = await hp.ensure("POWE", Number(wanted.powerDbm.toFixed(2)));
  if (Math.abs(powerDbm - wanted.powerDbm) > POWER_TOLERANCE_DB) {
    throw new InstrumentError(
      `Asked for ${wanted.powerDbm} dBm, the analyzer took ${powerDbm} dBm. In its Power menu choose the range that holds ${wanted.powerDbm} dBm, or ask for another power.`,
    );
  }
  return { powerDbm, ifBandwidthHz: await hp.ensure("IFBW", wanted.ifBandwidthHz) };
}
