export interface HpModel {
  minHz: number;
  maxHz: number;
  minPowerDbm: number;
  maxPowerDbm: number;
  /** The highest power that is levelled at a frequency without any option, where that is known. */
  levelledDbm?(frequencyHz: number): number;
}

// Each is the widest that any version or option allows. Reading settings back finds the rest.
const MODELS: Record<string, HpModel> = {
  "8719": { minHz: 50e6, maxHz: 13.51e9, minPowerDbm: -75, maxPowerDbm: 10 },
  "8720": { minHz: 50e6, maxHz: 20.05e9, minPowerDbm: -75, maxPowerDbm: 10 },
  "8722": {
    minHz: 50e6,
    maxHz: 40.05e9,
    minPowerDbm: -80,
    maxPowerDbm: 0,
    levelledDbm: (frequencyHz) => (frequencyHz > 20.05e9 ? -10 : -5),
  },
  "8753": { minHz: 30e3, maxHz: 6e9, minPowerDbm: -85, maxPowerDbm: 20 },
};

export const POINT_COUNTS = [3, 11, 21, 26, 51, 101, 201, 401, 801, 1601];
/** Older models lack one or the other. */
export const DOUBTFUL_POINT_COUNTS = [21, 26];
const IF_BANDWIDTHS_HZ = [10, 30, 100, 300, 1000, 3000];

export interface HpIdentity extends HpModel {
  name: string;
  firmware: string;
  ifBandwidthsHz: number[];
  /** Others are not asked: an unknown query has locked up an 8719C. */
  tellsChannel: boolean;
}

/** Maker, model, a serial number or 0, and firmware. */
export const IDENTITY_FORM = /^[A-Z][ -+\--~]*(,[ -+\--~]+){3}$/i;

/** Null for an instrument of another family. */
export function recogniseHp(identity: string): HpIdentity | null {
  const [, type = "", , firmware = ""] = identity.split(",").map((field) => field.trim());
  const [, number = "", version = ""] = /^(\d{4})([A-Z]{1,2})$/i.exec(type) ?? [];
  const model = MODELS[number];
  if (!model) return null;
  const wider = /^E/i.test(version) ? [3700, 6000] : [];
  const minHz = number === "8753" && /^[ABC]$/i.test(version) ? 300e3 : model.minHz;
  return {
    ...model,
    minHz,
    name: `HP ${type}`,
    firmware,
    ifBandwidthsHz: [...IF_BANDWIDTHS_HZ, ...wider],
    tellsChannel: number !== "8753" && /^[DE]/i.test(version),
  };
}
