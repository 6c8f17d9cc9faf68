import fc from "fast-check";
import { expect, test } from "vitest";
import { createPlainSolver } from "../../shared/mom/plain-solver.ts";
import { createSolver } from "../../shared/mom/solver.ts";
import type { Structure } from "../../shared/mom/structure.ts";
import { complex } from "../../shared/numerics/complex.ts";
import type { Vector } from "../../shared/numerics/vector.ts";
import {
  antenna,
  relativeError,
  arc,
  currentError,
  curvedDipole,
  imbalanceOf,
  moved,
  ONE_METRE_HZ,
  rod,
  type Run,
  volt,
} from "./antennas.ts";

/** Solves both ways, expects the same currents, and gives the work of the default path. */
function expectPlainCurrents(structure: Structure, hz = ONE_METRE_HZ) {
  const solver = createSolver();
  const field = solver.solve(structure, [hz]).field(0);
  expect(currentError(field, createPlainSolver().solve(structure, [hz]).field(0))).toBeLessThan(
    1e-4,
  );
  expect(imbalanceOf(field)).toBeLessThan(0.01);
  return solver.work;
}

const pair = (more: Partial<Structure> = {}, second = rod(0.5, 9, 1e-3, 0.1)) =>
  antenna([rod(0.5, 9, 1e-3, -0.1), second], [volt(4)], more);

test("two planes leave a quarter of the curved dipole's unknowns", () => {
  const whole = curvedDipole(15, 2);
  const work = expectPlainCurrents(whole, 470e6);
  const skewed = expectPlainCurrents(
    moved(whole, ([x, y, z]) => [x + 0.01 * y, y, z + 0.01 * y]),
    470e6,
  );
  expect([work.mirrorPlanes, skewed.mirrorPlanes]).toEqual([2, 0]);
  expect(work.unknowns / skewed.unknowns).toBeLessThan(0.28);
});

test("planes are found in any orientation and place", () => {
  const turn = ([x, y, z]: Vector): Vector => [0.6 * y + 0.8 * z + 3, 0.8 * y - 0.6 * z - 1, x + 2];
  expect(expectPlainCurrents(moved(moved(curvedDipole(14), turn), turn), 470e6).mirrorPlanes).toBe(
    2,
  );
  expect(expectPlainCurrents(antenna(arc(0.16, 1, 15, 1e-3), [volt(2)])).mirrorPlanes).toBe(1);
});

test("sources and lumped loads off the planes keep the symmetry", () => {
  const work = expectPlainCurrents(
    pair({
      sources: [volt(2), volt(16, { kind: "current", value: complex(0, 0.01) })],
      loads: [{ segments: [5], value: { kind: "impedance", impedanceOhm: complex(20, 90) } }],
    }),
  );
  expect(work.mirrorPlanes).toBe(2);
});

test.each<[string, Structure]>([
  ["radius", pair({}, rod(0.5, 9, 1.001e-3, 0.1))],
  ["length, by a part in 1e8", pair({}, rod(0.5 + 5e-9, 9, 1e-3, 0.1))],
  [
    "conductivity",
    pair({ loads: [{ segments: [3, 4, 5], value: { kind: "conductivity", siemensPerM: 1e3 } }] }),
  ],
])("a plane is lost when the two sides differ in %s", (_, structure) => {
  expect(expectPlainCurrents(structure).mirrorPlanes).toBe(1);
});

// Edges of a lattice, mirrored: they lie in the planes, cross them, and meet on them.
const edge = fc.record({
  from: fc.tuple(fc.nat(1), fc.nat(1), fc.nat(1)),
  axis: fc.nat(2),
  segments: fc.integer({ min: 1, max: 2 }),
  crosses: fc.boolean(),
});

test("any mirrored lattice, fed anywhere, has the plain path's currents", () => {
  const lattice = fc.record({
    edges: fc.array(edge, { minLength: 2, maxLength: 7 }),
    planes: fc.subarray([0, 1, 2], { minLength: 1 }),
    offsets: fc.tuple(fc.boolean(), fc.boolean(), fc.boolean()),
    feeds: fc.uniqueArray(fc.nat(1), { minLength: 1 }),
    hasGround: fc.boolean(),
    isLossy: fc.boolean(),
  });
  fc.assert(
    fc.property(lattice, ({ edges, planes, offsets, feeds, hasGround, isLossy }) => {
      const mirrors = planes.filter((axis) => !hasGround || axis < 2);
      const runs = new Map<string, Run>();
      for (const { from, axis, segments, crosses } of edges) {
        const start = from.map(
          (step, at) => step + (offsets[at] && !(hasGround && at === 2) ? 0.5 : 0),
        );
        if (crosses && start[axis] === 0.5) start[axis] = -0.5;
        const end = start.with(axis, start[axis]! + 1);
        let copies = hasGround && start[2] === 0 && axis !== 2 ? [] : [[start, end]];
        for (const plane of mirrors) {
          copies = [
            ...copies,
            ...copies.map((ends) => ends.map((point) => point.with(plane, 0 - point[plane]!))),
          ];
        }
        for (const ends of copies) {
          const [a, b] = ends.map(
            (point) => point.map((value) => 0.13 * value) as unknown as Vector,
          );
          runs.set(ends.map(String).sort().join(" "), [a!, b!, segments, 2e-3]);
        }
      }
      const structure = antenna([...runs.values()], [], {
        ground: hasGround ? "perfect" : "free-space",
      });
      const count = structure.segments.length;
      fc.pre(count > 1);
      structure.sources = feeds.map((feed) =>
        volt(feed * (count - 1), { value: complex(1, feed) }),
      );
      if (isLossy) {
        const value = { kind: "conductivity", siemensPerM: 300 } as const;
        structure.loads = [{ segments: [...structure.segments.keys()], value }];
      }
      expectPlainCurrents(structure);
    }),
    { numRuns: 150 },
  );
});

test("a direction's field is the same whether or not its opposite was asked first", () => {
  const solution = createSolver().solve(antenna(arc(0.2, 0.7, 9, 1e-3), [volt(2)]), [3e8]);
  const [first, second] = [solution.field(0), solution.field(0)];
  first.farField(50, 20);
  const [kept, fresh] = [first.farField(130, 200), second.farField(130, 200)];
  expect(relativeError(kept.theta, fresh.theta)).toBeLessThan(1e-9);
  expect(relativeError(kept.phi, fresh.phi)).toBeLessThan(1e-9);
});
