import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { evaluate } from "../../shared/formats/nec/expression.ts";
import { writeNec } from "../../shared/formats/nec/write.ts";
import { runNec2c } from "../support/nec2c.ts";
import { describeWith } from "../support/outside.ts";
import { deckOf, impedanceOf, relativeGap, SAMPLES } from "./support.ts";

const WIRE = "GW 1 9 0 0 1 0 0 1.5 .001";
const deck = (geometry = WIRE, program = "") =>
  `CE\n${geometry}\nGE 0\n${program}\nEX 0 1 5 0 1\nFR 0 1 0 0 280\nXQ\nEN\n`.replace("\n\n", "\n");

test.each([
  ["1+2*3", 7],
  ["-2^2", -4],
  ["2^3^2", 512],
  ["2^-1", 0.5],
  ["8/4/2", 1],
  ["sin(30)+atn(1)", 45.5],
  ["sqr(9)*log(exp(2))", 6],
  ["fix(-2.7)+mod(7,4)", 1],
  ["135 ft", 41.148],
  ["1.5*mm", 0.0015],
  ["2*LEN*pi", Math.PI],
  ["#36/in", 0.0025],
])("%s is %d", (source, value) => {
  expect(evaluate(source, new Map([["len", 0.5]])).value).toBeCloseTo(value, 9);
});

test.each([
  [
    "an unknown symbol",
    deck("GW 1 9 0 0 0 0 0 Hgt .001"),
    /line 2: GW card: the symbol "Hgt" is not defined/,
  ],
  ["program text", deck(`SY a=process.exit(1)\n${WIRE}`), /line 2: .*"process" is not defined/],
  ["a division by zero", deck(`SY a=1/0\n${WIRE}`), /finite/],
  ["logic", deck(`SY a=2>1\n${WIRE}`), /logic are not supported/],
  [
    "real ground",
    deck(WIRE, "GN 2 0 0 0 13 .005"),
    /line 4: GN 2 .*--ground free-space or --ground perfect/,
  ],
  ["MININEC ground", deck(WIRE, "GN 3 0 0 0 13 .005"), /line 4: GN 3 asks for real ground/],
  ["a patch", deck(`${WIRE}\nSP 0 0 1 1 1 0 0 1`), /line 3: SP card: surface patches/],
  ["a plane wave", deck().replace("EX 0", "EX 1"), /incident plane wave/],
  ["NEC-4's helix", deck("GH 1 40 5 0.3 0.05 0.05 0.001 0.001 1"), /NEC-4's helix/],
  ["a missing field", deck("GW 1 9 0 0 0 0 1 .001"), /needs 9 fields/],
  [
    "a segment that is not there",
    deck().replace("1 5 0 1", "1 10 0 1"),
    /no segment 10: tag 1 has 9/,
  ],
  ["an unknown card", deck(WIRE, "QQ 1 2"), /line 4: "QQ 1 2" is not a NEC-2 card/],
])("refuses %s", (_, text, message) => {
  expect(() => deckOf(text)).toThrow(message);
});

test.each([
  ["printout cards", deck(WIRE, "PT -1\nPQ 0\nKH 0 0 0 0 1.5\nNE 0 1 1 1 0 0 0")],
  ["remarks", deck(`${WIRE} ' mast\n'GW 2 9\n# note`, "GN -1 # none")],
  [
    "fixed columns",
    deck(
      `GW  1    9${"".padEnd(20)}${"1.".padStart(10)}${"".padEnd(20)}${"1.5".padStart(10)}${".001".padStart(10)}`,
    ),
  ],
  ["a wire of no segments", deck(`${WIRE}\nGW 2 0 1 0 0 1 0 1 .001`)],
  [
    "tabs round a formula with a space",
    deck("SY a=2, b=.5\nGW\t1\t9\t0\t0\t1\t0\t0\ta -b\t.001").replace("CE\n", ""),
  ],
  ["a feed at 50%", deck().replace("1 5 0 1", "1 50% 0 1")],
  ["END", deck().replace("EN\n", "END\n")],
  ["a second run", deck().replace("EN\n", "LD 4 1 5 5 50\nXQ\nEN\n")],
  [
    "a second run, and no FR card",
    deck()
      .replace(/FR.*\n/, "")
      .replace("EN\n", "LD 4 1 5 5 50\nXQ\nEN\n"),
  ],
])("the antenna is the same with %s", (_, text) => {
  expect(deckOf(text).structure).toEqual(deckOf(deck()).structure);
});

test("another ground is taken on request, with a warning", () => {
  const { structure, warnings } = deckOf(deck(WIRE, "GN 2 0 0 0 13 .005"), { ground: "perfect" });
  expect(structure.ground).toBe("perfect");
  expect(warnings.join()).toMatch(/real ground/);
});

test("a symbol can be set, and those that follow from it move too", () => {
  const { structure } = deckOf(deck("SY h=1, top=h+.5\nGW 1 9 0 0 h 0 0 top .001"), {
    symbols: { H: 2 },
  });
  expect(structure.segments.at(-1).end).toEqual([0, 0, 2.5]);
});

test("a lone comma in a deck of decimal points draws a warning", () => {
  expect(deckOf(deck().replace("280", "144,5")).warnings.join()).toMatch(/comma on line 5/);
});

test("a field too many on a wire draws a warning", () => {
  expect(deckOf(deck("GW 1 9 0 0 1 0 0 2 5 .001")).warnings.join()).toMatch(
    /line 2 has a number after its radius/,
  );
});

test("4nec2's trap, insulation and current source", () => {
  const { loads, sources } = deckOf(
    deck(WIRE, "LD 6 1 2 2 200 1uH 10pF\nLD 7 1 3 3 2.25 2mm").replace("EX 0", "EX 6"),
  ).structure;
  expect(loads[0]).toMatchObject({
    segments: [1],
    value: { kind: "parallel", resistanceOhm: expect.closeTo(351858.4, 0) },
  });
  expect(loads[1].value.inductanceH * 1e9).toBeCloseTo(87.3, 1);
  expect(sources[0].kind).toBe("current");
});

describe("MMANA", () => {
  const lengthOf = ({ start, end }) => end[1] - start[1];

  test("a dipole is fed at its centre", () => {
    const { structure, frequenciesHz } = deckOf(SAMPLES.MMANA);
    const { start, end } = structure.segments[structure.sources[0].segment];
    expect((start[1] + end[1]) / 2).toBeCloseTo(0, 9);
    const same = deckOf("GW 1 29 0 -5.1 0 0 5.1 0 .0008\nGE\nEX 0 1 15\nEN").structure;
    expect(
      relativeGap(impedanceOf(structure, frequenciesHz[0]), impedanceOf(same, 14.15e6)),
    ).toBeLessThan(1e-6);
  });

  test.each([
    [0, { 0.015: 2, 0.0125: 3, 0.01: 5.2 }],
    [1, { 0.015: 2, 0.0125: 1.5, 0.01: 6.7 }],
  ])("a stepped wire of type %d has its tubes", (type, lengthsM) => {
    const taper = `$$$ Taper wire set $$$\n1\n-0.001,\t${type},\t2.0,\t0.015,\t1.5,\t0.0125,\t99999.9,\t0.01\n`;
    const { segments, sources } = deckOf(
      SAMPLES.MMANA.replace("8.000e-04", "-0.001") + taper,
    ).structure;
    const found = {};
    for (const segment of segments)
      found[segment.radiusM] = Number(
        ((found[segment.radiusM] ?? 0) + lengthOf(segment)).toFixed(9),
      );
    expect(found).toEqual(
      expect.objectContaining(
        Object.fromEntries(
          Object.entries(lengthsM).map(([radius, sum]) => [radius, expect.closeTo(sum, 6)]),
        ),
      ),
    );
    const fed = segments[sources[0].segment];
    expect(fed.start[1] + sources[0].position * lengthOf(fed)).toBeCloseTo(0, 6);
  });

  test("a trap at a wire's end sits within 2 cm of it", () => {
    const { segments, loads } = deckOf(
      SAMPLES.MMANA.replace("0,\t1\n***Seg", "1,\t1\nw1e,\t0,\t2.5,\t50,\t100\n***Seg"),
    ).structure;
    expect(loads[0].value).toMatchObject({
      kind: "parallel",
      inductanceH: expect.closeTo(2.5e-6, 12),
      capacitanceF: expect.closeTo(5e-11, 15),
    });
    const { start, end } = segments[loads[0].segments[0]];
    expect(5.1 - (start[1] + end[1]) / 2).toBeLessThan(0.02);
  });

  test("headings may be in any language, and the title may be missing", () => {
    const russian = SAMPLES.MMANA.replace("Dipole\n", "").replace("***Wires***", "* Провода *");
    expect(deckOf(russian).structure.segments).toEqual(deckOf(SAMPLES.MMANA).structure.segments);
  });

  test("an offset along automatic segments is refused", () => {
    expect(() => deckOf(SAMPLES.MMANA.replace("w1c", "w1c2"))).toThrow(
      /line 9: .*its place is not known/,
    );
  });
});

describeWith(["nec2c"], "nec2c finds the same currents in a deck and in our copy of it", () => {
  const tenths = (min, max) =>
    fc.integer({ min: 10 * min, max: 10 * max }).map((value) => value / 10);
  const card = (name, ...fields) =>
    fc
      .tuple(...fields.map((field) => (typeof field === "number" ? fc.constant(field) : field)))
      .map((values) => `${name} ${values.join(" ")}`);
  const angle = fc.integer({ min: -20, max: 20 });
  const shape = fc.oneof(
    card("GW", 2, 5, 0.1, 0, 0, tenths(0.2, 0.4), 0.1, 0.2, 0.001),
    card("GA", 2, 6, tenths(0.1, 0.2), angle, tenths(90, 200), 0.001),
    card(
      "GH",
      2,
      16,
      0.2,
      fc.constantFrom(0.25, -0.25),
      0.05,
      fc.constantFrom(0.05, 0.03),
      fc.constantFrom(0.05, 0.08),
      fc.constantFrom(0, 0.06),
      0.001,
    ),
    card("GC", 0, 0, tenths(0.8, 1.3), 0.001, 0.002).map(
      (taper) => `GW 2 5 0 0 0 0 .3 .1 0\n${taper}`,
    ),
  );
  const copies = fc.oneof(
    card(
      "GM",
      10,
      fc.integer({ min: 0, max: 2 }),
      angle,
      angle,
      angle,
      0,
      0,
      2,
      fc.constantFrom(0, 2),
    ),
    card("GR", 10, fc.integer({ min: 1, max: 3 })),
    card("GX", 10, fc.constantFrom("100", "010", "001", "110", "011")),
    card("GS", 0, 0, tenths(0.8, 1.2)),
    fc.constantFrom(
      "GX 10 100\nGX 20 010",
      "GR 10 2\nGM 0 0 10 0 0 0 0 1 0",
      "GR 10 2\nGW 30 3 0 0 5 0 0 5.2 .001",
    ),
  );
  const attachment = fc.oneof(
    card("LD", fc.integer({ min: 0, max: 3 }), 0, 2, 12, 500, 1e-7, 0),
    card("LD", fc.integer({ min: 0, max: 1 }), 0, 3, 0, 50, 1e-8, 1e-11),
    card("LD", 4, 0, 0, 0, 5, -20),
    card("LD", 5, 0, 0, 0, 1e5),
    card("TL", 0, 5, 0, 12, fc.constantFrom(75, -300), fc.constantFrom(0, 0.4), 0, 0, 0.01, 0.002),
    card("NT", 0, 5, 0, 12, 0.01, 0.002, 0, -0.004, 0.02, 0),
    fc.constant("EX 0 0 12 0 0.5 -1"),
  );

  test("for any shape, copy and attachment", () => {
    fc.assert(
      fc.property(shape, copies, attachment, (second, copy, attached) => {
        const geometry = `GW 1 9 -.4 0 -.25 -.4 0 .25 .001\n${second}\nGM 0 0 0 0 0 1 1 1 0\n${copy}`;
        const text = deck(geometry, attached).replace("EX 0 1 5", "EX 0 0 5");
        const [[theirs], [ours]] = [text, writeNec(deckOf(text))].map(runNec2c);
        expect(ours.currents).toHaveLength(theirs.currents.length);
        expect(
          Math.max(
            ...theirs.currents.map((current, index) => relativeGap(ours.currents[index], current)),
          ),
        ).toBeLessThan(0.003);
      }),
      { numRuns: 60 },
    );
  });
});
