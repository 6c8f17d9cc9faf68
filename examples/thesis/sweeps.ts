// The studies against frequency.
import { FAMILIES, type Member } from "../../shared/antenna/pictures/families.ts";
import { predict } from "../../shared/antenna/predict.ts";
import { THESIS_HZ } from "../../shared/antenna/templates/template.ts";
import { valueAt } from "../../shared/numerics/complex.ts";
import { nearestIndex } from "../../shared/numerics/grids.ts";
import { sweepFigures } from "../../shared/rf/figures.ts";
import {
  antenna,
  ENGINES,
  markdownTable,
  matched,
  ohms,
  QUARTERS,
  shown,
  solver,
  titled,
  WAVELENGTH_M,
  type Outcome,
} from "./common.ts";

const HALF_PAGE = 440;
const COUNTS = [
  { elements: 1, name: "one element", style: "solid" },
  { elements: 2, name: "two elements", style: "dashed" },
] as const;

export function length(): Outcome {
  const sweep = { startHz: 300e6, stopHz: 1000e6, points: 351 };
  const families = ENGINES.map(({ method }) =>
    QUARTERS.map((wavelengths) => {
      const model = antenna("curved-dipole", method, { length: wavelengths * WAVELENGTH_M });
      return {
        label: `${wavelengths} λ`,
        prediction: predict(solver, model, { sweep, currents: true }),
      };
    }),
  );
  const plots = {
    current: "current at 470 MHz",
    resistance: "resistance",
    reactance: "reactance",
    s11: "S11, unmatched",
  };
  const pictures = ENGINES.flatMap(({ label, tag }, engine) =>
    Object.entries(plots).map(([name, words]) => [
      `length-${name}-${tag}`,
      FAMILIES[name as keyof typeof plots].draw(
        families[engine]!,
        titled(`${label}: ${words}`, HALF_PAGE),
      ),
    ]),
  );
  const rows = QUARTERS.map((wavelengths, step) => [
    `${wavelengths} λ`,
    ...families.map((family) => {
      const { sweep: solved, impedanceOhm } = family[step]!.prediction;
      return ohms(valueAt(impedanceOhm!, nearestIndex(solved!.frequenciesHz, THESIS_HZ)));
    }),
  ]);
  const table = markdownTable(["Arc length", ...ENGINES.map(({ label }) => label)], rows);
  return { title: "Arc length", table, pictures: Object.fromEntries(pictures) };
}

/** One and two matched elements by each method. */
function prototypes(request: Parameters<typeof predict>[2]): Member[] {
  return ENGINES.flatMap(({ method, label }) =>
    COUNTS.map(({ elements, name, style }) => ({
      label: `${label}, ${name}`,
      style,
      prediction: predict(solver, matched(antenna("curved-dipole", method, { elements })), request),
    })),
  );
}

export function frequency(): Outcome {
  const members = prototypes({
    sweep: { startHz: 300e6, stopHz: 600e6, points: 61 },
    gainSweep: true,
  });
  const megahertz = [300, 400, 470, 540, 600];
  const rows = members.map(({ label, prediction: { gainSweep } }) => [
    label,
    ...megahertz.map((each) =>
      shown(gainSweep!.gainDbi[nearestIndex(gainSweep!.frequenciesHz, each * 1e6)], 1),
    ),
  ]);
  return {
    title: "Gain and directivity against frequency",
    table: markdownTable(["Gain, dBi", ...megahertz.map((each) => `${each} MHz`)], rows),
    pictures: {
      gain: FAMILIES.gain.draw(members, titled("Gain and directivity toward boresight")),
    },
  };
}

export function sweeps(): Outcome {
  const members = prototypes({ sweep: { startHz: 430e6, stopHz: 520e6, points: 361 } });
  const rows = members.map(({ label, prediction }) => {
    const { band10Db, band15Db, bandSwr2 } = sweepFigures(prediction.sweep!);
    return [label, ...[band10Db, band15Db, bandSwr2].map((band) => shown(band?.percent, 2, " %"))];
  });
  const published = [
    ["Published, measured, one element", "4.25 %", "3.2 %", "–"],
    ["Published, measured, two elements", "1.51 %, given as 2.47 %", "–", "–"],
  ];
  const plots = {
    s11: "S11",
    swr: "SWR",
    resistance: "Resistance",
    reactance: "Reactance",
    smith: "430 to 520 MHz",
  };
  const pictures = Object.entries(plots).map(([name, words]) => [
    `matched-${name}`,
    FAMILIES[name as keyof typeof plots].draw(members, titled(`${words}, matched`, HALF_PAGE)),
  ]);
  return {
    title: "The matched prototypes",
    table: markdownTable(["Bandwidth", "−10 dB", "−15 dB", "SWR 2"], [...rows, ...published]),
    pictures: Object.fromEntries(pictures),
  };
}
