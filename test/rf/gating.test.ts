import fc from "fast-check";
import { expect, test } from "vitest";
import { abs, sub, valueAt } from "../../shared/numerics/complex.ts";
import { indexOfMax, interpolate } from "../../shared/numerics/grids.ts";
import { throughCable, withoutCable } from "../../shared/rf/cable.ts";
import { gateSweep, trustedBandHz } from "../../shared/rf/gating.ts";
import { timeResponse } from "../../shared/rf/time-domain.ts";
import { echoSweep } from "../support/traces.ts";

const gate = { startS: 2e-9, stopS: 12e-9 };

function worstError(actual, expected, [lowHz, highHz] = [0, Infinity]) {
  const errors = actual.frequenciesHz.map((hz, n) =>
    hz < lowHz || hz > highHz
      ? 0
      : abs(sub(valueAt(actual.values, n), valueAt(expected.values, n))),
  );
  return Math.max(...errors);
}

test("an echo shows at its delay and level, as wide as the analyzer's normal window makes it", () => {
  const { timesS, levelsDb, aliasFreeS } = timeResponse(echoSweep([[0.1, 25e-9]]));
  const peak = indexOfMax(levelsDb);
  expect(timesS[peak]).toBeCloseTo(25e-9, 10);
  expect(levelsDb[peak]).toBeCloseTo(-20, 2);
  expect(aliasFreeS).toBeCloseTo(100e-9, 12);
  const halfWidthS = 1.95 / 2e9 / 2;
  expect(interpolate(timesS, levelsDb, 25e-9 + halfWidthS)).toBeCloseTo(-26.02, 0);
});

test("an echo at the gate's centre is unchanged out to the band's ends", () => {
  const sweep = echoSweep([[0.5, 7e-9]]);
  expect(worstError(gateSweep(sweep, gate), sweep)).toBeLessThan(1e-9);
});

// What is left is the window's side lobes, 44 dB down, and somewhat more near the band's ends.
test("in the trusted band, an echo inside the gate stays and one outside goes, to 1 %", () => {
  const tenthsOfNs = fc.oneof(
    fc.integer({ min: 40, max: 100 }),
    fc.integer({ min: 140, max: 990 }),
  );
  fc.assert(
    fc.property(tenthsOfNs, (tenths) => {
      const sweep = echoSweep([[1, tenths * 1e-10]]);
      const wanted = tenths <= 100 ? sweep : echoSweep([]);
      const band = trustedBandHz(sweep.frequenciesHz, gate);
      expect(worstError(gateSweep(sweep, gate), wanted, band)).toBeLessThan(0.01);
    }),
  );
});

test("refuses what it cannot gate, with the reason", () => {
  const sweep = echoSweep([[0.5, 7e-9]]);
  expect(() => gateSweep(sweep, { startS: 0, stopS: 150e-9 })).toThrow("wrap round");
  expect(() => gateSweep(sweep, { startS: 7e-9, stopS: 7.1e-9 })).toThrow("can resolve");
  expect(() => gateSweep({ ...sweep, hasPhase: false }, gate)).toThrow("no phase");
  expect(() =>
    gateSweep({ ...sweep, frequenciesHz: sweep.frequenciesHz.map((hz) => hz ** 1.5) }, gate),
  ).toThrow("evenly");
});

test("a reflection passes a cable twice, and a transmission once", () => {
  const cable = { delayS: 3e-9, lossDb: 10 };
  const bare = echoSweep([[1, 0]]);
  expect(worstError(throughCable(bare, cable), echoSweep([[0.1, 6e-9]]))).toBeLessThan(1e-12);
  expect(
    worstError(throughCable({ ...bare, parameter: "S21" }, cable), echoSweep([[0.1 ** 0.5, 3e-9]])),
  ).toBeLessThan(1e-12);
  expect(worstError(withoutCable(echoSweep([[0.1, 6e-9]]), cable), bare)).toBeLessThan(1e-12);
});
