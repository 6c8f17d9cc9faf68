// What `simulate` prints.
import { FIGURES, S11_FLOOR_DB, type FigureName } from "../../../shared/antenna/figures.ts";
import { METHOD_LABELS, type Model, type ModelOutline } from "../../../shared/antenna/model.ts";
import type { Prediction, RadiationFigures } from "../../../shared/antenna/prediction.ts";
import { describeFeed } from "../../../shared/antenna/provenance.ts";
import type { Convergence } from "../../../shared/api/model.ts";
import { valueAt, type Complex } from "../../../shared/numerics/complex.ts";
import { dbToAmplitude } from "../../../shared/numerics/decibels.ts";
import { cutFigures } from "../../../shared/pattern/figures.ts";
import { sweepFigures } from "../../../shared/rf/figures.ts";
import { standingWaveRatio } from "../../../shared/rf/reflection.ts";
import { sweepLevelsDb, type Cut, type Pattern, type Sweep } from "../../../shared/trace.ts";
import { formatQuantity } from "../../../shared/units.ts";
import { hertz } from "../../../shared/words.ts";
import { formatTable, print, printJson } from "../output.ts";

/** A longer sweep is printed thinned; files and JSON hold every point. */
const PRINTED_ROWS = 21;
const NONE = "–";
/** Rounded first, so that a tiny negative number does not read "-0.00". */
const withDecimals = (value: number, digits: number): string =>
  Number(value.toFixed(digits)).toFixed(digits);

const s11LevelsDb = (sweep: Sweep): number[] =>
  sweepLevelsDb(sweep).map((levelDb) => Math.max(levelDb, S11_FLOOR_DB));

function ohms({ re, im }: Complex): string {
  const reactance = Math.abs(im) < 1e-9 * Math.abs(re) ? 0 : im;
  const [resistive, reactive] = [re, Math.abs(reactance)].map((part) =>
    formatQuantity(part, "", 4),
  );
  return `${resistive} ${reactance < 0 ? "-" : "+"} j${reactive} Ω`;
}

const level = (valueDb: number | null, unit = "dB"): string =>
  valueDb === null ? NONE : `${withDecimals(valueDb, 2)} ${unit}`;
const degrees = (valueDeg: number | null): string =>
  valueDeg === null ? NONE : `${withDecimals(valueDeg, 1)}°`;

export function showFigure(figure: FigureName, value: number | null): string {
  if (value === null) return NONE;
  const { unit } = FIGURES[figure];
  if (figure === "efficiency") return `${withDecimals(100 * value, 1)} %`;
  if (unit === "dB") return level(value, figure.endsWith("Dbi") ? "dBi" : "dB");
  return unit === "deg" ? degrees(value) : formatQuantity(value, unit, unit === "Hz" ? 5 : 4);
}

export function headline(model: Model, segments?: number): string {
  const size = segments && model.method === "full-wave" ? `, ${segments} segments` : "";
  return `${model.name}: simulated. ${METHOD_LABELS[model.method]}${size}. Feed network: ${describeFeed(model)}.`;
}

export function printParameters({ parameters }: ModelOutline, json = false): void {
  if (json) return printJson({ parameters });
  if (parameters.length === 0) return print("This deck has no SY symbols, so no parameters.");
  const rows = parameters.map(({ name, value, unit, min, max, label, description }) => [
    name,
    formatQuantity(value, unit),
    `${formatQuantity(min, unit, 3)} to ${formatQuantity(max, unit, 3)}`,
    label === name || name.includes(".") ? description : `${label}. ${description}`,
  ]);
  print(formatTable([["Parameter", "Value", "Usual range", ""], ...rows]));
}

function sweepTable(
  model: Model,
  { sweep, impedanceOhm, terminalImpedanceOhm, gainSweep }: Prediction,
): string {
  const { frequenciesHz } = sweep!;
  const levelsDb = s11LevelsDb(sweep!);
  const hasFeed = model.feed.length > 0;
  const stride = Math.ceil((frequenciesHz.length - 1) / (PRINTED_ROWS - 1)) || 1;
  const shown = [...frequenciesHz.keys()].filter(
    (index) => index % stride === 0 || index === frequenciesHz.length - 1,
  );
  const rows = shown.map((index) => {
    const swr = standingWaveRatio(dbToAmplitude(levelsDb[index]!));
    return [
      hertz(frequenciesHz[index]!),
      ohms(valueAt(impedanceOhm!, index)),
      level(levelsDb[index]!),
      Number.isFinite(swr) ? swr.toFixed(2) : NONE,
      ...(hasFeed ? [ohms(valueAt(terminalImpedanceOhm!, index))] : []),
      ...(gainSweep ? [level(gainSweep.gainDbi[index]!, "dBi")] : []),
    ];
  });
  const header = ["Frequency", "Impedance", "S11", "SWR"];
  if (hasFeed) header.push("At the terminals");
  if (gainSweep) header.push("Gain");
  const thinned = stride > 1 ? `\n(${shown.length} of ${frequenciesHz.length} frequencies)` : "";
  return formatTable([header, ...rows]) + thinned;
}

function matchLine(sweep: Sweep): string {
  const { minDb, minHz, band10Db: band } = sweepFigures(sweep);
  const lowest = `Lowest S11: ${level(Math.max(minDb, S11_FLOOR_DB))} at ${hertz(minHz)}.`;
  if (!band) return lowest;
  if (band.percent === null) return `${lowest} The band below -10 dB runs off the sweep.`;
  const [low, high] = [band.lowHz!, band.highHz!].map((hz) => formatQuantity(hz, "Hz", 5));
  return `${lowest} Below -10 dB from ${low} to ${high} (${band.percent.toFixed(2)} %).`;
}

function radiationTable(
  { frequencyHz, crossPolarDb, ...figures }: RadiationFigures,
  { beam }: Prediction,
): string {
  const rows = (Object.keys(figures) as (keyof typeof figures)[]).map((figure) => [
    FIGURES[figure].label,
    showFigure(figure, figures[figure]),
  ]);
  const table = formatTable([...rows, ["Cross-polar level", level(crossPolarDb)]]);
  return `At ${hertz(frequencyHz)}, toward theta=${beam!.thetaDeg}, phi=${beam!.phiDeg}:\n${table}`;
}

function cutTable(pattern: Pattern, title: string): string {
  const rows = pattern.cuts.slice(0, PRINTED_ROWS).map((cut) => {
    const { peakDb, peakDeg, beamwidthDeg, frontToBackDb } = cutFigures(cut);
    const peak = `${level(peakDb, "dBi")} at ${degrees(peakDeg)}`;
    return [cut.label, hertz(cut.frequencyHz!), peak, degrees(beamwidthDeg), level(frontToBackDb)];
  });
  const more = pattern.cuts.length - rows.length;
  const table = formatTable([[title, "Frequency", "Peak", "Beamwidth", "Front-to-back"], ...rows]);
  return more > 0 ? `${table}\n(and ${more} more)` : table;
}

function convergenceTable({ frequencyHz, meshes, changes, summary }: Convergence): string {
  const rows = changes.map(({ figure, change, settled }) => [
    FIGURES[figure].label,
    ...meshes.map(({ figures }) => showFigure(figure, figures[figure])),
    showFigure(figure, change).replace("dBi", "dB"),
    settled ? "" : "moving",
  ]);
  const header = [
    `Convergence at ${hertz(frequencyHz)}`,
    ...meshes.map(({ refinement }) => `Refined ×${refinement}`),
    "Moved by",
  ];
  return `${formatTable([header, ...rows])}\n${summary}`;
}

export function printPrediction(
  model: Model,
  prediction: Prediction,
  convergence?: Convergence,
): void {
  const { sweep, radiation, pattern, arrayFactor, segments } = prediction;
  const blocks = [
    headline(model, segments),
    sweepTable(model, prediction),
    sweep!.frequenciesHz.length > 1 && matchLine(sweep!),
    radiation && radiationTable(radiation, prediction),
    pattern && cutTable(pattern, "Cut"),
    arrayFactor && cutTable(arrayFactor, "Array-factor estimate"),
    convergence && convergenceTable(convergence),
  ];
  print(blocks.filter(Boolean).join("\n\n"));
}

export function cutJson(cut: Cut): object {
  const { peakDb, peakDeg, beamwidthDeg, frontToBackDb } = cutFigures(cut);
  const { label, frequencyHz, plane, polarisation } = cut;
  return { label, frequencyHz, plane, polarisation, peakDb, peakDeg, beamwidthDeg, frontToBackDb };
}

function frequenciesJson({
  sweep,
  impedanceOhm,
  terminalImpedanceOhm,
  gainSweep,
}: Prediction): object[] {
  const levelsDb = s11LevelsDb(sweep!);
  return sweep!.frequenciesHz.map((hz, index) => ({
    hz,
    impedanceOhm: valueAt(impedanceOhm!, index),
    s11Db: levelsDb[index],
    terminalImpedanceOhm: valueAt(terminalImpedanceOhm!, index),
    gainDbi: gainSweep?.gainDbi[index],
    realisedGainDbi: gainSweep?.realisedGainDbi[index],
    directivityDbi: gainSweep?.directivityDbi[index],
  }));
}

export function predictionJson(
  model: Model,
  prediction: Prediction,
  convergence?: Convergence,
): object {
  const { segments, radiation, pattern, arrayFactor, beam, warnings } = prediction;
  return {
    origin: "simulated",
    model: model.name,
    method: model.method,
    segments,
    referenceOhm: model.referenceOhm,
    frequencies: frequenciesJson(prediction),
    radiation: radiation
      ? { ...radiation, thetaDeg: beam!.thetaDeg, phiDeg: beam!.phiDeg }
      : undefined,
    cuts: pattern?.cuts.map(cutJson),
    arrayFactor: arrayFactor?.cuts.map(cutJson),
    convergence,
    warnings,
  };
}
