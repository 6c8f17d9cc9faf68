// A solve costs by the frequency, and long curves hold far more points than a fit needs.
import { abs, fromSeries } from "../../numerics/complex.ts";
import { indexOfMin } from "../../numerics/grids.ts";
import type { Sweep } from "../../trace.ts";
import { thinnedIndices } from "../align/placement.ts";
import { largest } from "../statistics.ts";
import { pickPoints, pointsOf, type Subject } from "../subjects.ts";

const MAX_FITTED_POINTS = 2001;
const SEARCHED_POINTS = 201;
const LEAST_POINTS_IN_DIP = 10;

/** The points on which the answer is settled. The scores still use every one. */
export const thinnedToFit = (subject: Subject): Subject => thinned(subject, MAX_FITTED_POINTS);

/** The points on which the valley is looked for. A narrow dip keeps enough to show. */
export function thinnedToSearch(subject: Subject): Subject {
  const points = pointsOf(subject);
  const forDip =
    subject.kind === "sweep" ? (points * LEAST_POINTS_IN_DIP) / pointsInDip(subject.sweep) : 0;
  const wanted = Math.max(SEARCHED_POINTS, forDip);
  return points > 2 * wanted ? thinned(subject, wanted) : subject;
}

function pointsInDip({ values }: Sweep): number {
  const sizes = fromSeries(values).map(abs);
  const lowest = indexOfMin(sizes);
  const halfway = (sizes[lowest]! + largest(sizes)) / 2;
  let [low, high] = [lowest, lowest];
  while (sizes[low - 1]! < halfway) low--;
  while (sizes[high + 1]! < halfway) high++;
  return high - low + 1;
}

function thinned(subject: Subject, limit: number): Subject {
  if (pointsOf(subject) <= limit) return subject;
  const kept = thinnedIndices(pointsOf(subject), limit);
  if (subject.kind === "sweep") return { ...subject, sweep: pickPoints(subject.sweep, kept) };
  const pick = (values: number[]): number[] => kept.map((at) => values[at]!);
  const { cut } = subject;
  return {
    ...subject,
    cut: { ...cut, anglesDeg: pick(cut.anglesDeg), levelsDb: pick(cut.levelsDb) },
  };
}
