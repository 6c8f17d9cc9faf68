// Several predictions as one picture, with a curve for each.
import { abs, fromSeries } from "../../numerics/complex.ts";
import type { Axis } from "../../plot/axis.ts";
import type { Picture, Series } from "../../plot/drawing.ts";
import type { Markup } from "../../plot/markup.ts";
import { polarPlot } from "../../plot/polar.ts";
import { rectangularPlot } from "../../plot/rectangular.ts";
import { standingWaveRatio } from "../../rf/reflection.ts";
import { sweepLevelsDb } from "../../trace.ts";
import type { Prediction, PredictRequest } from "../prediction.ts";
import { smithPlot } from "../../plot/smith.ts";

export interface Member extends Pick<Series, "label" | "colour" | "style"> {
  prediction: Prediction;
}

interface Family {
  /** What the predictions must have been asked for. */
  needs: keyof Pick<PredictRequest, "sweep" | "gainSweep" | "cuts" | "currents">;
  draw(members: readonly Member[], frame: Omit<Picture, "series">): Markup;
}

const LOWEST_S11_DB = -40;

function overFrequency(
  valuesOf: (prediction: Prediction) => number[],
  axis: Axis,
  needs: Family["needs"] = "sweep",
): Family {
  return {
    needs,
    draw: (members, frame) =>
      rectangularPlot({
        ...frame,
        x: { label: "Frequency (MHz)" },
        y: axis,
        series: members.map(({ prediction, ...look }) => ({
          ...look,
          x: prediction.sweep!.frequenciesHz.map((hz) => hz / 1e6),
          y: valuesOf(prediction),
        })),
      }),
  };
}

export const FAMILIES = {
  s11: overFrequency(
    ({ sweep }) => sweepLevelsDb(sweep!).map((levelDb) => Math.max(levelDb, LOWEST_S11_DB)),
    { label: "S11 (dB)", max: 0 },
  ),
  swr: overFrequency(
    ({ sweep }) => fromSeries(sweep!.values).map((value) => standingWaveRatio(abs(value))),
    { label: "SWR", min: 1, max: 10 },
  ),
  resistance: overFrequency(({ impedanceOhm }) => impedanceOhm!.re, { label: "Resistance (Ω)" }),
  reactance: overFrequency(({ impedanceOhm }) => impedanceOhm!.im, { label: "Reactance (Ω)" }),
  gain: overFrequency(({ gainSweep }) => gainSweep!.gainDbi, { label: "Gain (dBi)" }, "gainSweep"),
  smith: {
    needs: "sweep",
    draw: (members, frame) =>
      smithPlot({
        ...frame,
        series: members.map(({ prediction: { sweep }, ...look }) => ({
          ...look,
          x: sweep!.values.re,
          y: sweep!.values.im,
        })),
      }),
  },
  pattern: {
    needs: "cuts",
    draw: (members, frame) =>
      polarPlot({
        ...frame,
        unit: "dBi",
        series: members.flatMap(({ prediction: { pattern }, label, ...look }) =>
          pattern!.cuts.map((cut, index) => ({
            style: index === 0 ? ("solid" as const) : ("dashed" as const),
            ...look,
            label: pattern!.cuts.length > 1 ? `${label}, ${cut.label}` : label,
            x: cut.anglesDeg,
            y: cut.levelsDb,
          })),
        ),
      }),
  },
  current: {
    needs: "currents",
    draw: (members, frame) =>
      rectangularPlot({
        ...frame,
        x: { label: "Distance from the feed (mm)" },
        y: { label: "Current for 1 W (mA, peak)", min: 0 },
        series: members.map(({ prediction: { currents }, ...look }) => ({
          ...look,
          x: currents!.driven.positionsM.map((positionM) => positionM * 1e3),
          y: fromSeries(currents!.driven.currentsA).map((currentA) => abs(currentA) * 1e3),
        })),
      }),
  },
} satisfies Record<string, Family>;

export type FamilyName = keyof typeof FAMILIES;
export const FAMILY_NAMES = Object.keys(FAMILIES) as FamilyName[];
