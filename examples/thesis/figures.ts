// The studies whose results are single numbers.
import type { Model } from "../../shared/antenna/model.ts";
import { predict } from "../../shared/antenna/predict.ts";
import type { RadiationFigures } from "../../shared/antenna/prediction.ts";
import { PUBLISHED } from "../../shared/antenna/published.ts";
import { THESIS_HZ } from "../../shared/antenna/templates/template.ts";
import { abs, sub, valueAt, type Complex } from "../../shared/numerics/complex.ts";
import {
  antenna,
  ENGINES,
  markdownTable,
  ohms,
  shown,
  solver,
  WAVELENGTH_M,
  type Outcome,
} from "./common.ts";

function solved(model: Model): RadiationFigures & { impedanceOhm: Complex; segments: number } {
  const result = predict(solver, model, { sweep: [THESIS_HZ], radiation: true });
  const impedanceOhm = valueAt(result.terminalImpedanceOhm!, 0);
  return { ...result.radiation!, impedanceOhm, segments: result.segments };
}

const COMPARED = [
  ["gainDbi", "Gain, dBi", 2],
  ["beamwidthEDeg", "E-plane beamwidth, °", 0],
  ["beamwidthHDeg", "H-plane beamwidth, °", 0],
  ["frontToBackDb", "Front-to-back, dB", 1],
] as const;

export function sideBySide(): Outcome {
  const antennas = [
    ["One element", "curved-dipole", {}, PUBLISHED.single],
    ["Two elements", "curved-dipole", { elements: 2 }, PUBLISHED.pair],
    ["Straight dipole", "dipole-over-plate", {}, PUBLISHED.straight],
  ] as const;
  const rows = antennas.flatMap(([name, template, values, { figures }]) => {
    const results = ENGINES.map(({ method }) => solved(antenna(template, method, values)));
    return COMPARED.map(([figure, label, digits], row) => {
      const published = figures.find((each) => each.figure === figure);
      return [
        row === 0 ? name : "",
        label,
        ...results.map((result) => shown(result[figure], digits)),
        ...[published?.calculated, published?.measured].map((value) => String(value ?? "–")),
      ];
    });
  });
  const header = [
    "Antenna",
    "Figure",
    ...ENGINES.map(({ label }) => label),
    "Published, calculated",
    "Published, measured",
  ];
  return { title: "Three antennas side by side", table: markdownTable(header, rows) };
}

export function wireGrid(): Outcome {
  const row = (name: string, model: Model): string[] => {
    const { segments, impedanceOhm, gainDbi, beamwidthEDeg } = solved(model);
    const size = model.method === "cosine" ? "–" : String(segments);
    return [
      name,
      size,
      ohms(impedanceOhm),
      shown(gainDbi, 2, " dBi"),
      shown(beamwidthEDeg, 0, "°"),
    ];
  };
  const rows = [
    row("Full-wave", antenna("curved-dipole", "full-wave")),
    row("Full-wave, half the gap", antenna("curved-dipole", "full-wave", { gap: 0.00955 })),
    row("Full-wave, 4 mm tube", antenna("curved-dipole", "full-wave", { tube: 0.004 })),
    row("Full-wave, 38.2 mm tube", antenna("curved-dipole", "full-wave", { tube: 0.0382 })),
    ["Published, wire grid in SuperNEC", "1380", "693 + j145 Ω", "–", "about 100°"],
    row("Thesis formulation", antenna("curved-dipole", "cosine")),
    ["Published, own method", "–", "about 50 + j0 Ω", "5.9 dB", "130°"],
  ];
  const header = ["One bare element", "Segments", "Impedance", "Gain", "E-plane beamwidth"];
  return { title: "The bare element", table: markdownTable(header, rows) };
}

const YAGI_WAVELENGTHS = {
  reflector: 0.5,
  driven: 0.47,
  director: 0.406,
  reflectorSpacing: 0.25,
  spacing: 0.34,
  diameter: 0.006,
};

export function yagiCheck(): Outcome {
  const sizes = Object.entries(YAGI_WAVELENGTHS).map(([name, size]) => [name, size * WAVELENGTH_M]);
  const values = { elements: 15, ...Object.fromEntries(sizes) };
  const rows = ENGINES.map(({ method, label }) => {
    const { gainDbi, beamwidthEDeg, beamwidthHDeg } = solved(antenna("yagi", method, values));
    return [
      label,
      shown(gainDbi, 2, " dBi"),
      `${shown(beamwidthEDeg, 1, "°")} / ${shown(beamwidthHDeg, 1, "°")}`,
    ];
  });
  const header = ["15-element Yagi", "Gain", "Beamwidth E / H"];
  const table = markdownTable(header, [...rows, ["Published, calculated", "14.21 dB", "28.877°"]]);
  return { title: "The check on a Yagi", table };
}

export function convergence(): Outcome {
  const refinements = [1, 2, 3, 4, 5];
  const results = refinements.map((refinement) =>
    solved({ ...antenna("curved-dipole", "full-wave"), refinement }),
  );
  const rows = results.map(({ segments, impedanceOhm, gainDbi }, at) => {
    const moved = at === 0 ? null : abs(sub(impedanceOhm, results[at - 1]!.impedanceOhm));
    const percent = moved && (100 * moved) / abs(impedanceOhm);
    return [
      String(refinements[at]),
      String(segments),
      ohms(impedanceOhm, 1),
      shown(percent, 2, " %"),
      shown(gainDbi, 2, " dBi"),
    ];
  });
  const header = ["Refinement", "Segments", "Impedance", "Moved by", "Gain"];
  return { title: "Convergence with the gap fixed", table: markdownTable(header, rows) };
}
