import { expect, test } from "vitest";
import { withFeedElement, withValues } from "../../shared/antenna/edit.ts";
import type { Model } from "../../shared/antenna/model.ts";
import type { Varied } from "../../shared/api/compare.ts";
import { compareToModel } from "../../shared/compare/compare.ts";
import { fitModel, type FitListener } from "../../shared/compare/fit/fit.ts";
import type { FitProgress, FitResult } from "../../shared/compare/results.ts";
import { CancelledError } from "../../shared/errors.ts";
import { abs, complex, mapSeries } from "../../shared/numerics/complex.ts";
import { evenGrid } from "../../shared/numerics/grids.ts";
import type { Sweep, Trace } from "../../shared/trace.ts";
import { deckModel, inputsOf, near, patternOf, YAGI_DESIGN, yagiDeck } from "./fixtures.ts";
import { prototypeOf, SET_UP, solver } from "./prototype.ts";

const BUILT = { refl: 1.032, driven: 0.951, dir: 0.915 };
const deck = yagiDeck(YAGI_DESIGN, { segments: 7 });
const design = deckModel(deck);
const grid = evenGrid(130e6, 160e6, 61);
const asBuilt = withValues(design, BUILT);
const measure = prototypeOf(asBuilt, grid);
const { sweep, pattern, cut } = measure(1);
const ALL = Object.keys(BUILT);

function fit(
  traces: Trace[],
  vary: (string | Varied)[] = ALL,
  model: Model = design,
  listen?: FitListener,
) {
  const varied = vary.map((one) => (typeof one === "string" ? { name: one } : one));
  return fitModel(solver, { model, measured: inputsOf(...traces), vary: varied }, listen);
}
const parameter = (result: FitResult, wanted: string) =>
  result.parameters.find(({ name }) => name === wanted)!;

function expectNear(result: FitResult, truth: Record<string, number>, worstError: number) {
  for (const [name, value] of Object.entries(truth)) {
    const found = parameter(result, name);
    expect(found.stdError, name).toBeLessThan(worstError);
    expect(Math.abs(found.value - value), name).toBeLessThan(3.5 * found.stdError!);
  }
}

test("finds the dimensions, the cable and the table's offset, and has nothing to warn of", () => {
  const result = fit([sweep, pattern]);
  expectNear(result, BUILT, 0.002);
  expect(result.after.map(({ alignment }) => alignment)).toMatchObject([
    { delayS: expect.closeTo(SET_UP.delayS, 10), lossDb: expect.closeTo(SET_UP.lossDb, 1) },
    { angleDeg: expect.closeTo(4, 0), levelDb: expect.closeTo(-38, 0), reversed: false },
  ]);
  expect(result).toMatchObject({ warnings: [], structured: false, converged: true });
  expect(result.after[0]!.scores.rmsDb).toBeLessThan(result.before[0]!.scores.rmsDb / 4);
  expect(result.findings.join()).toMatch(/dir is 0\.01\d+ ± 0\.00\d+ more than drawn/);
});

test("the fitted model, compared afresh, gives the fit's own curves", () => {
  const { fittedModel, after } = fit([sweep]);
  const [again] = compareToModel(solver, {
    measured: inputsOf(sweep),
    against: fittedModel,
  }).comparisons;
  expect(again!.scores.rmsDb).toBeCloseTo(after[0]!.scores.rmsDb, 4);
  expect(design.values).toEqual({});
});

const withoutPhase = (whole: Sweep) => ({
  ...whole,
  hasPhase: false,
  values: mapSeries(whole.values, (value) => complex(abs(value))),
});

test("works from magnitude alone", () => {
  const result = fit([withoutPhase(sweep), pattern]);
  expectNear(result, BUILT, 0.004);
  expect(result.after[0]!.alignment).toMatchObject({ delayS: null });
});

test("names a second answer that fits as well, and claims neither", () => {
  const bowed = deckModel(deck.replace("SY driven=0.96", "SY bow=0.01\nSY driven=0.96-bow^2*10"));
  const model = withValues(bowed, { refl: BUILT.refl, dir: BUILT.dir });
  const result = fit([withoutPhase(sweep)], [{ name: "bow", min: -0.2, max: 0.2 }], model);
  expect(result.parameters).toMatchObject([
    { value: near(0.03, 0.002), status: "ambiguous", stdError: null },
  ]);
  expect(result.warnings).toEqual([expect.stringMatching(/Another answer .* bow = −0\.0(29|30)/)]);
});

test("in a narrow band, the dimensions do not make up for a slipped turn of the delay", () => {
  const built = { refl: 1.04, driven: 1, dir: 0.925 };
  const narrow = prototypeOf(withValues(design, built), evenGrid(140e6, 150e6, 41))(7, 2);
  const result = fit([narrow.sweep, narrow.pattern]);
  expectNear(result, built, 0.005);
  expect(result.after[0]!.alignment).toMatchObject({ delayS: near(SET_UP.delayS, 1e-10) });
});

test("searches a long sweep on fewer points, but settles and scores on all", () => {
  const long = prototypeOf(asBuilt, evenGrid(130e6, 160e6, 801))(5).sweep;
  const result = fit([long], ["driven"], withValues(design, { ...BUILT, driven: 0.97 }));
  // From 201 of the points the error would be 0.05 mm.
  expectNear(result, { driven: BUILT.driven }, 0.00004);
  expect(result.after[0]!.scores.points).toBe(801);
});

test("is not moved by glitches", () => {
  const values = mapSeries(sweep.values, (value, at) =>
    at % 20 === 9 ? complex(-0.8, 0.5) : value,
  );
  const dropouts = patternOf({
    ...cut,
    levelsDb: cut.levelsDb.map((level, at) => (at === 2 ? -90 : level)),
  });
  expectNear(fit([{ ...sweep, values }, dropouts]), BUILT, 0.002);
});

test.each([0.85, 1.15])(
  "finds a resonance that is far off, with every length times %d",
  (factor) => {
    const scaled = { refl: 1.02 * factor, driven: 0.96 * factor, dir: 0.9 * factor };
    const far = prototypeOf(
      withValues(design, scaled),
      evenGrid(130e6 / factor, 160e6 / factor, 31),
    )(2);
    expectNear(fit([far.sweep]), scaled, 0.003);
  },
);

test("fits a feed's parameter without solving again", () => {
  const fed = (capacitance: number) =>
    withFeedElement(design, "shunt-c", { values: { capacitance } });
  const name = `${fed(5e-12).feed[0]!.name}.capacitance`;
  const result = fit([prototypeOf(fed(5.6e-12), grid)(3).sweep], [name], fed(5e-12));
  expectNear(result, { [name]: 5.6e-12 }, 1e-13);
  expect(result.solves).toBe(1);
});

test("holds the level of a cut in absolute gain, and frees that of a relative one", () => {
  const inDbi = (byDb: number) =>
    patternOf(
      { ...cut, levelsDb: cut.levelsDb.map((level) => level - SET_UP.levelDb + byDb) },
      { scale: "gain" },
    );
  expect(fit([sweep, inDbi(0)], ["dir"], asBuilt)).toMatchObject({
    structured: false,
    after: [{}, { alignment: { levelDb: 0 } }],
  });
  expect(fit([sweep, inDbi(-2)], ["dir"], asBuilt)).toMatchObject({
    structured: true,
    after: [{}, { alignment: { levelDb: 0 } }],
  });
});

test("says when the model is wrong", () => {
  const result = fit([sweep, pattern], ["driven"]);
  expect(result.structured).toBe(true);
  expect(result.warnings[0]).toMatch(/has structure.*errors are then too small/);
});

test("names a parameter at its bound, and gives it no error", () => {
  const result = fit([sweep], [{ name: "dir", min: 0.89, max: 0.905 }], asBuilt);
  expect(parameter(result, "dir")).toMatchObject({
    value: 0.905,
    status: "at-bound",
    stdError: null,
  });
  expect(result.warnings.join()).toMatch(/dir is at its upper bound/);
});

test("does not blame the cable for the misfit that a bound leaves", () => {
  const result = fit([sweep], [{ name: "driven", min: 0.96, max: 0.97 }], asBuilt);
  expect(parameter(result, "driven").status).toBe("at-bound");
  expect(result.warnings.join()).not.toMatch(/separate/);
});

test.each([1, 0])(
  "names a parameter without effect and a pair that cannot be separated, at noise %d",
  (noise) => {
    const odd = deckModel(
      deck.replace("SY driven=0.96", "SY idle=3, arm=0.7, tip=0.26\nSY driven=arm+tip"),
    );
    const result = fit([measure(4, noise).sweep], ["refl", "dir", "idle", "arm", "tip"], odd);
    expect(parameter(result, "idle")).toMatchObject({
      value: 3,
      status: "no-effect",
      stdError: null,
    });
    expect([parameter(result, "arm").stdError, parameter(result, "tip").stdError]).toEqual([
      null,
      null,
    ]);
    expect(parameter(result, "arm").value + parameter(result, "tip").value).toBeCloseTo(
      BUILT.driven,
      2,
    );
    expectNear(result, { dir: BUILT.dir }, 0.002);
    expect(result.warnings).toEqual([
      expect.stringMatching(/^idle has no effect/),
      expect.stringMatching(/cannot separate arm and tip/),
    ]);
    expect(JSON.parse(JSON.stringify(result))).toEqual(result);
  },
);

test("cannot tell a 50 Ω line in the feed from the cable, and says so", () => {
  const fed = withFeedElement(asBuilt, "line", { values: { length: 0.3 } });
  const result = fit([sweep], ["line.length"], fed);
  expect(parameter(result, "line.length").stdError).toBeNull();
  expect(result.alignments.find(({ name }) => name === "delayS")!.stdError).toBeNull();
  expect(result.warnings.join()).toMatch(/cannot separate line.length and the cable delay/);
});

test("shows its curves as it runs, and can be cancelled", () => {
  const seen: FitProgress[] = [];
  const listen: FitListener = (_, live) => {
    if (live) seen.push(live());
    if (seen.length === 3) throw new CancelledError();
  };
  expect(() => fit([sweep, pattern], ALL, design, listen)).toThrow(CancelledError);
  expect(seen[0]!.values).toEqual(YAGI_DESIGN);
  expect(seen[2]!.comparisons[0]!.scores.rmsDb).toBeLessThan(seen[0]!.comparisons[0]!.scores.rmsDb);
});

test("refuses what cannot be fitted, with the cause", () => {
  expect(() => fit([sweep], ["boom"])).toThrow(/no parameter "boom".*refl, driven, dir/);
  expect(() => fit([sweep], ["dir", "DIR"])).toThrow(/named twice/);
  expect(() => fit([sweep], [{ name: "dir", min: 1, max: 0.8 }])).toThrow(/no room/);
  expect(() => fit([{ ...sweep, parameter: "S21" }])).toThrow(/holds S21/);
  expect(() => fit([patternOf({ ...cut, anglesDeg: [0, 90], levelsDb: [0, -9] })])).toThrow(
    /only 2 of the 8 points/,
  );
});
