// The studies of the radiation pattern.
import { describeModel } from "../../shared/antenna/describe.ts";
import { FAMILIES } from "../../shared/antenna/pictures/families.ts";
import { figurePlot } from "../../shared/antenna/pictures/figure-plot.ts";
import { predict } from "../../shared/antenna/predict.ts";
import type { CutRequest } from "../../shared/antenna/prediction.ts";
import { runStudy } from "../../shared/antenna/study.ts";
import { evenGrid } from "../../shared/numerics/grids.ts";
import { cutFigures } from "../../shared/pattern/figures.ts";
import type { Markup } from "../../shared/plot/markup.ts";
import {
  antenna,
  ENGINES,
  markdownTable,
  QUARTERS,
  shown,
  solver,
  titled,
  WAVELENGTH_M,
  type Outcome,
} from "./common.ts";
import { spherePicture } from "./sphere-picture.ts";

const PLANES = ["E", "H"] as const;
const OBLIQUE = { fixed: "theta", angleDeg: 60 } as const;

export function patterns(): Outcome {
  const pictures: Record<string, Markup> = {};
  const rows = (["One element", "Two elements"] as const).map((name, at) => {
    const values = { elements: at + 1 };
    for (const plane of PLANES) {
      const members = ENGINES.map(({ method, label }) => ({
        label,
        prediction: predict(solver, antenna("curved-dipole", method, values), {
          cuts: [{ plane }],
        }),
      }));
      pictures[`pattern-${at + 1}-${plane.toLowerCase()}`] = FAMILIES.pattern.draw(
        members,
        titled(`${name}, ${plane}-plane`),
      );
    }
    const model = antenna("curved-dipole", "full-wave", values);
    const cuts = (["co", "cross"] as const).map((polarisation) => ({
      plane: OBLIQUE,
      polarisation,
    }));
    const prediction = predict(solver, model, { cuts, radiation: true });
    const [co, cross] = prediction.pattern!.cuts.map(({ levelsDb }) => Math.max(...levelsDb));
    if (at === 0) {
      pictures["cross-polar"] = FAMILIES.pattern.draw(
        [{ label: "Full-wave", prediction }],
        titled("One element, 30° off the E-plane"),
      );
    }
    const { crossPolarDb } = prediction.radiation!;
    return [
      name,
      crossPolarDb === null ? "nil" : shown(crossPolarDb, 1, " dB"),
      shown(cross! - co!, 1, " dB"),
      ["−25 dB", "−20 dB"][at]!,
      shown((2 * describeModel(model).largestDimensionM ** 2) / WAVELENGTH_M, 2, " m"),
    ];
  });
  const header = [
    "Cross-polar level",
    "Full-wave, E and H",
    "Full-wave, theta = 60°",
    "Published, measured",
    "Far field, 2D²/λ",
  ];
  return { title: "Patterns", table: markdownTable(header, rows), pictures };
}

export function spacing(): Outcome {
  const pictures: Record<string, Markup> = {};
  const pairs = ENGINES.map(({ method, label, tag }) => {
    const pair = (wavelengths: number) =>
      antenna("curved-dipole", method, { elements: 2, spacing: wavelengths * WAVELENGTH_M });
    for (const plane of PLANES) {
      const members = QUARTERS.map((wavelengths) => ({
        label: `${wavelengths} λ`,
        prediction: predict(solver, pair(wavelengths), { cuts: [{ plane }] }),
      }));
      pictures[`spacing-${plane.toLowerCase()}-${tag}`] = FAMILIES.pattern.draw(
        members,
        titled(`${label}, ${plane}-plane`),
      );
    }
    const values = evenGrid(0.25, 1, 13).map((wavelengths) => wavelengths * WAVELENGTH_M);
    const vary = [{ name: "spacing", values }];
    return {
      label,
      study: runStudy(solver, { model: pair(0.5), vary, predict: {}, rematch: false }),
    };
  });
  pictures["spacing-front-to-back"] = figurePlot(
    "frontToBackDb",
    pairs,
    titled("Two elements at 470 MHz", 440),
  );

  const cuts: CutRequest[] = [{ plane: "H" }];
  const model = antenna("curved-dipole", "full-wave", { elements: 2 });
  const coupled = predict(solver, model, { cuts, arrayFactor: true, sphereStepDeg: 7.5 });
  pictures["array-factor"] = FAMILIES.pattern.draw(
    [
      { label: "Full-wave, coupled", prediction: coupled },
      {
        label: "One element × array factor",
        style: "dashed",
        prediction: { ...coupled, pattern: coupled.arrayFactor },
      },
    ],
    titled("Two elements 0.5 λ apart, H-plane"),
  );
  pictures.sphere = spherePicture(coupled.sphere!, titled("Two elements, full-wave"));

  const rows = QUARTERS.map((wavelengths, at) => {
    const figures = pairs.map(({ study }) => study.steps[4 * at]!.figures);
    const { arrayFactor } = predict(
      solver,
      { ...model, values: { elements: 2, spacing: wavelengths * WAVELENGTH_M } },
      { cuts: [{ plane: "H", anglesDeg: [90] }], arrayFactor: true },
    );
    return [
      `${wavelengths} λ`,
      ...figures.map(
        ({ gainDbi, frontToBackDb }) =>
          `${shown(gainDbi, 2, " dBi")}; ${shown(frontToBackDb, 1, " dB")}`,
      ),
      shown(arrayFactor!.cuts[0]!.levelsDb[0], 2, " dBi"),
    ];
  });
  const header = [
    "Spacing",
    ...ENGINES.map(({ label }) => `${label}: gain; F/B`),
    "Array-factor estimate",
  ];
  return { title: "Spacing", table: markdownTable(header, rows), pictures };
}

export function mast(): Outcome {
  const members = [1, 2].map((elements) => ({
    label: `${elements} on each panel`,
    prediction: predict(solver, antenna("curved-dipole-mast", "full-wave", { elements }), {
      cuts: [{ plane: "E" }],
    }),
  }));
  const rows = members.map(({ label, prediction }) => {
    const cut = prediction.pattern!.cuts[0]!;
    const [peakDb, lowestDb] = [cutFigures(cut).peakDb, Math.min(...cut.levelsDb)];
    return [
      label,
      shown(peakDb, 1, " dBi"),
      shown(lowestDb, 1, " dBi"),
      shown(peakDb - lowestDb, 1, " dB"),
    ];
  });
  return {
    title: "Three panels round a mast",
    table: markdownTable(["Elements", "Highest", "Lowest", "Ripple"], rows),
    pictures: {
      mast: FAMILIES.pattern.draw(members, titled("Three panels in azimuth, full-wave")),
    },
  };
}
