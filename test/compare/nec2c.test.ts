import { expect, test } from "vitest";
import { fitModel } from "../../shared/compare/fit/fit.ts";
import { evenGrid } from "../../shared/numerics/grids.ts";
import { seededRandom } from "../../shared/numerics/random.ts";
import { impedanceToReflection } from "../../shared/rf/reflection.ts";
import { runNec2c } from "../support/nec2c.ts";
import { describeWith } from "../support/outside.ts";
import {
  behindCable,
  cutOf,
  deckModel,
  inputsOf,
  noisy,
  patternOf,
  sweepOf,
  turn,
  YAGI_DESIGN,
  yagiDeck,
} from "./fixtures.ts";
import { solver } from "./prototype.ts";

describeWith(
  ["nec2c"],
  "a Yagi as nec2c solves it, behind 6.2 ns of lossy cable, on a table 4° off",
  () => {
    test.each([
      [0.012, -0.009, 0.015],
      [-0.015, 0.012, -0.009],
      [0.009, 0.015, 0.012],
    ])("built %d, %d and %d m off its design, is found within 3 mm and 0.1 ns", (...errorsM) => {
      const built = { refl: 1.02 + errorsM[0], driven: 0.96 + errorsM[1], dir: 0.9 + errorsM[2] };
      const solve = (cards: string) => runNec2c(yagiDeck(built, { symbols: false, cards }));
      const swept = solve("FR 0 121 0 0 130 0.25\nXQ");
      const { gains } = solve("FR 0 1 0 0 145 0\nRP 0 1 72 1000 90 -4 0 5")[0]!;
      const random = seededRandom(145);
      const sweep = sweepOf(evenGrid(130e6, 160e6, 121), (hz, at) => {
        const reflection = impedanceToReflection(swept[at]!.impedancesOhm[0]!, 50);
        return noisy(
          behindCable(reflection, hz, 6.2e-9, 0.5 * Math.sqrt(hz / 145e6)),
          0.005,
          random,
        );
      });
      const pattern = patternOf(
        cutOf(turn(5), (_, at) => Math.max(gains[at]!.totalDb, -28) - 41 + 0.2 * random.normal()),
      );

      const vary = Object.keys(built).map((name) => ({ name }));
      const fit = fitModel(solver, {
        model: deckModel(yagiDeck(YAGI_DESIGN)),
        measured: inputsOf(sweep, pattern),
        vary,
      });
      const missesMm = fit.parameters.map(
        ({ value }, at) => 1000 * (value - Object.values(built)[at]!),
      );
      console.info("Off by, mm:", missesMm.map((miss) => miss.toFixed(2)).join(" "));
      expect(Math.max(...missesMm.map(Math.abs))).toBeLessThan(3);
      const found = Object.fromEntries(fit.alignments.map(({ name, value }) => [name, value]));
      expect(Math.abs(found.delayS! - 6.2e-9)).toBeLessThan(0.1e-9);
      expect(found.angleDeg).toBeCloseTo(4, 0);
    });
  },
);
