import { expect, test } from "vitest";
import { checkConvergence } from "../../shared/antenna/converge.ts";
import { solveModel } from "../../shared/antenna/solve.ts";
import { buildStructure } from "../../shared/antenna/structure.ts";
import { deck, HZ, relativeError, solver, template } from "./support.ts";

test("with its gap fixed, the curved dipole's impedance converges as the mesh is halved", () => {
  const [coarse, fine, finest] = [1, 2, 4].map((refinement) => {
    const solved = solveModel(solver, template("curved-dipole"), [HZ], { refinement });
    expect(solved.structure.sources[0]!.gapM).toBe(0.0191);
    return solved.impedanceOhm(0);
  });
  const [first, second] = [relativeError(coarse!, fine!), relativeError(fine!, finest!)];
  expect(second).toBeLessThan(first / 2);
  expect(second).toBeLessThan(0.02);
});

test("a template's own mesh passes the check", () => {
  const { converged, meshes, reflectionChange, powerBalance } = checkConvergence(
    solver,
    template("dipole"),
  );
  expect(converged).toBe(true);
  expect(meshes.map(({ refinement }) => refinement)).toEqual([1, 2, 3]);
  expect(reflectionChange).toBeLessThan(0.01);
  expect(powerBalance).toBeCloseTo(1, 3);
});

test("a coarse deck fails it, and the figures that move are named", () => {
  const coarse = deck(["GW 1 3 0 0 -0.23 0 0 0.23 0.008"], ["EX 0 1 2 0 1 0"]);
  const { converged, summary, changes, meshes } = checkConvergence(solver, coarse);
  expect(converged).toBe(false);
  expect(summary).toMatch(/From 3 to 9 segments, these figures still move: .*Reactance/);
  const { change } = changes.find(({ figure }) => figure === "reactanceOhm")!;
  expect(change).toBe(meshes[2]!.figures.reactanceOhm! - meshes[0]!.figures.reactanceOhm!);
});

test("refining a deck keeps its gap and its loads", () => {
  const loads = [
    "LD 0 1 3 3 20 1e-8 2e-11",
    "LD 1 1 18 18 300 2e-8 1e-12",
    "LD 4 1 15 15 10 -30",
    "LD 5 1 0 0 1e6",
  ];
  const model = deck(["GW 1 21 0 0 -0.25 0 0 0.25 0.0001"], [...loads, "EX 0 1 11 0 1 0"]);
  expect(buildStructure(model, { refinement: 2 }).sources[0]!.gapM).toBeCloseTo(0.5 / 21, 12);
  const [own, ...finer] = [1, 2, 3].map((refinement) =>
    solveModel(solver, model, [3e8], { refinement }).impedanceOhm(0),
  );
  for (const impedanceOhm of finer) expect(relativeError(impedanceOhm, own!)).toBeLessThan(0.02);
});
