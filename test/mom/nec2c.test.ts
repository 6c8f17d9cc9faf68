import { readFileSync } from "node:fs";
import path from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { readDeck } from "../../shared/formats/deck.ts";
import { createSolver } from "../../shared/mom/solver.ts";
import { runNec2c } from "../support/nec2c.ts";
import { describeWith, outsidePath } from "../support/outside.ts";
import { admittanceOf, gainDbi, imbalanceOf } from "./antennas.ts";

const PLAIN_WIRES_DB = 0.3;
const GRIDS_DB = 0.8;

/** Solves a deck both ways at its first frequency, and compares all of the main beam. */
function expectLikeNec2c(deck: string, gainToleranceDb: number) {
  const cards = deck.split("\n").filter((card) => !/^(RP|XQ|EN)/.test(card));
  const text = [...cards, "RP 0 13 24 1000 0 0 15 15", "EN", ""].join("\n");
  const { structure, frequenciesHz } = readDeck(text, "test.nec");
  const field = createSolver().solve(structure, frequenciesHz).field(0);
  const judge = runNec2c(text)[0]!;
  const peakDb = Math.max(...judge.gains.map(({ totalDb }) => totalDb));
  const errorsDb = judge.gains
    .filter(({ totalDb }) => totalDb > peakDb - 6)
    .map(({ thetaDeg, phiDeg, totalDb }) => Math.abs(gainDbi(field, thetaDeg, phiDeg) - totalDb));
  expect(errorsDb.length).toBeGreaterThan(0);
  expect(Math.max(...errorsDb)).toBeLessThan(gainToleranceDb);
  expect(judge.admittancesS).toHaveLength(structure.sources.length);
  judge.admittancesS.forEach(({ re }, port) =>
    expect(Math.abs(admittanceOf(field, port).re / re - 1)).toBeLessThan(0.08),
  );
  expect(imbalanceOf(field)).toBeLessThan(0.01);
  expect(1 - field.lostPowerW / field.inputPowerW).toBeCloseTo(judge.efficiency, 1.6);
}

/** At the frequency where metres are wavelengths. */
const deckOf = (cards: string) =>
  `CM\nCE\n${cards.replaceAll(/\s*;\s*/g, "\n")}\nFR 0 1 0 0 299.792458 0`;
const DIPOLE = "GW 1 21 0 0 -.24 0 0 .24 .001";
const SECOND = "GW 2 21 .2 0 -.24 .2 0 .24 .001";
const FEED = "EX 0 1 11 0 1 0";

const ANTENNAS = {
  "a short dipole": "GW 1 11 0 0 -.05 0 0 .05 .0005; GE 0; EX 0 1 6 0 1 0",
  "a thick full-wave dipole": `GW 1 21 0 0 -.5 0 0 .5 .004; GE 0; EK; ${FEED}`,
  "a dipole fed off centre": "GW 1 31 0 0 -.72 0 0 .72 .001; GE 0; EX 0 1 6 0 1 0",
  "a folded dipole": `GW 1 21 0 0 -.23 0 0 .23 .001; GW 2 21 .02 0 -.23 .02 0 .23 .001;
    GW 3 1 0 0 .23 .02 0 .23 .001; GW 4 1 0 0 -.23 .02 0 -.23 .001; GE 0; ${FEED}`,
  "a round loop": "GA 1 24 .17 0 360 .001; GE 0; EX 0 1 1 0 1 0",
  "a square loop": "GW 1 7 0 -.13 -.13 0 .13 -.13 .001; GM 1 3 90 0 0; GE 0; EX 0 1 4 0 1 0",
  "five wires at a junction": `GW 1 7 0 0 0 .2 0 -.15 .001; GR 1 4;
    GW 9 9 0 0 0 0 0 .24 .001; GE 0; EX 0 9 1 0 1 0`,
  "a monopole on the ground": "GW 1 9 0 0 0 0 0 .24 .001; GE 1; GN 1; EX 0 1 1 0 1 0",
  "an inverted V over the ground": `GW 1 1 -.01 0 .5 .01 0 .5 .001; GW 2 10 .01 0 .5 .18 0 .33 .001;
    GW 3 10 -.01 0 .5 -.18 0 .33 .001; GE 1; GN 1; EX 0 1 1 0 1 0`,
  "a helix on the ground": `GW 2 2 .16 0 0 .16 0 .04 .002; GH 1 80 .22 1.1 .16 .16 .16 .16 .002;
    GM 0 0 0 0 0 0 0 .04 1; GE 1; GN 1; EX 0 2 1 0 1 0`,
  "two sources in quadrature": `${DIPOLE}; ${SECOND}; GE 0; ${FEED}; EX 0 2 11 0 0 1`,
  "loading coils": `GW 1 21 0 0 -.15 0 0 .15 .001; GE 0;
    LD 0 1 6 6 5 1.2E-7 0; LD 0 1 16 16 5 1.2E-7 0; ${FEED}`,
  "a parallel load and an impedance": `${DIPOLE}; ${SECOND}; GE 0;
    LD 1 2 11 11 300 2E-8 3E-12; LD 4 1 11 11 10 -20; ${FEED}`,
  "resistance wire": "GW 1 21 0 0 -.24 0 0 .24 .0005; GE 0; LD 5 0 0 0 1E5; EX 0 1 11 0 1 0",
  "a crossed line": `${DIPOLE}; ${SECOND}; GE 0; TL 1 11 2 11 -100 .21 0 0 0 0; ${FEED}`,
  "a lossy two-port": `${DIPOLE}; ${SECOND}; GE 0; NT 1 11 2 11 .01 .002 -.004 .01 .008 0; ${FEED}`,
};

describeWith(["nec2c"], "gain, conductance and efficiency agree with nec2c", () => {
  test.each(Object.entries(ANTENNAS))("%s", (_, cards) =>
    expectLikeNec2c(deckOf(cards), PLAIN_WIRES_DB),
  );

  test("any three-element Yagi", () => {
    const size = (min: number, max: number) => fc.integer({ min, max }).map((mm) => mm / 1000);
    const halfLengths = fc.tuple(size(240, 260), size(220, 245), size(200, 222));
    fc.assert(
      fc.property(
        halfLengths,
        size(120, 300),
        size(120, 300),
        size(1, 3),
        (halves, a, b, radius) => {
          const wires = [-a, 0, b].map(
            (x, at) => `GW ${at + 1} 15 ${x} 0 ${-halves[at]!} ${x} 0 ${halves[at]} ${radius}`,
          );
          expectLikeNec2c(deckOf(`${wires.join(";")}; GE 0; EX 0 2 8 0 1 0`), PLAIN_WIRES_DB);
        },
      ),
      { numRuns: 25 },
    );
  });
});

describeWith(["nec2c", "reference"], "the reference decks agree with nec2c", () => {
  test.each([
    ["yagi-15", PLAIN_WIRES_DB],
    ["curved-dipole", GRIDS_DB],
    ["curved-pair", GRIDS_DB],
    ["curved-dipole-fine", GRIDS_DB],
    ["curved-dipole-off-centre", GRIDS_DB],
  ])("%s", (name, toleranceDb) => {
    const file = path.join(outsidePath("reference"), "decks", `${name}.nec`);
    expectLikeNec2c(readFileSync(file, "utf8"), toleranceDb);
  });
});
