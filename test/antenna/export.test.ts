import { expect, test } from "vitest";
import { exportDeck } from "../../shared/antenna/export-deck.ts";
import type { Model } from "../../shared/antenna/model.ts";
import { solveModel } from "../../shared/antenna/solve.ts";
import { div, ONE } from "../../shared/numerics/complex.ts";
import { powerToDb } from "../../shared/numerics/decibels.ts";
import { runNec2c } from "../support/nec2c.ts";
import { describeWith } from "../support/outside.ts";
import { deck, figures, HZ, open, relativeError, solver, template } from "./support.ts";

/** The worst gain error within 6 dB of the peak, and the error of the conductance. */
function againstNec2c(model: Model, frequencyHz = HZ) {
  const { gains, admittancesS } = runNec2c(exportDeck(solver, model).text)[0]!;
  const solved = solveModel(solver, model, [frequencyHz]);
  const peakDb = Math.max(...gains.map(({ totalDb }) => totalDb));
  const errorsDb = gains
    .filter(({ totalDb }) => totalDb > peakDb - 6)
    .map((gain) => Math.abs(powerToDb(solved.radiator(0).gain(gain)) - gain.totalDb));
  expect(errorsDb.length).toBeGreaterThan(20);
  return {
    gainDb: Math.max(...errorsDb),
    conductance: Math.abs(div(ONE, solved.terminalImpedanceOhm(0)).re / admittancesS[0]!.re - 1),
  };
}

describeWith(["nec2c"], "an exported deck in nec2c", () => {
  test.each([
    ["dipole", {}, 0.3],
    ["dipole", { conductivity: 1e5 }, 0.3],
    ["monopole", {}, 0.3],
    ["loop", {}, 0.3],
    ["yagi", { elements: 5, diameter: 0.001, driven: 0.305 }, 0.3],
    ["dipole-over-plate", { tube: 0.004 }, 0.8],
    ["curved-dipole", {}, 0.8],
    ["curved-dipole", { tube: 0.004 }, 0.8],
    ["curved-dipole", { tube: 0.004, elements: 2, phase: 40 }, 0.8],
    ["curved-dipole-mast", { tube: 0.004, plate: 0.4 }, 0.8],
  ] as const)("%s %j agrees within %f dB and in conductance", (name, values, limitDb) => {
    const { gainDb, conductance } = againstNec2c(template(name, values));
    expect(gainDb).toBeLessThan(limitDb);
    expect(conductance).toBeLessThan(0.08);
  });

  test("the curved dipole runs with its real tube, and says what NEC will miss", () => {
    const { text, notes } = exportDeck(solver, open("curved-dipole"), {
      startHz: 460e6,
      stopHz: 480e6,
      points: 2,
    });
    expect(runNec2c(text).map(({ frequencyHz }) => frequencyHz)).toEqual([460e6, 480e6]);
    expect(notes).toEqual([
      expect.stringMatching(/shorter than their diameter/),
      expect.stringMatching(/leaves out the feed network/),
    ]);
  });

  test("current sources, which nec2c lacks, keep their currents", () => {
    const wires = [0, 0.25].map((x, at) => `GW ${at + 1} 21 ${x} 0 -0.24 ${x} 0 0.24 0.0005`);
    const { currents } = runNec2c(
      exportDeck(solver, deck(wires, ["EX 6 1 11 0 1 0", "EX 6 2 11 0 0 -1"])).text,
    )[0]!;
    expect(relativeError(currents[10]!, { re: 1, im: 0 })).toBeLessThan(0.05);
    expect(relativeError(currents[31]!, { re: 0, im: -1 })).toBeLessThan(0.05);
  });
});

test("a deck that is exported and opened again is the same antenna", () => {
  const wires = ["SY h=0.24", "GW 1 11 0 0 -h 0 0 h 0.001", "GW 2 11 0.2 0 -0.22 0.2 0 0.22 0.001"];
  const model = {
    ...deck(wires, ["LD 0 2 3 3 5 1e-8 0", "TL 1 6 2 6 -300 0.3", "EX 0 1 6 0 1 0"]),
    values: { h: 0.26 },
  };
  const again = open({ fileName: "again.nec", text: exportDeck(solver, model).text });
  expect(
    relativeError(figures(again, 3e8).impedanceOhm, figures(model, 3e8).impedanceOhm),
  ).toBeLessThan(1e-5);
});
