// Through the command line, from files that no code of the product wrote.
import { writeFileSync } from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { abs } from "../../shared/numerics/complex.ts";
import { seededRandom } from "../../shared/numerics/random.ts";
import { impedanceToReflection } from "../../shared/rf/reflection.ts";
import { runCliJson } from "../support/cli.ts";
import { runNec2c } from "../support/nec2c.ts";
import { describeWith } from "../support/outside.ts";
import { scratchFolder } from "../support/scratch.ts";
import { behindCable, decibels, near, noisy, turn, YAGI_DESIGN, yagiDeck } from "./fixtures.ts";

const BUILDS = [
  {
    name: "behind 6.2 ns of lossy cable, on a table 4° off",
    offM: [0.012, -0.009, 0.015],
    delayS: 6.2e-9,
    tableDeg: 4,
  },
  {
    name: "behind 31 ns, on a table 70° off that turns the other way",
    offM: [-0.015, 0.012, -0.009],
    delayS: 31e-9,
    tableDeg: -70,
    sense: -1,
  },
  { name: "swept without phase", offM: [0.009, 0.015, 0.012], delayS: null, tableDeg: 4 },
];

describeWith(["nec2c"], "a Yagi built 9 to 15 mm off its design, as nec2c solves it", () => {
  test.each(BUILDS)(
    "$name, is found within 3 mm and 0.1 ns",
    async ({ offM, delayS, tableDeg, sense = 1 }) => {
      const built = { refl: 1.02 + offM[0]!, driven: 0.96 + offM[1]!, dir: 0.9 + offM[2]! };
      const solve = (cards: string) => runNec2c(yagiDeck(built, { symbols: false, cards }));
      const random = seededRandom(145);
      const sweep = solve("FR 0 61 0 0 130 0.5\nXQ").map(({ frequencyHz: hz, impedancesOhm }) => {
        const atAntenna = impedanceToReflection(impedancesOhm[0]!, 50);
        const value = noisy(
          behindCable(atAntenna, hz, delayS ?? 0, 0.5 * Math.sqrt(hz / 145e6)),
          0.005,
          random,
        );
        return delayS === null ? `${hz},${decibels(abs(value))}` : `${hz} ${value.re} ${value.im}`;
      });
      const { gains } = solve(
        `FR 0 1 0 0 145 0\nRP 0 1 72 1000 90 ${-sense * tableDeg} 0 ${5 * sense}`,
      )[0]!;
      const cut = turn(5).map(
        (angle, at) => `${angle},${Math.max(gains[at]!.totalDb, -28) - 41 + 0.2 * random.normal()}`,
      );
      const cwd = scratchFolder();
      const save = (name: string, ...lines: string[]) => {
        writeFileSync(path.join(cwd, name), lines.join("\n"));
        return name;
      };
      const files = [
        save("yagi.nec", yagiDeck(YAGI_DESIGN)),
        delayS === null
          ? save("s11.csv", "frequency_hz,s11_db", ...sweep)
          : save("s11.s1p", "# Hz S RI R 50", ...sweep),
        save("cut.csv", "angle_deg,level_db", ...cut),
      ];

      const vary = Object.keys(built).flatMap((name) => ["--vary", name]);
      const { parameters, comparisons, warnings } = await runCliJson(
        ["fit", ...files, ...vary, "--cut", "theta=90"],
        { cwd },
      );
      for (const [name, lengthM] of Object.entries(built)) {
        expect(Math.abs(parameters[name].value - lengthM), name).toBeLessThan(0.003);
        expect(parameters[name].stdError, name).toBeGreaterThan(0);
      }
      expect(comparisons).toMatchObject([
        {
          file: files[1],
          alignment: { delayS: delayS && near(delayS, 0.1e-9), lossDb: near(0.5, 0.05) },
        },
        { file: "cut.csv", alignment: { angleDeg: near(tableDeg, 0.5), levelDb: near(-41, 0.3) } },
      ]);
      expect(warnings).toEqual([]);
    },
  );
});
