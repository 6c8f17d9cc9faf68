import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import path from "node:path";
import fc from "fast-check";
import Papa from "papaparse";
import { describe, expect, test } from "vitest";
import { safeFileName } from "../../shared/formats/file-name.ts";
import { writeNec } from "../../shared/formats/nec/write.ts";
import { plainNumbers } from "../../shared/formats/plain-numbers.ts";
import { writeTraces } from "../../shared/formats/write.ts";
import { ORIGINS, POLARISATIONS } from "../../shared/trace.ts";
import { describeWith, SYSTEM_PYTHON } from "../support/outside.ts";
import { scratchFolder } from "../support/scratch.ts";
import { CUT, cutRows, deckOf, largestGap, read, SAMPLES, sweepRows } from "./support.ts";

const real = (min, max) =>
  fc.integer({ min: 0, max: 1e9 }).map((step) => min + ((max - min) * step) / 1e9);
const list = (item, length) => fc.array(item, { minLength: length, maxLength: length });
const ascending = (item, maxLength) =>
  fc.uniqueArray(item, { minLength: 1, maxLength }).map((values) => values.sort((a, b) => a - b));
const text = fc.oneof(
  fc.string({ unit: "grapheme", minLength: 1, maxLength: 20 }),
  fc.string({ unit: fc.constantFrom(..."=+-@,;\"'\n\t #!%1a"), minLength: 1 }),
  fc.constantFrom(
    "S21",
    "HORIZONTAL 360",
    "# GHz Z MA R 1",
    "GW 1 1 0 0 0 0 0 1 1",
    "Frequency = 3 GHz",
    "EZNEC",
    "z0 = 75",
  ),
);
const identity = {
  name: text.map((name) => name.trim()).filter((name) => name !== ""),
  provenance: fc.record(
    { origin: fc.constantFrom(...ORIGINS), source: text, notes: text },
    { noNullPrototype: true },
  ),
};
const sweeps = ascending(real(1, 1e11), 30).chain((frequenciesHz) =>
  fc.record({
    kind: fc.constant("sweep"),
    ...identity,
    parameter: fc.constantFrom("S11", "S21", "S12", "S22"),
    frequenciesHz: fc.constant(frequenciesHz),
    values: fc.record({
      re: list(real(-2, 2), frequenciesHz.length),
      im: list(real(-2, 2), frequenciesHz.length),
    }),
    hasPhase: fc.constant(true),
    referenceOhm: real(1, 600),
  }),
);
const cuts = ascending(real(-180, 360), 20).chain((anglesDeg) =>
  fc.record(
    {
      label: fc.constantFrom("", "E-plane", "=1+1", "a, b; c", "12", '-3 "dB"'),
      anglesDeg: fc.constant(anglesDeg),
      levelsDb: list(real(-120, 40), anglesDeg.length),
      phasesDeg: list(real(-180, 180), anglesDeg.length),
      plane: fc.record({
        fixed: fc.constantFrom("theta", "phi"),
        angleDeg: fc.integer({ min: 0, max: 180 }),
      }),
      polarisation: fc.constantFrom(...POLARISATIONS),
    },
    { requiredKeys: ["label", "anglesDeg", "levelsDb"] },
  ),
);
const patterns = fc.record({
  kind: fc.constant("pattern"),
  ...identity,
  scale: fc.constantFrom("relative", "gain", "realised-gain"),
  cuts: fc
    .tuple(fc.array(cuts, { minLength: 1, maxLength: 4 }), fc.boolean())
    .map(([all, firstHasFrequency]) =>
      all.map((cut, index) =>
        index > 0 || firstHasFrequency ? { ...cut, frequencyHz: 470e6 + index } : cut,
      ),
    ),
});
const again = (traces, format, name) =>
  read(writeTraces(traces, format, name).text, {}, name).traces;

describe("writing and then reading gives back", () => {
  test.each([
    ["touchstone", "out.s1p"],
    ["touchstone", "out.s2p"],
    ["csv", "out.csv"],
  ])("any sweep, as %s in %s", (format, name) => {
    fc.assert(
      fc.property(sweeps, (sweep) => void expect(again([sweep], format, name)).toEqual([sweep])),
    );
  });

  test.each(["touchstone", "csv"])("a sweep without phase, as %s", (format) => {
    const [sweep] = read(sweepRows("{hz},{db}")).traces;
    const [copy] = again([sweep], format, "out");
    expect(copy.hasPhase).toBe(false);
    expect(largestGap(copy.values.re, sweep.values.re)).toBeLessThan(1e-15);
  });

  test("any pattern, as CSV", () => {
    fc.assert(
      fc.property(
        patterns,
        (pattern) => void expect(again([pattern], "csv", "out.csv")).toEqual([pattern]),
      ),
    );
  });

  test("any two whole circles, as MSI", () => {
    const anglesDeg = Array.from({ length: 360 }, (_, angle) => angle);
    const circle = (fixed) =>
      list(real(-60, 20), 360).map((levelsDb) => ({
        label: fixed,
        frequencyHz: 470e6,
        plane: { fixed, angleDeg: 90 },
        anglesDeg,
        levelsDb,
      }));
    fc.assert(
      fc.property(patterns, circle("theta"), circle("phi"), (pattern, ...circles) => {
        const [copy] = again([{ ...pattern, cuts: circles }], "msi", "out.msi");
        expect(copy).toMatchObject({
          ...pattern,
          cuts: circles.map((cut) => ({ ...cut, levelsDb: expect.any(Array) })),
        });
        expect(
          largestGap(
            ...[copy.cuts, circles].map((both) => both.flatMap(({ levelsDb }) => levelsDb)),
          ),
        ).toBeLessThan(0.0011);
      }),
      { numRuns: 30 },
    );
  });

  test("any wires, as NEC", () => {
    const wire = fc.tuple(
      fc.integer({ min: 1, max: 9 }),
      list(real(-5, 0), 3),
      list(real(0.1, 5), 3),
      real(1e-4, 1e-2),
    );
    const numbers = ({ structure, frequenciesHz }) => [
      ...structure.segments.flatMap(({ start, end, radiusM }) => [...start, ...end, radiusM]),
      ...frequenciesHz.map((hz) => hz / 1e9),
    ];
    fc.assert(
      fc.property(
        fc.array(wire, { minLength: 1, maxLength: 5 }),
        ascending(real(1e6, 1e10), 6),
        text,
        (wires, frequenciesHz, comment) => {
          const cards = wires.map((fields) => `GW 1 ${fields.flat().join(" ")}`);
          const deck = {
            ...deckOf(`${cards.join("\n")}\nGE\nLD 4 1 1 1 5 -2\nEX 0 1 1 0 2 1\nEN`),
            frequenciesHz,
          };
          const copy = deckOf(writeNec({ ...deck, comments: [comment] }));
          expect(largestGap(numbers(copy), numbers(deck))).toBeLessThan(1e-7);
          expect(copy.structure).toMatchObject({
            sources: deck.structure.sources,
            loads: deck.structure.loads,
          });
        },
      ),
    );
  });

  test.each([
    ["touchstone", `# HZ S RI R 50\n${sweepRows("{hz} {re} {im} .2 0 .3 0 .4 0")}`],
    ["csv", `# HZ S RI R 50\n${sweepRows("{hz} {re} {im} .2 0 .3 0 .4 0")}`],
    [
      "csv",
      `"Freq [GHz]","dB(S(1,1)) [] - l='2mm'","dB(S(1,1)) [] - l='3mm'"\n${sweepRows("{ghz},{db},-1")}`,
    ],
  ])("the names of several sweeps, as %s", (format, file) => {
    const { traces } = read(file);
    expect(again(traces, format, "out").map(({ name }) => name)).toEqual(
      traces.map(({ name }) => name),
    );
  });
});

test("the fast path reads any number exactly as the language does", () => {
  const written = fc
    .tuple(fc.double({ min: -1e30, max: 1e30, noNaN: true }), fc.integer({ min: 0, max: 17 }))
    .chain(([value, digits]) =>
      fc.constantFrom(String(value), value.toExponential(digits), (value % 1e6).toFixed(digits)),
    );
  fc.assert(
    fc.property(fc.array(written, { minLength: 1 }), (cells) => {
      expect(plainNumbers(cells.join(" \t"), " ", ".")).toEqual(cells.map(Number));
      expect(plainNumbers(cells.join("; ").replaceAll(".", ","), ";", ",")).toEqual(
        cells.map(Number),
      );
    }),
    { numRuns: 500 },
  );
});

test("MSI's vertical angles count down from the horizon", () => {
  const [pattern] = read(`Angle,Elevation (dBi)\n${cutRows("{deg},{db}")}`).traces;
  const tilted = {
    ...pattern,
    cuts: [{ ...pattern.cuts[0], plane: { fixed: "phi", angleDeg: 0 } }],
  };
  const peakOf = (trace) => /^(\d+) 0\.000$/m.exec(writeTraces([trace], "msi").text)[1];
  // 30° above the horizon, and 30° from the zenith.
  expect([peakOf(pattern), peakOf(tilted)]).toEqual(["330", "300"]);
  const half = { ...pattern.cuts[0], anglesDeg: CUT.map(({ deg }) => deg / 2) };
  expect(() => writeTraces([{ ...pattern, cuts: [half] }], "msi")).toThrow(/whole circle/);
});

test("no text becomes a formula, whatever separator the spreadsheet is set to", () => {
  const [[pattern], [sweep]] = [SAMPLES["bare table"], SAMPLES["sweep table"]].map(
    (file) => read(file).traces,
  );
  fc.assert(
    fc.property(
      fc.oneof(text, fc.constant("=1+1")),
      fc.constantFrom(",", ";", "\t"),
      (name, delimiter) => {
        const named = {
          ...pattern,
          name,
          provenance: { origin: "measured", source: name, notes: name },
          cuts: [{ ...pattern.cuts[0], label: name }],
        };
        const csv = [[named], [sweep, { ...sweep, name }]]
          .map((traces) => writeTraces(traces, "csv").text)
          .join("");
        const cells = Papa.parse(csv, { delimiter }).data.flat();
        expect(
          cells.filter((cell) => /^\s*[=+\-@]/.test(cell) && Number.isNaN(Number(cell))),
        ).toEqual([]);
      },
    ),
  );
});

test("any name stays in its folder, on Windows too", () => {
  expect(["../x", "..", "C:\\x", "NUL", "=1+1"].map((name) => safeFileName(name, "csv"))).toEqual([
    "x.csv",
    "untitled.csv",
    "C_x.csv",
    "_NUL.csv",
    "=1+1.csv",
  ]);
  fc.assert(
    fc.property(fc.string({ unit: fc.constantFrom(..."./\\:a \0~") }), (name) => {
      for (const system of [path.posix, path.win32])
        expect(system.dirname(system.join("lab", safeFileName(name)))).toBe("lab");
    }),
  );
});

describeWith(["scikit-rf"], "scikit-rf", () => {
  test("reads our Touchstone files back", () => {
    const folder = scratchFolder();
    const twoPort = read(
      `# HZ S RI R 75\n${sweepRows("{hz} {re} {im} .21 .1 .12 .2 .22 .3")}`,
    ).traces;
    const onePorts = fc
      .sample(sweeps, { numRuns: 25, seed: 1 })
      .map((sweep) => [{ ...sweep, parameter: "S11" }]);
    const files = [...onePorts, twoPort].map((traces, index) => {
      const file = path.join(folder, `${index}.s${traces.length === 1 ? 1 : 2}p`);
      writeFileSync(file, writeTraces(traces, "touchstone", file).text);
      return file;
    });
    const script = `import json, sys, skrf
networks = [skrf.Network(file) for file in sys.argv[1:]]
print(json.dumps([[dict(frequenciesHz=n.f.tolist(), referenceOhm=n.z0[0, i].real, values=dict(re=n.s[:, i, j].real.tolist(), im=n.s[:, i, j].imag.tolist()))
  for j in range(n.nports) for i in range(n.nports)] for n in networks]))`;
    const printed = execFileSync(SYSTEM_PYTHON, ["-c", script, ...files], { encoding: "utf8" });
    expect([...onePorts, twoPort]).toMatchObject(JSON.parse(printed.trim().split("\n").at(-1)));
  });
});
