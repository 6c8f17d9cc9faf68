import { fixed } from "../../../shared/compare/wording.ts";
import { abs, complex, fromSeries, type Complex } from "../../../shared/numerics/complex.ts";
import { amplitudeToDb } from "../../../shared/numerics/decibels.ts";
import {
  reflectionToImpedance,
  renormalise,
  standingWaveRatio,
} from "../../../shared/rf/reflection.ts";
import { paintSmithGrid, paintSweepEnds } from "../canvas/smith-grid.ts";
import type { SweepCurve } from "../props.ts";
import { show, showImpedance } from "./numbers.ts";
import { lookOf, provenanceOf, type Plot, type Track } from "./plot.ts";

/** The inductor or capacitor that has this reactance. */
function equivalentPart(reactanceOhm: number, frequencyHz: number): string {
  const omega = 2 * Math.PI * frequencyHz;
  return reactanceOhm >= 0
    ? show(reactanceOhm / omega, "H", 3)
    : show(-1 / (reactanceOhm * omega), "F", 3);
}

function showSwr(reflection: Complex): string {
  const swr = standingWaveRatio(abs(reflection));
  return `SWR ${Number.isFinite(swr) ? fixed(swr, 2) : "∞"}`;
}

export function smithPlot(curves: readonly SweepCurve[]): Plot {
  const referenceOhm = curves[0]?.sweep.referenceOhm ?? 50;
  const impedanceOf = (reflection: Complex): Complex =>
    reflectionToImpedance(reflection, referenceOhm);
  const tracks = curves.map((curve): Track => {
    const { sweep } = curve;
    const reflections = fromSeries(sweep.values).map((value) =>
      renormalise(value, sweep.referenceOhm, referenceOhm),
    );
    return {
      ...lookOf(curve),
      keys: sweep.frequenciesHz,
      xs: reflections.map(({ re }) => re),
      ys: reflections.map(({ im }) => im),
      values: reflections.map((reflection) => amplitudeToDb(abs(reflection))),
      read: (index) => {
        const impedance = impedanceOf(reflections[index]!);
        const part = equivalentPart(impedance.im, sweep.frequenciesHz[index]!);
        return `${showImpedance(impedance)} (${part}), ${showSwr(reflections[index]!)}`;
      },
    };
  });
  const mixed = curves.some(({ sweep }) => sweep.referenceOhm !== referenceOhm);
  return {
    margin: 2.4,
    tracks,
    key: { label: "Frequency", unit: "Hz" },
    valueUnit: "dB",
    best: "min",
    notes: mixed ? [`Every curve is referred to ${show(referenceOhm, "ohm")}.`] : [],
    under: (painter) => paintSmithGrid(painter, referenceOhm),
    over: paintSweepEnds,
    probe: (x, y) =>
      Math.hypot(x, y) < 1
        ? [showImpedance(impedanceOf(complex(x, y))), showSwr(complex(x, y))]
        : null,
    table: () => ({
      columns: [
        "curve",
        "provenance",
        "frequency_hz",
        "reflection_re",
        "reflection_im",
        "resistance_ohm",
        "reactance_ohm",
      ],
      rows: tracks.flatMap((track) =>
        track.keys.map((frequencyHz, index) => {
          const reflection = complex(track.xs[index]!, track.ys[index]!);
          const { re, im } = impedanceOf(reflection);
          const impedance = Number.isFinite(re + im) ? [re, im] : [null, null];
          const name = [track.label, provenanceOf(track)];
          return [...name, frequencyHz, reflection.re, reflection.im, ...impedance];
        }),
      ),
    }),
  };
}
