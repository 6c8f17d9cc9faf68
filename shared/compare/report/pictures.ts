import { TRACE_COLOURS } from "../../palette.ts";
import { roundStep } from "../../plot/axis.ts";
import type { Series } from "../../plot/drawing.ts";
import { markup, type Markup } from "../../plot/markup.ts";
import { polarPlot } from "../../plot/polar.ts";
import { rectangularPlot, type RectangularPicture } from "../../plot/rectangular.ts";
import { smithPlot } from "../../plot/smith.ts";
import { withoutCable } from "../../rf/cable.ts";
import { isReflection } from "../../trace.ts";
import type { Comparison, CutComparison, SweepComparison } from "../results.ts";
import { largest, smallest } from "../statistics.ts";
import { measuredLabel, predictedLabel } from "../tables.ts";

const [BLUE, RED, GREEN, PINK] = TRACE_COLOURS;
const GREY = "#6b7480";
const MAX_DOTS = 80;
const CUT_RANGE_DB = 40;
const PAGE_WIDTH = 820;
const SMITH_WIDTH = 300;

type Look = Pick<Series, "label" | "colour" | "style">;

/** Each prediction with its look: the one before the fit, if there was one, lies under the other. */
function predictions<Kind extends Comparison>(
  after: Kind,
  before: Kind | undefined,
): [Kind, Look][] {
  const last: Look = {
    label: before ? "Simulated, fitted" : predictedLabel(after),
    colour: RED,
    style: "dashed",
  };
  const first: Look = { label: "Simulated, as drawn", colour: GREY, style: "dotted" };
  return before
    ? [
        [before, first],
        [after, last],
      ]
    : [[after, last]];
}

/** After a fit, only what the fit left: on the scale of the earlier residual it would not show. */
function residualPlot(
  at: number[],
  residualDb: number[],
  { x, width }: Pick<RectangularPicture, "x" | "width">,
): Markup {
  const worstDb = Math.max(largest(residualDb.map(Math.abs)), 0.1);
  const step = roundStep(worstDb, 2);
  const reachDb = step * Math.ceil(worstDb / step);
  return rectangularPlot({
    title: "Residual: measured minus predicted",
    series: [{ label: "Residual", colour: RED, x: at, y: residualDb }],
    x,
    y: { label: "Residual, dB", min: -reachDb, max: reachDb, step },
    width,
    height: 140,
    showLegend: false,
  });
}

/** The phase, which the fit uses and the overlay cannot show. Null without one. */
function smithPicture(after: SweepComparison, all: [SweepComparison, Look][]): Markup | null {
  if (!after.values || !isReflection(after)) return null;
  const atAntenna = (one: SweepComparison, side: "measured" | "predicted", look: Look): Series => {
    const sweep = { ...one, ...one[side], values: one.values![side], hasPhase: true };
    const { re, im } = withoutCable(sweep, {
      ...one.alignment,
      delayS: one.alignment.delayS!,
    }).values;
    return { ...look, x: re, y: im };
  };
  return smithPlot({
    title: `${after.title}: Smith chart`,
    caption: "Impedance without the cable, Ω",
    referenceOhm: after.referenceOhm,
    series: [
      atAntenna(after, "measured", { label: measuredLabel(after), colour: BLUE }),
      ...all.map(([one, look]) => atAntenna(one, "predicted", look)),
    ],
    width: SMITH_WIDTH,
    showLegend: false,
  });
}

function sweepPictures(after: SweepComparison, before?: SweepComparison): Markup {
  const [unit, unitHz] = after.frequenciesHz.at(-1)! >= 3e9 ? ["GHz", 1e9] : ["MHz", 1e6];
  const xOf = ({ frequenciesHz }: SweepComparison): number[] =>
    frequenciesHz.map((hz) => hz / unitHz);
  const x = { label: `Frequency, ${unit}` };
  const all = predictions(after, before);
  const series: Series[] = [
    {
      label: measuredLabel(after),
      colour: BLUE,
      x: xOf(after),
      y: after.measuredDb,
      dots: after.measuredDb.length <= MAX_DOTS,
    },
    ...all.map(([one, look]) => ({ ...look, x: xOf(one), y: one.predictedDb })),
  ];
  const { floorDb } = after.scores;
  const lowestDb = smallest(
    [after.measuredDb, ...all.map(([one]) => one.predictedDb)].map(smallest),
  );
  const smith = smithPicture(after, all);
  const width = smith ? PAGE_WIDTH - SMITH_WIDTH : PAGE_WIDTH;
  const overlay = rectangularPlot({
    title: `${after.title}: overlay`,
    series,
    x,
    y: {
      label: after.parameter === "gain" ? "Gain, dBi" : `${after.parameter}, dB`,
      min: lowestDb < floorDb - 10 ? floorDb - 10 : undefined,
    },
    levels: [{ y: floorDb, label: "floor of the scores" }],
    width,
    height: 270,
  });
  const residual = residualPlot(xOf(after), after.residualDb, { x, width });
  return markup`<figure><div style="flex: ${width}">${overlay}${residual}</div>${smith && markup`<div style="flex: ${SMITH_WIDTH}">${smith}</div>`}</figure>`;
}

function cutPictures(after: CutComparison, before?: CutComparison): Markup {
  const isGain = after.scale !== "relative";
  const zeroDb = isGain ? 0 : after.measuredFigures.peakDb;
  const curve = (look: Look, anglesDeg: number[], levelsDb: number[]): Series => ({
    ...look,
    x: anglesDeg,
    y: levelsDb.map((levelDb) => levelDb - zeroDb),
  });
  const all = predictions(after, before);
  const series = [
    {
      ...curve({ label: measuredLabel(after), colour: BLUE }, after.anglesDeg, after.measuredDb),
      dots: after.anglesDeg.length <= MAX_DOTS,
    },
    ...all.map(([{ predictedCurve }, look]) =>
      curve(look, predictedCurve.anglesDeg, predictedCurve.levelsDb),
    ),
  ];
  const { measured, predicted } = after.crossPolar ?? {};
  if (measured)
    series.push(
      curve(
        { label: `${measuredLabel(after)}, cross-polar`, colour: GREEN },
        measured.anglesDeg,
        measured.levelsDb,
      ),
    );
  if (predicted)
    series.push(
      curve(
        { label: `${predictedLabel(after)}, cross-polar`, colour: PINK, style: "dashed" },
        predicted.anglesDeg,
        predicted.levelsDb,
      ),
    );

  const levelsDb = series.flatMap(({ y }) => y as number[]);
  const maxDb = 5 * Math.ceil((largest(levelsDb) - 0.5) / 5);
  const rangeDb = Math.min(CUT_RANGE_DB, 10 * Math.ceil((maxDb + 3 - smallest(levelsDb)) / 10));
  const unit = isGain ? "dBi" : "dB";
  const [min, max] = [after.anglesDeg[0]!, after.anglesDeg.at(-1)!];
  const x = {
    label: "Table angle, degrees",
    min,
    max,
    step: max - min >= 180 ? 60 * Math.ceil((max - min) / 400) : undefined,
  };
  const polar = polarPlot({
    title: `${after.title}: polar overlay`,
    series,
    maxDb,
    rangeDb,
    unit,
    width: 400,
  });
  const overlay = rectangularPlot({
    title: `${after.title}: overlay`,
    series,
    x,
    y: {
      label: isGain ? "Gain, dBi" : "Below the measured peak, dB",
      min: maxDb - rangeDb,
      max: maxDb + 2,
    },
    levels: [{ y: after.scores.floorDb - zeroDb, label: "floor" }],
    width: 400,
    height: 260,
    showLegend: false,
  });
  const residual = residualPlot(after.anglesDeg, after.residualDb, { x, width: 400 });
  return markup`<figure><div>${polar}</div><div>${overlay}${residual}</div></figure>`;
}

/** The overlay and the residual, with the same before the fit where there was one. */
export function picturesOf(after: Comparison, before?: Comparison): Markup {
  return after.kind === "sweep"
    ? sweepPictures(after, before?.kind === "sweep" ? before : undefined)
    : cutPictures(after, before?.kind === "cut" ? before : undefined);
}
