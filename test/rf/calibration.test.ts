import { execFileSync } from "node:child_process";
import fc from "fast-check";
import { expect, test } from "vitest";
import {
  abs,
  add,
  complex,
  div,
  mul,
  ONE,
  polar,
  sub,
  toSeries,
  valueAt,
} from "../../shared/numerics/complex.ts";
import { evenGrid } from "../../shared/numerics/grids.ts";
import {
  calKitSchema,
  IDEAL_KIT,
  standardReflection,
  thruTransmission,
} from "../../shared/rf/cal-kit.ts";
import {
  applyCalibration,
  checkCalibrationSuits,
  solveOnePort,
  solveThru,
} from "../../shared/rf/calibration.ts";
import { describeWith, SYSTEM_PYTHON } from "../support/outside.ts";

const frequenciesHz = [400e6, 450e6, 500e6];
const flat = (value, at = frequenciesHz) => ({
  frequenciesHz: at,
  values: toSeries(at.map(() => value)),
});
const perfect = { open: flat(ONE), short: flat(complex(-1)), load: flat(complex(0)) };
const phasor = (min, max) =>
  fc
    .tuple(fc.double({ min, max, noNaN: true }), fc.double({ min: -4, max: 4, noNaN: true }))
    .map(([magnitude, phase]) => polar(magnitude, phase));

const KIT = calKitSchema.parse({
  name: "Offset standards",
  open: { delayS: 29e-12, lossOhmPerS: 2.2e9, capacitanceF: [49e-15, -310e-27, 23e-36, -0.16e-45] },
  short: {
    delayS: 32e-12,
    lossOhmPerS: 2.4e9,
    lineOhm: 49.5,
    inductanceH: [2e-12, -108e-24, 2e-33],
  },
  load: { delayS: 10e-12, resistanceOhm: 50.4 },
  thru: { delayS: 85e-12, lossOhmPerS: 1.3e9, lineOhm: 51 },
});

test("recovers any load behind any error terms", () => {
  fc.assert(
    fc.property(
      phasor(0, 0.3),
      phasor(0, 0.4),
      phasor(0.01, 2),
      phasor(0, 1),
      (leak, match, tracking, load) => {
        const seen = (truth) => add(leak, div(mul(tracking, truth), sub(ONE, mul(match, truth))));
        const standard = (name) => flat(seen(standardReflection(KIT, name, 2e9)), [2e9]);
        const calibration = solveOnePort(
          { open: standard("open"), short: standard("short"), load: standard("load") },
          KIT,
        );
        const corrected = applyCalibration(calibration, [2e9], toSeries([seen(load)]));
        expect(abs(sub(valueAt(corrected, 0), load))).toBeLessThan(1e-10);
      },
    ),
  );
});

test("a thru removes the cables and leaves the adapter's own delay in", () => {
  const cables = polar(0.5, 1);
  const thru = flat(mul(cables, thruTransmission(KIT, 1e9)), [1e9]);
  const corrected = applyCalibration(
    solveThru(thru, KIT),
    [1e9],
    toSeries([mul(cables, complex(0.1))]),
  );
  expect(corrected.re[0]).toBeCloseTo(0.1, 12);
  expect(corrected.im[0]).toBeCloseTo(0, 12);
});

test("applies at its own frequencies only", () => {
  const calibration = solveOnePort(perfect);
  const at = (hz) => () => applyCalibration(calibration, [hz], toSeries([ONE]));
  expect(at(450e6)().re).toEqual([1]);
  expect(at(501e6)).toThrow(/400 MHz to 500 MHz, 3 points, and 501 MHz lies outside that span/);
  expect(at(425e6)).toThrow(/between its points/);
});

test("refuses standards that cannot make a calibration", () => {
  expect(() => solveOnePort({ ...perfect, short: flat(complex(0.999)) })).toThrow(
    /open and the short read alike/,
  );
  expect(() => solveOnePort({ ...perfect, load: flat(complex(0), [4e8, 5e8]) })).toThrow(
    /same frequencies/,
  );
  expect(() => solveOnePort({ ...perfect, load: { ...perfect.load, hasPhase: false } })).toThrow(
    /no phase/,
  );
  expect(() => solveThru(flat(complex(0)))).toThrow(/passes nothing/);
});

test("is never laid on the analyzer's own correction, or on another parameter", () => {
  const sweep = {
    ...flat(ONE),
    kind: "sweep",
    name: "A",
    parameter: "S11",
    hasPhase: true,
    provenance: { origin: "measured" },
  };
  const check = (change) => () =>
    checkCalibrationSuits(solveOnePort(perfect), { ...sweep, ...change });
  expect(check({})).not.toThrow();
  expect(check({ correctedByAnalyzer: true })).toThrow(/twice/);
  expect(check({ parameter: "S21" })).toThrow(/holds S21/);
});

test("a kit file with a misspelt key is refused, not read as ideal", () => {
  expect(() => calKitSchema.parse({ name: "K", open: { delay: 3e-11 } })).toThrow(/key.*delay/);
  expect(calKitSchema.parse({ name: "Ideal" })).toEqual(IDEAL_KIT);
});

test.each([{ delayS: 29 }, { lossOhmPerS: 2.2 }, { capacitanceF: [49e-15, -310] }])(
  "a kit figure in the units of the maker's table is refused: %j",
  (open) => expect(() => calKitSchema.parse({ name: "K", open })).toThrow(/give (it|them) in/),
);

const SCIKIT_RF = `
import json, sys, numpy as np, skrf
from skrf.media import DefinedGammaZ0
job = json.load(sys.stdin)
f = np.array(job["frequenciesHz"]); freq = skrf.Frequency.from_f(f, unit="hz"); kit = job["kit"]
def line(s):
    z = s.get("lineOhm", 50); k = s["lossOhmPerS"] * np.sqrt(f / 1e9); a = k * s["delayS"] / (2 * z)
    n = DefinedGammaZ0(freq, z0=z + (1 - 1j) * k / (4 * np.pi * f), gamma=a + 1j * (2 * np.pi * f * s["delayS"] + a))
    zc, g = n.z0, n.gamma
    abcd = np.array([[np.cosh(g), zc * np.sinh(g)], [np.sinh(g) / zc, np.cosh(g)]]).transpose(2, 0, 1)
    return skrf.Network(frequency=freq, s=skrf.network.a2s(abcd, 50), z0=50)
end = lambda z: skrf.Network(frequency=freq, s=(z - 50) / (z + 50) * np.ones(len(f)), z0=50)
poly = lambda c: np.polynomial.polynomial.polyval(f, c)
w = 2j * np.pi * f
ideals = [line(kit["open"]) ** end(1 / (w * poly(kit["open"]["capacitanceF"]))),
          line(kit["short"]) ** end(w * poly(kit["short"]["inductanceH"])),
          line(kit["load"]) ** end(kit["load"]["resistanceOhm"])]
raw = [skrf.Network(frequency=freq, s=np.array(v["re"]) + 1j * np.array(v["im"]), z0=50) for v in job["raw"]]
s = skrf.calibration.OnePort(measured=raw[:3], ideals=ideals).apply_cal(raw[3]).s[:, 0, 0]
pair = lambda v: {"re": list(v.real), "im": list(v.imag)}
print(json.dumps({"corrected": pair(s), "thru": pair(line(kit["thru"]).s[:, 1, 0])}))
`;

describeWith(["scikit-rf"], "against scikit-rf", () => {
  test("an offset kit corrects as its OnePort does", () => {
    const grid = evenGrid(50e6, 20e9, 41);
    const raw = [
      [0.8, 0.1],
      [0.7, 3],
      [0.05, 1],
      [0.3, 2],
    ].map(([magnitude, phase]) => toSeries(grid.map((hz) => polar(magnitude, phase - hz * 3e-9))));
    const input = JSON.stringify({ frequenciesHz: grid, kit: KIT, raw });
    const printed = execFileSync(SYSTEM_PYTHON, ["-W", "ignore", "-c", SCIKIT_RF], {
      input,
      encoding: "utf8",
    });
    const theirs = JSON.parse(printed.trim().split("\n").at(-1));
    const [open, short, load] = raw.map((values) => ({ frequenciesHz: grid, values }));
    const ours = applyCalibration(solveOnePort({ open, short, load }, KIT), grid, raw[3]);
    for (const [index, hz] of grid.entries()) {
      expect(abs(sub(valueAt(ours, index), valueAt(theirs.corrected, index)))).toBeLessThan(1e-9);
      expect(abs(sub(thruTransmission(KIT, hz), valueAt(theirs.thru, index)))).toBeLessThan(1e-9);
    }
  }, 120_000);
});
