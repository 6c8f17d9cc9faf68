import type { ReactElement } from "react";
import type { Prediction } from "../../../shared/antenna/prediction.ts";
import { fixed } from "../../../shared/compare/wording.ts";
import { interpolateSeries } from "../../../shared/numerics/grids.ts";
import { valueAt, type Complex, type ComplexSeries } from "../../../shared/numerics/complex.ts";
import { sweepFigures } from "../../../shared/rf/figures.ts";
import { show, showImpedance } from "../../charts/plots/numbers.ts";
import { Tiles } from "../../charts/tiles.tsx";

/** At the pattern's frequency. Null if that lies outside the sweep. */
export function atPatternHz(prediction: Prediction, series: ComplexSeries | null): Complex | null {
  const frequenciesHz = prediction.sweep?.frequenciesHz;
  const atHz = prediction.radiation?.frequencyHz;
  if (!series || !frequenciesHz || !atHz) return null;
  if (atHz < frequenciesHz[0]! || atHz > frequenciesHz.at(-1)!) return null;
  return valueAt(interpolateSeries(frequenciesHz, series, [atHz]), 0);
}

export function Headline({ prediction }: { prediction: Prediction | undefined }): ReactElement {
  const match = prediction?.sweep && sweepFigures(prediction.sweep);
  const radiation = prediction?.radiation;
  const impedance = prediction && atPatternHz(prediction, prediction.impedanceOhm);
  const text = <Value,>(
    value: Value | null | undefined,
    write: (value: Value) => string,
  ): string => (value === null || value === undefined ? "–" : write(value));
  const degrees = (value?: number | null): string => text(value, (deg) => `${fixed(deg, 0)}°`);
  return (
    <Tiles
      label="Predicted figures"
      tiles={[
        { label: "Best match", value: text(match?.resonanceHz, (hz) => show(hz, "Hz")) },
        { label: "−10 dB band", value: text(match?.band10Db?.widthHz, (hz) => show(hz, "Hz", 3)) },
        {
          label: radiation ? `Z at ${show(radiation.frequencyHz, "Hz")}` : "Impedance",
          value: text(impedance, showImpedance),
        },
        { label: "Forward gain", value: text(radiation?.gainDbi, (db) => show(db, "dBi")) },
        {
          label: "Front-to-back",
          value: text(radiation?.frontToBackDb, (db) => `${fixed(db, 1)} dB`),
        },
        {
          label: "Beam E × H",
          value: `${degrees(radiation?.beamwidthEDeg)} × ${degrees(radiation?.beamwidthHDeg)}`,
        },
      ]}
    />
  );
}
