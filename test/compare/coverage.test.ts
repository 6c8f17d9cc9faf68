import { expect, test } from "vitest";
import { withValues } from "../../shared/antenna/edit.ts";
import { fitModel } from "../../shared/compare/fit/fit.ts";
import { evenGrid } from "../../shared/numerics/grids.ts";
import { deckModel, inputsOf, YAGI_DESIGN, yagiDeck } from "./fixtures.ts";
import { prototypeOf, SET_UP, solver } from "./prototype.ts";

const BUILT = { refl: 1.032, driven: 0.951, dir: 0.915 };

test("over 100 seeded trials, each 95 % interval holds the truth at least 88 times", () => {
  const model = deckModel(yagiDeck(YAGI_DESIGN, { segments: 7 }));
  const measure = prototypeOf(withValues(model, BUILT), evenGrid(130e6, 160e6, 31));
  const truth: Record<string, number> = { ...BUILT, ...SET_UP };
  const misses: Record<string, number[]> = {};
  let falseAlarms = 0;
  for (let seed = 0; seed < 100; seed++) {
    const { sweep, pattern } = measure(seed);
    const fit = fitModel(solver, {
      model,
      measured: inputsOf(sweep, pattern),
      vary: Object.keys(BUILT).map((name) => ({ name })),
    });
    for (const { name, value, stdError } of [...fit.parameters, ...fit.alignments]) {
      (misses[name] ??= []).push(Math.abs(value - truth[name]!) / stdError!);
    }
    if (fit.warnings.length > 0) falseAlarms++;
  }
  const within = (errors: number) =>
    Object.keys(truth).map((name) => misses[name]!.filter((miss) => miss < errors).length);
  expect(Math.min(...within(1.96))).toBeGreaterThanOrEqual(88);
  // Errors that are too large would pass that too, so the 50 % interval must also miss.
  expect(Math.max(...within(0.674))).toBeLessThanOrEqual(68);
  expect(falseAlarms).toBeLessThanOrEqual(5);
});
