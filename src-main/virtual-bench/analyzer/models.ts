export interface AnalyzerModel {
  identity: string;
  options: string;
  minHz: number;
  maxHz: number;
  minPowerDbm: number;
  maxPowerDbm: number;
  presetPowerDbm: number;
  /** It has the 3700 and 6000 Hz bandwidths. */
  wideBandwidths: boolean;
}

const HP8722D: AnalyzerModel = {
  identity: "HEWLETT PACKARD,8722D,0,7.74",
  options: "",
  minHz: 50e6,
  maxHz: 40.05e9,
  minPowerDbm: -75,
  maxPowerDbm: -5,
  presetPowerDbm: -10,
  wideBandwidths: false,
};
const HP8720D: AnalyzerModel = {
  ...HP8722D,
  identity: "HEWLETT PACKARD,8720D,0,7.48",
  maxHz: 20.05e9,
  minPowerDbm: -70,
  maxPowerDbm: 5,
  presetPowerDbm: 5,
};
const HP8753D: AnalyzerModel = {
  ...HP8722D,
  identity: "HEWLETT PACKARD,8753D,0,6.14",
  minHz: 30e3,
  maxHz: 3e9,
  minPowerDbm: -85,
  maxPowerDbm: 10,
  presetPowerDbm: 0,
};

export const ANALYZER_MODELS = {
  "8722D": HP8722D,
  "8722ES": {
    ...HP8722D,
    identity: "HEWLETT PACKARD,8722ES,US00000001,7.74",
    wideBandwidths: true,
  },
  "8720D": HP8720D,
  "8719D": { ...HP8720D, identity: "HEWLETT PACKARD,8719D,0,7.48", maxHz: 13.51e9 },
  "8753D": HP8753D,
  "8753E": {
    ...HP8753D,
    identity: "HEWLETT PACKARD,8753E,0,7.10",
    options: "006",
    maxHz: 6e9,
    wideBandwidths: true,
  },
} satisfies Record<string, AnalyzerModel>;

export type AnalyzerModelName = keyof typeof ANALYZER_MODELS;
