import { indexOfMax, nearestIndex } from "../../../shared/numerics/grids.ts";
import { paintLimits } from "../canvas/annotations.ts";
import { paintColourBar, paintHeat } from "../canvas/heat.ts";
import type { HeatMapProps } from "../props.ts";
import { fitAxis } from "./axis.ts";
import { onTurn, reachDeg } from "./cut-samples.ts";
import { show } from "./numbers.ts";
import { levelName, turnStartDeg } from "./pattern-plot.ts";
import { provenanceOf, type Plot } from "./plot.ts";

type HeatContent = Omit<HeatMapProps, "title" | "empty" | "actions" | "onSelectHz">;

export function heatPlot(content: HeatContent): Plot & { frequenciesHz: number[] } {
  const { label, origin, rangeDb = 40, normalised = false, selectedHz } = content;
  const cuts = content.cuts
    .filter((cut) => cut.frequencyHz !== undefined && cut.anglesDeg.length > 0)
    .sort((a, b) => a.frequencyHz! - b.frequencyHz!);
  const frequenciesHz = cuts.map((cut) => cut.frequencyHz!);
  const peaksDb = cuts.map(({ levelsDb }) => levelsDb[indexOfMax(levelsDb)]!);
  const strongest = indexOfMax(peaksDb);
  const fromDeg = turnStartDeg(cuts[strongest]);
  const offsetDb = (row: number): number => (normalised ? peaksDb[row]! : 0);
  const topDb = Math.ceil((peaksDb[strongest] ?? 0) - (offsetDb(strongest) ?? 0));
  const level = levelName([content.scale], normalised);
  const rows = cuts.map((cut) => ({ ...onTurn(cut, fromDeg), within: reachDeg(cut.anglesDeg) }));
  const halfRowHz = (frequenciesHz.at(-1)! - frequenciesHz[0]!) / (2 * (cuts.length - 1)) || 0;
  const ends = [frequenciesHz[0]! - halfRowHz, frequenciesHz.at(-1)! + halfRowHz];
  const y = fitAxis({ label: "Frequency", unit: "Hz" }, [ends], "tight");

  const rowAt = (frequencyHz: number): number =>
    frequencyHz < y.min || frequencyHz > y.max ? -1 : nearestIndex(frequenciesHz, frequencyHz);
  const cellAt = (row: number, angleDeg: number): { angleDeg: number; levelDb: number } | null => {
    const samples = rows[row];
    if (!samples || angleDeg < fromDeg || angleDeg > fromDeg + 360) return null;
    const { anglesDeg, levelsDb, within } = samples;
    const away = (index: number): number =>
      180 - Math.abs(180 - Math.abs(anglesDeg[index]! - angleDeg));
    let index = nearestIndex(anglesDeg, angleDeg);
    const otherEnd = index === 0 ? anglesDeg.length - 1 : 0;
    if (away(otherEnd) < away(index)) index = otherEnd;
    if (away(index) > Math.max(within / 3, 0.5) + 1e-6) return null;
    return { angleDeg: anglesDeg[index]!, levelDb: levelsDb[index]! - offsetDb(row) };
  };

  return {
    frequenciesHz,
    axes: { x: { label: "Angle", unit: "deg", min: fromDeg, max: fromDeg + 360 }, y },
    margin: 6.8,
    tracks: [],
    subject: cuts.length > 0 ? { label, origin } : undefined,
    key: { label: "Angle", unit: "deg" },
    valueUnit: "dB",
    best: "max",
    notes: [],
    under: (painter) => {
      paintHeat(painter, rowAt, (row, angleDeg) => {
        const cell = cellAt(row, angleDeg);
        return cell ? 1 - (topDb - cell.levelDb) / rangeDb : NaN;
      });
      paintColourBar(painter, { ...level, min: topDb - rangeDb, max: topDb });
    },
    over: (painter) => {
      if (selectedHz === undefined) return;
      paintLimits(painter, [{ y: selectedHz, label: show(selectedHz, "Hz", 6) }], "#ffffff");
    },
    probe: (angleDeg, frequencyHz) => {
      const row = rowAt(frequencyHz);
      const cell = cellAt(row, angleDeg);
      if (!cell) return null;
      const place = `${show(frequenciesHz[row]!, "Hz", 6)}, ${show(cell.angleDeg, "deg")}`;
      return [place, show(cell.levelDb, level.unit)];
    },
    table: () => ({
      columns: ["curve", "provenance", "frequency_hz", "angle_deg", "level_db", "scale"],
      rows: cuts.flatMap((cut, row) =>
        cut.anglesDeg.map((angleDeg, index) => [
          label,
          provenanceOf({ origin }),
          cut.frequencyHz!,
          angleDeg,
          cut.levelsDb[index]! - offsetDb(row),
          normalised ? "normalised" : (content.scale ?? "relative"),
        ]),
      ),
    }),
  };
}
