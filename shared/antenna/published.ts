// The thesis's figures, as it prints them. They are single numbers: none is ever drawn as a curve.
import type { Published, PublishedFigure } from "../api/model.ts";
import type { Unit } from "../units.ts";
import type { Model } from "./model.ts";
import { modelParameters } from "./parameters.ts";
import { THESIS_HZ } from "./templates/template.ts";

const THESIS =
  "S. Pimpol, A Wide Beam Array Antenna Using Shorted-End Curved Dipoles on a Reflector Plane, M.Eng. thesis, Suranaree University of Technology, 2007";

const CAVEAT =
  "These are for the thesis's own prototypes at 470 MHz. They do not follow from its stated geometry, and some disagree with each other.";

const NAMES = {
  beamwidthEDeg: ["E-plane beamwidth", "deg"],
  beamwidthHDeg: ["H-plane beamwidth", "deg"],
  gainDbi: ["Gain", "dB"],
  directivityDbi: ["Directivity", "dB"],
  frontToBackDb: ["Front-to-back ratio", "dB"],
  crossPolarDb: ["Cross-polar level", "dB"],
  connectorResistanceOhm: ["Resistance after matching", "ohm"],
  connectorReactanceOhm: ["Reactance after matching", "ohm"],
  s11Db: ["S11", "dB"],
  swr: ["SWR", ""],
  bandwidthHz: ["Bandwidth at −10 dB", "Hz"],
} as const satisfies Partial<Record<PublishedFigure["figure"], readonly [string, Unit]>>;

type Table = Partial<Record<keyof typeof NAMES, [measured: number | null, calculated?: number]>>;

function published(antenna: string, table: Table): Published {
  const figures = Object.entries(table).map(([key, [measured, calculated = null]]) => {
    const figure = key as keyof typeof NAMES;
    return { figure, label: NAMES[figure][0], unit: NAMES[figure][1], measured, calculated };
  });
  return { source: THESIS, antenna, figures, caveat: CAVEAT };
}

/** The measured front-to-back ratio is the stated back-lobe level, with its sign turned. */
export const PUBLISHED = {
  single: published("One curved dipole", {
    beamwidthEDeg: [130, 130],
    beamwidthHDeg: [120, 120],
    gainDbi: [5.8, 5.9],
    frontToBackDb: [20],
    crossPolarDb: [-25],
    connectorResistanceOhm: [53.248],
    connectorReactanceOhm: [-0.152],
    s11Db: [-29.539],
    swr: [1.0723],
    bandwidthHz: [0.0425 * THESIS_HZ],
  }),
  pair: published("Two curved dipoles", {
    beamwidthEDeg: [120, 120],
    beamwidthHDeg: [120, 130],
    gainDbi: [8.55, 8.59],
    directivityDbi: [null, 16.78],
    frontToBackDb: [15, 21.89],
    crossPolarDb: [-20],
    connectorResistanceOhm: [46.85],
    connectorReactanceOhm: [0.7852],
    s11Db: [-28.066],
    swr: [1.0746],
    bandwidthHz: [473.6e6 - 466.5e6],
  }),
  straight: published("Straight dipole on the plate", {
    beamwidthEDeg: [78, 78],
    beamwidthHDeg: [110, 100],
    gainDbi: [3.15, 3.297],
  }),
};

/** The thesis's figures for a model of one of its three antennas, at its frequency. */
export function publishedFigures(model: Model): Published | null {
  if (model.antenna.kind !== "template") return null;
  const parameters = modelParameters(model);
  const valueOf = (wanted: string): number | undefined =>
    parameters.find(({ name }) => name === wanted)?.value;
  if (valueOf("frequency") !== THESIS_HZ) return null;
  if (model.antenna.template === "dipole-over-plate") return PUBLISHED.straight;
  if (model.antenna.template !== "curved-dipole") return null;
  return [PUBLISHED.single, PUBLISHED.pair][valueOf("elements")! - 1] ?? null;
}
