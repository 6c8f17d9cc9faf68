import { expect, test } from "vitest";
import { evenGrid } from "../../shared/numerics/grids.ts";
import {
  extremeIndex,
  nextExtremeIndex,
  placeMarkers,
  readDelta,
} from "../../src-renderer/charts/plots/markers.ts";
import { patternPlot } from "../../src-renderer/charts/plots/pattern-plot.ts";

test("the search passes over gaps", () => {
  expect(extremeIndex([NaN, 3, -2, NaN, 8], "min")).toBe(2);
  expect(extremeIndex([NaN, 3, -2, NaN, 8], "max")).toBe(4);
});

test("the next dip is the next real one, not the next ripple", () => {
  const dip = (index: number, at: number, depth: number) => -depth / (1 + ((index - at) / 5) ** 2);
  const values = evenGrid(0, 300, 301).map(
    (index) => dip(index, 60, 30) + dip(index, 200, 12) + 0.1 * (-1) ** (index + 1),
  );
  expect(nextExtremeIndex(values, 60, 1, "min")).toBe(200);
  expect(nextExtremeIndex(values, 200, -1, "min")).toBe(60);
  expect(nextExtremeIndex(values, 200, 1, "min")).toBe(200);
});

test("markers either side of 0° are a short way apart", () => {
  const anglesDeg = evenGrid(0, 350, 36);
  const cut = { label: "E", anglesDeg, levelsDb: anglesDeg.map((angle) => -angle / 100) };
  const plot = patternPlot({ shape: "polar", curves: [{ id: "e", label: "E", cut }] });
  const markers = [
    { number: 1, trackId: "e", key: -22 },
    { number: 2, trackId: "e", key: 10 },
    { number: 3, trackId: "deleted", key: 0 },
  ];
  const [first, second, third] = placeMarkers(markers, plot.tracks, true);
  expect(readDelta(plot, second!, first!)).toBe("Δ1: +30°, +3.30 dB");
  expect(third).toBeUndefined();
});
