// Figures from the literature, as a column of the comparisons' tables.
import type { Beam } from "../antenna/model.ts";
import type { Published } from "../api/compare.ts";
import type { Published as Literature, PublishedFigure } from "../api/model.ts";
import { formatCutPlane } from "../ranges.ts";
import type { FigureKey } from "./figure-keys.ts";
import type { Comparison } from "./results.ts";
import { listOf } from "./wording.ts";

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
export function measuredByAuthor({ figures }: Literature, beam: Beam): Published["figures"] {
  return figures.flatMap(({ figure, measured }) => {
    const key = SAME[figure];
    if (!key || measured === null) return [];
    const plane = figure === "beamwidthEDeg" ? beam.ePlane : beam.hPlane;
    return { key, value: measured, of: key === "beamwidthDeg" ? formatCutPlane(plane) : undefined };
  });
}

function answersTo(comparison: Comparison, name: string | undefined): boolean {
  const plane =
    comparison.kind === "cut" && comparison.plane ? formatCutPlane(comparison.plane) : [];
  return (
    name === undefined ||
    [comparison.title, comparison.measured.name, comparison.traceId, plane].flat().includes(name)
  );
}

export function withPublished(
  comparisons: Comparison[],
  published: Published | undefined,
): Comparison[] {
  if (!published) return comparisons;
  return comparisons.map((comparison) => ({
    ...comparison,
    figures: comparison.figures.map((row) => ({
      ...row,
      published:
        published.figures.findLast(({ key, of }) => key === row.key && answersTo(comparison, of))
          ?.value ?? null,
    })),
  }));
}

/** Names the published figures that no table has a row for. */
export function publishedWarnings(
  comparisons: Comparison[],
  published: Published | undefined,
): string[] {
  const left = (published?.figures ?? [])
    .filter(
      ({ key, of }) =>
        !comparisons.some(
          (one) => answersTo(one, of) && one.figures.some((row) => row.key === key),
        ),
    )
    .map(({ key, of }) => (of === undefined ? key : `${key} of "${of}"`));
  return left.length > 0 ? [`No compared curve has a row for the published ${listOf(left)}.`] : [];
}
