import { execFileSync } from "node:child_process";
import fc from "fast-check";
import { expect, test } from "vitest";
import {
  abs,
  complex,
  div,
  ONE,
  polar,
  sub,
  toSeries,
  type Complex,
} from "../../shared/numerics/complex.ts";
import type { FeedPart } from "../../shared/rf/feed/chain.ts";
import { connectFeed } from "../../shared/rf/feed/connect.ts";
import type { FeedKind } from "../../shared/rf/feed/elements.ts";
import { designStubMatch } from "../../shared/rf/feed/stub-match.ts";
import { describeWith, SYSTEM_PYTHON } from "../support/outside.ts";

const HZ = 299_792_458;
const LINE = { impedance: 50, velocity: 1, loss: 0 };
const part = (kind: FeedKind, values = {}): FeedPart => ({ name: "a", kind, values });
const source = (value = ONE) => ({ segment: 0, kind: "voltage" as const, value });
const network = (parts: FeedPart[]) => ({ parts, referenceOhm: 50, lossHz: HZ });
const connect = (parts: FeedPart[], loadOhm: Complex, hz = HZ) =>
  connectFeed(network(parts), hz, [[div(ONE, loadOhm)]], [source()]);
const error = (value: Complex, right: Complex) => abs(sub(value, right)) / abs(right);

const within = (min: number, max: number) =>
  fc.integer({ min: 0, max: 1000 }).map((step) => min + ((max - min) * step) / 1000);
const load = fc.record({ re: within(1, 2000), im: within(-2000, 2000) });
const lineValues = fc.record({
  length: within(0.011, 3),
  impedance: within(20, 300),
  velocity: within(0.5, 1),
  loss: within(0.01, 2),
});
const anyPart = fc
  .oneof(
    fc.tuple(fc.constantFrom("line", "open-stub", "shorted-stub"), lineValues),
    fc.tuple(fc.constantFrom("series-r", "shunt-r"), fc.record({ resistance: within(1, 1000) })),
    fc.tuple(fc.constantFrom("series-l", "shunt-l"), fc.record({ inductance: within(5e-9, 1e-7) })),
    fc.tuple(
      fc.constantFrom("series-c", "shunt-c"),
      fc.record({ capacitance: within(1e-12, 3e-11) }),
    ),
  )
  .map(([kind, values]) => part(kind, values));

test("a quarter-wave line inverts its load, and a 4:1 balun divides it", () => {
  expect(
    error(
      connect([part("line", { ...LINE, length: 0.25, impedance: 100 })], complex(200)).impedanceOhm,
      complex(50),
    ),
  ).toBeLessThan(1e-12);
  const balun = connect([part("transformer", { ratio: 4, loss: 0.5 })], complex(200));
  expect(error(balun.impedanceOhm, complex(50))).toBeLessThan(1e-12);
  expect(abs(balun.portVoltages[0]!) ** 2 / 400 / balun.acceptedW).toBeCloseTo(10 ** -0.05, 12);
});

test("of the two stub matches for 15 + j10 Ω, the shorter is taken", () => {
  expect(designStubMatch(complex(15, 10), 50, "open")).toEqual({
    lineWavelengths: expect.closeTo(0.044, 3),
    stubWavelengths: expect.closeTo(0.147, 3),
  });
});

test("a stub match brings any load to 50 Ω", () => {
  fc.assert(
    fc.property(load, fc.constantFrom("open", "shorted"), (loadOhm, end) => {
      const { lineWavelengths, stubWavelengths } = designStubMatch(loadOhm, 50, end);
      const parts = [
        part("line", { ...LINE, length: lineWavelengths }),
        part(`${end}-stub`, { ...LINE, length: stubWavelengths }),
      ];
      expect(error(connect(parts, loadOhm).impedanceOhm, complex(50))).toBeLessThan(1e-6);
    }),
    {
      examples: [
        [complex(50), "open"],
        [complex(50), "shorted"],
      ],
    },
  );
  expect(() => designStubMatch(complex(0, 50), 50, "open")).toThrow(/takes no power/);
});

test("no network gives its load more than it accepts, or accepts more than is offered", () => {
  fc.assert(
    fc.property(fc.array(anyPart, { maxLength: 5 }), load, (parts, loadOhm) => {
      const { portVoltages, acceptedW, incidentW } = connect(parts, loadOhm);
      const deliveredW = (abs(portVoltages[0]!) ** 2 * div(ONE, loadOhm).re) / 2;
      return deliveredW <= acceptedW * (1 + 1e-9) && acceptedW <= incidentW * (1 + 1e-9);
    }),
  );
});

test("a splitter puts coupled ports in parallel, behind the parts of each branch", () => {
  const [self, mutual] = [complex(0.01, 0.002), complex(-0.002, 0.003)];
  const joined = (parts: FeedPart[]) =>
    connectFeed(
      network(parts),
      HZ,
      [
        [self, mutual],
        [mutual, self],
      ],
      [source(), source()],
    ).impedanceOhm;
  const each = div(ONE, complex(0.008, 0.005));
  const resistor = part("series-r", { resistance: 10 });
  expect(error(joined([]), each)).toBeLessThan(1e-12);
  expect(
    error(
      joined([resistor, part("splitter"), resistor]),
      complex((each.re + 10) / 2 + 10, each.im / 2),
    ),
  ).toBeLessThan(1e-12);
});

const S = {
  s11: polar(0.2, 1),
  s21: polar(0.8, -0.7),
  s12: polar(0.6, -0.5),
  s22: polar(0.3, 2.5),
};
const flat = (value: Complex) => toSeries([value, value]);
const TWO_PORT: FeedPart = {
  ...part("two-port"),
  data: {
    source: "a.s2p",
    referenceOhm: 75,
    frequenciesHz: [1e8, 6e8],
    s11: flat(S.s11),
    s21: flat(S.s21),
    s12: flat(S.s12),
    s22: flat(S.s22),
  },
};

test("a two-port is not stretched past its frequencies", () => {
  expect(() => connect([TWO_PORT], complex(50), 7e8)).toThrow(
    /a.s2p covers 100 MHz to 600 MHz, not 700 MHz/,
  );
});

const SCIKIT_RF = `
import json, sys, numpy as np
np.complex = complex  # Older scikit-rf uses this alias, which NumPy has dropped.
import skrf
from skrf.media import DefinedGammaZ0
C = 299792458
def build(part, f):
    v, kind = part["values"], part["kind"]
    if kind == "two-port":
        d = part["data"]
        s = [[complex(d[k]["re"][0], d[k]["im"][0]) for k in row] for row in (("s11", "s12"), ("s21", "s22"))]
        net = skrf.Network(frequency=f, s=np.array([s]), z0=d["referenceOhm"])
    elif "length" in v:
        gamma = v["loss"] * np.sqrt(f.f / C) / 8.685889638065035 + 2j * np.pi * f.f / C / v["velocity"]
        m = DefinedGammaZ0(f, z0=v["impedance"], gamma=gamma)
        net = {"line": m.line, "open-stub": m.shunt_delay_open, "shorted-stub": m.shunt_delay_short}[kind](v["length"], "m")
    else:
        m = DefinedGammaZ0(f, z0=50)
        net = {"r": m.resistor, "l": m.inductor, "c": m.capacitor}[kind[-1]](*v.values())
        if kind.startswith("shunt"): net = m.shunt(net ** m.short())
    return net
found = []
for parts, load, hz in json.load(sys.stdin):
    f = skrf.Frequency(hz, hz, 1, "Hz")
    z = complex(load["re"], load["im"])
    net = DefinedGammaZ0(f, z0=50).load((z - 50) / (z + 50))
    for part in parts: net = build(part, f) ** net
    found.append({"re": net.z[0, 0, 0].real, "im": net.z[0, 0, 0].imag})
print(json.dumps(found))`;

describeWith(["scikit-rf"], "against scikit-rf", () => {
  test("chains of every element give the same impedance", () => {
    const chain = fc.array(fc.oneof({ arbitrary: anyPart, weight: 6 }, fc.constant(TWO_PORT)), {
      minLength: 1,
      maxLength: 4,
    });
    const cases = fc.sample(fc.tuple(chain, load, within(1e8, 6e8)), 60);
    const output = execFileSync(SYSTEM_PYTHON, ["-W", "ignore", "-c", SCIKIT_RF], {
      input: JSON.stringify(cases),
      encoding: "utf8",
    });
    const expected = JSON.parse(output.trim().split("\n").at(-1)!);
    expect(new Set(cases.flatMap(([parts]) => parts.map(({ kind }) => kind))).size).toBe(10);
    cases.forEach((one, at) =>
      expect(error(connect(...one).impedanceOhm, expected[at])).toBeLessThan(1e-6),
    );
  });
});
