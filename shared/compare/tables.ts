// Results as rows of text, for the terminal and the report alike. The first row is the head.
import { formatCutPlane } from "../ranges.ts";
import { ORIGIN_LABELS } from "../trace.ts";
import { counted } from "../words.ts";
import type { Comparison, FitResult, FittedParameter } from "./results.ts";
import { hertzRange } from "./subjects.ts";
import {
  describeAlignment,
  describeScores,
  formatDifference,
  formatFigure,
  formatWithError,
  quantity,
  signed,
} from "./wording.ts";

export const measuredLabel = ({ measured }: Comparison): string =>
  ORIGIN_LABELS[measured.provenance.origin];

/** Names the prediction by where it came from, and apart from a measurement of the same origin. */
export function predictedLabel({ measured, predicted }: Comparison): string {
  const { origin } = predicted.provenance;
  const isModel = origin === "simulated" && measured.provenance.origin !== origin;
  return isModel ? ORIGIN_LABELS[origin] : `Reference (${ORIGIN_LABELS[origin].toLowerCase()})`;
}

export function describeSubject(comparison: Comparison): string {
  if (comparison.kind === "sweep") {
    const { parameter, frequenciesHz } = comparison;
    return `${parameter}, ${hertzRange(frequenciesHz)}, ${counted(frequenciesHz.length, "point")}`;
  }
  const { plane, frequencyHz, anglesDeg } = comparison;
  const what = [
    "Cut",
    plane && formatCutPlane(plane),
    frequencyHz && `at ${quantity(frequencyHz, "Hz")}`,
  ];
  return `${what.filter(Boolean).join(" ")}, ${counted(anglesDeg.length, "angle")}`;
}

export const scoreRows = (comparison: Comparison): [string, string][] => [
  ["Alignment", describeAlignment(comparison)],
  ...describeScores(comparison),
];

/** Rows in which no column has a figure are left out. */
export function figureTable(
  after: Comparison,
  before: Comparison | undefined,
  publishedSource: string | null,
): string[][] {
  const hasPublished = after.figures.some(({ published }) => published !== null);
  const predictions = before
    ? ["Simulated, as drawn", "Simulated, fitted"]
    : [predictedLabel(after)];
  const head = ["Figure", measuredLabel(after), ...predictions, "Difference"];
  const rows = after.figures.flatMap((row, at) => {
    const values = [
      row.measured,
      ...(before ? [before.figures[at]!.predicted] : []),
      row.predicted,
    ];
    if (row.published === null && values.every((value) => value === null)) return [];
    const cell = (value: number | null): string =>
      formatFigure(value, row.unit) + (row.key === "gainDbi" && value !== null ? "i" : "");
    const published = row.published === null ? "" : cell(row.published);
    return [
      [row.label, ...values.map(cell), formatDifference(row), ...(hasPublished ? [published] : [])],
    ];
  });
  return [hasPublished ? [...head, `Published: ${publishedSource}`] : head, ...rows];
}

const STATUS_WORDS: Record<FittedParameter["status"], string> = {
  determined: "",
  "at-bound": "at its bound",
  "no-effect": "no effect",
  inseparable: "not separable",
  undetermined: "not determined",
  ambiguous: "one of several answers",
};

export function parameterTable({ parameters }: FitResult): string[][] {
  return [
    ["Parameter", "As drawn", "Fitted", "Change", "Bounds"],
    ...parameters.map(({ name, unit, start, value, stdError, min, max, status }) => [
      name,
      quantity(start, unit),
      stdError === null
        ? `${quantity(value, unit)} (${STATUS_WORDS[status]})`
        : formatWithError(value, stdError, unit),
      stdError === null ? "" : signed(formatWithError(value - start, stdError, unit)),
      `${quantity(min, unit, 4)} to ${quantity(max, unit, 4)}`,
    ]),
  ];
}
