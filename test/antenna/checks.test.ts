import fc from "fast-check";
import { expect, test } from "vitest";
import { closestApproach, forEachClosePair } from "../../shared/antenna/checks/close-pairs.ts";
import { describeModel } from "../../shared/antenna/describe.ts";
import { between, distance } from "../../shared/numerics/vector.ts";
import { deck, figures } from "./support.ts";

const DIPOLE = "GW 1 11 0 0 -0.25 0 0 0.25 0.001";
const messages = (...parts: Parameters<typeof deck>) =>
  describeModel(deck(...parts)).issues.map(({ message }) => message);

test.each([
  ["too long", "GW 2 2 0.2 0 -0.25 0.2 0 0.25 0.001", /Segments of wire 2 .*line 4.* are too long/],
  ["too short", "GW 2 99 0.2 0 -0.1 0.2 0 0.1 0.01", /Segments of wire 2 .*line 4.* are too short/],
  ["too thick", "GW 2 5 0.5 0 -0.25 0.5 0 0.25 0.08", /radius of wire 2 .*line 4/],
  [
    "crossing",
    "GW 2 5 -0.2 0 0.1 0.2 0 0.1 0.001",
    /wire 1 .*line 3.* and wire 2 .*line 4.* overlap/,
  ],
  ["folded back", "GW 2 1 0 0 0.25 0 0.0005 0.22 0.001", /overlap: they leave one junction/],
  [
    "nearly touching",
    "GW 2 5 0 0 0.2505 0.2 0 0.2505 0.001",
    /An end of wire \d .* is 0.5 mm from wire \d .*not joined/,
  ],
  ["ending mid-segment", "GW 2 5 0 0 0.1 0.2 0 0.1 0.001", /An end of wire 2 .*from wire 1/],
])("a wire that is %s is named with its line", (_, wire, message) => {
  expect(messages([DIPOLE, wire])).toContainEqual(expect.stringMatching(message));
});

test("a source on nothing is named", () => {
  expect(messages([DIPOLE, "GW 2 1 0.2 0 0 0.2 0 0.02 0.001"], ["EX 0 2 1 0 1 0"])).toEqual([
    expect.stringMatching(/source on wire 2 .*joined to nothing/),
  ]);
});

test("a foot just above the ground is named", () => {
  expect(
    messages(["GW 1 11 0 0 0.002 0 0 0.25 0.001"], ["EX 0 1 2 0 1 0"], ["GE 1", "GN 1"]),
  ).toEqual([expect.stringMatching(/2 mm above the ground/)]);
});

test("a thick wire that meets thin ones at a junction is sound", () => {
  const radials = [1, -1].map((side, at) => `GW ${at + 2} 25 0 0 0 ${side * 0.25} 0 0 0.0005`);
  expect(messages(["GW 1 11 0 0 0 0 0 0.25 0.015", ...radials], ["EX 0 1 2 0 1 0"])).toEqual([]);
});

test("many faults of a kind give a few messages and a count, and reach the prediction", () => {
  const coarse = [1, 2, 3, 4, 5, 6].map(
    (at) => `GW ${at + 1} 2 ${at / 5} 0 -0.2 ${at / 5} 0 0.2 0.001`,
  );
  const { warnings } = figures(deck([DIPOLE, ...coarse]), 3e8);
  expect(warnings).toHaveLength(4);
  expect(warnings.at(-1)).toBe("There are 3 more places with segments that are too long.");
});

const coordinate = fc.integer({ min: -20, max: 20 });
const point = fc.tuple(coordinate, coordinate, coordinate);
const segment = fc
  .record({ start: point, end: point, radiusM: fc.constant(1), wire: fc.constant(0) })
  .filter(({ start, end }) => distance(start, end) > 0);

test("no two points of two segments are nearer than their closest approach", () => {
  const shares = Array.from({ length: 11 }, (_, at) => at / 10);
  fc.assert(
    fc.property(segment, segment, (a, b) => {
      const sampled = shares.flatMap((s) =>
        shares.map((t) => distance(between(a.start, a.end, s), between(b.start, b.end, t))),
      );
      return closestApproach(a, b).apartM <= Math.min(...sampled) + 1e-9;
    }),
  );
});

test("every pair within its margins is visited, once", () => {
  fc.assert(
    fc.property(fc.array(segment, { minLength: 2, maxLength: 30, size: "max" }), (segments) => {
      const visited: string[] = [];
      forEachClosePair(segments, Array(segments.length).fill(2), (a, b) =>
        visited.push(`${a} ${b}`),
      );
      const close = segments.flatMap((a, first) =>
        segments.flatMap((b, second) =>
          first < second && closestApproach(a, b).apartM < 4 ? `${first} ${second}` : [],
        ),
      );
      expect(visited).toEqual(expect.arrayContaining(close));
      expect(new Set(visited).size).toBe(visited.length);
    }),
    { numRuns: 30 },
  );
});
