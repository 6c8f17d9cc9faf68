import { unitVectors } from "../../shared/antenna/directions.ts";
import type { Sphere } from "../../shared/antenna/prediction.ts";
import { dot, times, type Vector } from "../../shared/numerics/vector.ts";
import {
  framed,
  INK,
  line,
  round,
  text,
  type Picture,
  type Spot,
} from "../../shared/plot/drawing.ts";
import { markup, type Markup } from "../../shared/plot/markup.ts";

const SIZE = 400;
const RADIUS = 150;
const RANGE_DB = 25;
const EYE = unitVectors({ thetaDeg: 65, phiDeg: 35 });
const AXES: [string, Vector][] = [
  ["x", [1.6, 0, 0]],
  ["y", [0, 1.3, 0]],
  ["z", [0, 0, 1.1]],
];

const project = (point: Vector): Spot => [
  SIZE / 2 + RADIUS * dot(point, EYE.phi),
  SIZE / 2 - 15 + RADIUS * dot(point, EYE.theta),
];

/** The pattern as a surface whose distance from the centre is its level in dB. */
export function spherePicture(sphere: Sphere, frame: Omit<Picture, "series">): Markup {
  const { thetasDeg, phisDeg, levelsDb, peak } = sphere;
  const shareAt = (row: number, column: number): number =>
    Math.max(0, 1 - (peak.levelDb - levelsDb[row]![column]!) / RANGE_DB);
  const pointAt = (row: number, column: number): Vector =>
    times(
      unitVectors({ thetaDeg: thetasDeg[row]!, phiDeg: phisDeg[column]! }).r,
      shareAt(row, column),
    );
  const facets = thetasDeg.slice(1).flatMap((_, row) =>
    phisDeg.slice(1).map((__, column) => {
      const corners = [
        pointAt(row, column),
        pointAt(row + 1, column),
        pointAt(row + 1, column + 1),
        pointAt(row, column + 1),
      ];
      const nearness = corners.reduce((sum, corner) => sum + dot(corner, EYE.r), 0);
      return { corners, nearness, share: shareAt(row, column) };
    }),
  );
  const surface = facets
    .toSorted((a, b) => a.nearness - b.nearness)
    .map(({ corners, share }) => {
      const outline = corners.map((corner) => project(corner).map(round).join(" ")).join("L");
      return markup`<path d="M${outline}Z" fill="hsl(203,75%,${Math.round(98 - 55 * share ** 2)}%)"/>`;
    });
  return framed({ ...frame, series: [], showLegend: false }, SIZE, SIZE, [
    AXES.map(([name, end]) => [
      line(project([0, 0, 0]), project(end), INK),
      text(project(times(end, 1.07)), "middle", name),
    ]),
    markup`<g stroke="#fff" stroke-width="0.4">${surface}</g>`,
    text(
      [SIZE / 2, SIZE - 10],
      "middle",
      `Peak ${peak.levelDb.toFixed(1)} dBi; the centre is ${RANGE_DB} dB below it`,
    ),
  ]);
}
