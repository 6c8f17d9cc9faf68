import { formatQuantity } from "../units.ts";
import { briefRange, rangeOf } from "./numbers.ts";
import { FREQUENCY_UNITS, READ_FLAGS, type FrequencyUnit } from "./options.ts";
import type { Reading } from "./reading.ts";

const FLAG = READ_FLAGS.frequencyUnit;
/** No network analyzer or antenna model reaches this, so the unit must be wrong. */
const IMPOSSIBLE_HZ = 1e15;
const USUAL_HZ = { lowest: 3e5, highest: 1.15e12 };
/** Bare numbers up to here are as likely GHz as MHz. */
const HIGHEST_BARE_GHZ = 110;

const hertzPer = (unit: FrequencyUnit): number => 1000 ** FREQUENCY_UNITS.indexOf(unit);

/** The first frequency unit that stands as a word in the text. */
export function frequencyUnitIn(text: string): FrequencyUnit | undefined {
  const [, found] = /(?:^|[^a-z]|freq(?:uency)?|^f)([kmgt]?hz)(?![a-z])/i.exec(text) ?? [];
  return FREQUENCY_UNITS.find((unit) => unit.toLowerCase() === found?.toLowerCase());
}

/** 2.45 GHz is 2450000000 Hz, which the bare product misses by a rounding error. */
export function inHertz(value: number, unit: FrequencyUnit): number {
  if (unit === "Hz") return value;
  const product = value * hertzPer(unit);
  const whole = Math.round(product);
  return Math.abs(product - whole) <= 4e-16 * product ? whole : product;
}

function guessUnit(reading: Reading, values: readonly number[], max: number): FrequencyUnit {
  const open = `The frequencies, ${briefRange(values)}, have no unit.`;
  if (max <= HIGHEST_BARE_GHZ)
    return reading.ask("frequencyUnit", open, ["GHz", "MHz", "kHz", "Hz"]);
  if (max > HIGHEST_BARE_GHZ * 1e3 && max < 1e6)
    return reading.ask("frequencyUnit", open, ["kHz", "Hz", "MHz"]);
  const unit = max >= 1e6 ? "Hz" : "MHz";
  reading.assume(`${open} By their size they were taken as ${unit}; ${FLAG} changes that.`);
  return unit;
}

function checkedUnit(
  reading: Reading,
  values: readonly number[],
  max: number,
  stated: FrequencyUnit,
): FrequencyUnit {
  const maxHz = max * hertzPer(stated);
  if (maxHz >= IMPOSSIBLE_HZ && stated !== "Hz" && max < USUAL_HZ.highest) {
    reading.warn(
      `The file says ${stated}, but its frequencies, ${briefRange(values)}, can only be Hz, and were read so. ${FLAG} changes that.`,
    );
    return "Hz";
  }
  if (max > 0 && (maxHz > USUAL_HZ.highest || maxHz < USUAL_HZ.lowest) && !reading.stamp) {
    reading.warn(
      `The file says ${stated}, so its frequencies end at ${formatQuantity(maxHz, "Hz")}, which is unusually ${maxHz < USUAL_HZ.lowest ? "low" : "high"}. If the unit is wrong, give ${FLAG}.`,
    );
  }
  return stated;
}

/** Frequencies in hertz, by the user's unit, the file's, or their size. */
export function toHertz(
  reading: Reading,
  values: readonly number[],
  stated: FrequencyUnit | undefined,
): number[] {
  const [, max] = rangeOf(values);
  const unit =
    reading.options.frequencyUnit ??
    (stated ? checkedUnit(reading, values, max, stated) : guessUnit(reading, values, max));
  return values.map((value) => inHertz(value, unit));
}
