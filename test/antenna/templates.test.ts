import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { describeModel } from "../../shared/antenna/describe.ts";
import { TEMPLATE_NAMES } from "../../shared/antenna/model.ts";
import { modelParameters } from "../../shared/antenna/parameters.ts";
import { solveModel } from "../../shared/antenna/solve.ts";
import { buildStructure } from "../../shared/antenna/structure.ts";
import { UserError } from "../../shared/errors.ts";
import { abs, scale, type Complex } from "../../shared/numerics/complex.ts";
import { distance } from "../../shared/numerics/vector.ts";
import { figures, HZ, open, relativeError, solver, template, WAVELENGTH_M } from "./support.ts";

describe.each(TEMPLATE_NAMES)("%s", (name) => {
  test("has no geometry issue, and radiates the power that it takes", () => {
    expect(describeModel(template(name)).issues).toEqual([]);
    const { field } = solveModel(solver, template(name), [HZ]).radiator(0);
    expect(field.radiatedPowerW() / field.inputPowerW).toBeCloseTo(1, 2);
  });

  test("is the same antenna at any design frequency", () => {
    const scaled = figures(template(name, { frequency: 2.4e9 }), 2.4e9);
    expect(relativeError(scaled.impedanceOhm, figures(template(name)).impedanceOhm)).toBeLessThan(
      1e-3,
    );
  });

  test("with any slider anywhere, is a sound mesh or is refused in words", () => {
    const sliders = modelParameters(template(name));
    fc.assert(
      fc.property(fc.constantFrom(...sliders), fc.integer({ min: 0, max: 20 }), (slider, step) => {
        const value = slider.min + ((slider.max - slider.min) * step) / 20;
        const model = template(name, { [slider.name]: slider.integer ? Math.round(value) : value });
        try {
          return describeModel(model).issues.every(({ severity }) => severity === "warning");
        } catch (error) {
          return error instanceof UserError && /Set an? /.test(error.message);
        }
      }),
      { numRuns: 25 },
    );
  });
});

test("the curved dipole has the thesis's dimensions", () => {
  const { segments, wires, sources } = buildStructure(template("curved-dipole", { elements: 2 }));
  const arc = segments.filter(({ wire }) => wires[wire]!.label === "arc 1");
  expect(arc.reduce((sum, { start, end }) => sum + distance(start, end), 0)).toBeCloseTo(0.319, 3);
  expect(arc.every(({ radiusM }) => radiusM === 0.00955)).toBe(true);
  const fed = sources.map(({ segment }) => segments[segment]!.start);
  expect(fed.map(([, y]) => y)).toEqual([expect.closeTo(0.1015, 3), expect.closeTo(0.1015, 3)]);
  expect(fed.map(([, , z]) => z)).toEqual([-0.1595, 0.1595]);
  expect(Math.max(...segments.map(({ end }) => end[0]))).toBe(0.319);
});

test.each([1, 2])("%i curved dipoles come matched to 50 Ω", (count) => {
  const { impedanceOhm } = figures(open("curved-dipole", { set: [`elements=${count}`] }));
  expect(relativeError(impedanceOhm, { re: 50, im: 0 })).toBeLessThan(1e-4);
});

test("a changed dimension detunes the match, until that is designed anew", () => {
  const set = ["length=330mm"];
  expect(figures(open("curved-dipole", { set })).reflection).toSatisfy(
    (value: Complex) => abs(value) > 0.2,
  );
  expect(figures(open("curved-dipole", { set, match: "redesign" })).impedanceOhm.re).toBeCloseTo(
    50,
    2,
  );
});

test("a monopole is half of its dipole", () => {
  const [half, whole] = [figures(template("monopole")), figures(template("dipole"))];
  expect(relativeError(scale(half.impedanceOhm, 2), whole.impedanceOhm)).toBeLessThan(0.005);
  expect(half.gainDbi - whole.gainDbi).toBeCloseTo(3.01, 2);
});

test("a small loop has the radiation resistance 20π²(C/λ)⁴ and a directivity of 1.5", () => {
  const model = template("loop", { length: 0.02 * WAVELENGTH_M, diameter: 1e-4, gap: 3e-4 });
  const solved = solveModel(solver, model, [HZ]);
  expect(solved.impedanceOhm(0).re / (20 * Math.PI ** 2 * 0.02 ** 4)).toBeCloseTo(1, 1);
  expect(solved.radiator(0).gain({ thetaDeg: 90, phiDeg: 90 })).toBeCloseTo(1.5, 1);
});

// P. P. Viezbicke, Yagi Antenna Design, NBS Technical Note 688: measured gains, good to 0.5 dB.
test.each([
  [9.2, 0.482, 0.2, [0.428, 0.424, 0.428]],
  [14.2, 0.475, 0.308, [0.424, 0.424, 0.42, 0.407, 0.403, 0.398, 0.394, ...Array(6).fill(0.39)]],
])("the Yagi template gives an NBS design's %f dBd", (gainDbd, reflector, spacing, directors) => {
  const sizes = [
    ["reflector", reflector],
    ["spacing", spacing],
    ...directors.map((size, at) => [`director${at + 1}`, size]),
  ];
  const values = Object.fromEntries(sizes.map(([name, size]) => [name, size * WAVELENGTH_M]));
  const { gainDbi } = figures(template("yagi", { ...values, elements: directors.length + 2 }));
  expect(Math.abs(gainDbi - 2.15 - gainDbd)).toBeLessThan(0.5);
});

test("a frozen mesh keeps its segments while a dimension changes", () => {
  const longer = template("curved-dipole", { length: 0.4, plate: 0.8 });
  const meshLike = template("curved-dipole");
  const count = buildStructure(meshLike).segments.length;
  expect(buildStructure(longer).segments.length).toBeGreaterThan(count);
  expect(buildStructure(longer, { meshLike }).segments).toHaveLength(count);
});

test.each([
  ["curved-dipole", "length=319", /miss the 638 mm plate/],
  ["curved-dipole", "elements=2.5", /whole number from 1 to 8/],
  ["curved-dipole", "plate=638", /more than the limit of 20000 segments/],
  ["curved-dipole-mast", "offset=100mm", /plates cut through each other/],
  ["dipole", "lenght=1", /no parameter "lenght". It has frequency, length/],
  ["dipole", "length=300", /A segment of dipole is .* wavelengths.*bare number is in metres/],
  ["dipole", "gap=200mm", /more than half of the dipole/],
] as const)("%s refuses %s", (name, assignment, message) => {
  expect(() => figures(open(name, { set: [assignment] }))).toThrow(message);
});
