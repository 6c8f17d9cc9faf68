import type { Beam } from "../../../../shared/antenna/model.ts";
import type { FigureKey, Published as Column } from "../../../../shared/api/compare.ts";
import type { Published, PublishedFigure } from "../../../../shared/api/model.ts";
import { formatCutPlane } from "../../../../shared/ranges.ts";

/** The figures that mean the same in a comparison's table. */
const SAME: Partial<Record<PublishedFigure["figure"], FigureKey>> = {
  resonanceHz: "resonanceHz",
  minS11Db: "depthDb",
  bandwidthHz: "bandwidth10DbHz",
  swr: "swr",
  gainDbi: "gainDbi",
  frontToBackDb: "frontToBackDb",
  crossPolarDb: "crossPolarDb",
  beamwidthEDeg: "beamwidthDeg",
  beamwidthHDeg: "beamwidthDeg",
};

/** What an antenna's author measured, as a column of the comparison. */
export function measuredByAuthor({ figures }: Published, beam: Beam): Column["figures"] {
  return figures.flatMap(({ figure, measured }) => {
    const key = SAME[figure];
    if (!key || measured === null) return [];
    const plane = figure === "beamwidthEDeg" ? beam.ePlane : beam.hPlane;
    return { key, value: measured, of: key === "beamwidthDeg" ? formatCutPlane(plane) : undefined };
  });
}
