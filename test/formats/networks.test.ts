import { describe, expect, test } from "vitest";
import { largestGap, read, SAMPLES, SWEEP, sweepRows as S } from "./support.ts";

const column = (key) => SWEEP.map((point) => point[key]);
const firstValues = (text) =>
  Object.fromEntries(read(text).traces.map(({ parameter, values }) => [parameter, values.re[0]]));

describe("S11 alone is found in", () => {
  test.each([
    ["Touchstone 1", SAMPLES["Touchstone 1"]],
    ["Touchstone 2's impedances", SAMPLES["Touchstone 2"]],
    ["a CITIfile", SAMPLES.CITIfile],
    ["a bare option line", `! MA is the default\n#\n${S("{ghz} {size} {deg}")}`],
    ["options in another order", `# R 50 RI S MHZ\n${S("{mhz} {re} {im}")}`],
    ["scikit-rf's complex reference", `# Hz S RI R (50+0j)\n${S("{hz} {re} {im}")}`],
    [
      "headings and a footer",
      `# HZ S RI R 50\nfreq reS11 imS11\n${S("{hz} {re} {im}")}End of data\n`,
    ],
    ["a point without a value", `# HZ S RI R 50\n0 nan nan\n${S("{hz} {re} {im}")}`],
    ["two ports filled with zeros", `# HZ S RI R 50\n${S("{hz} {re} {im} 0 0 0 0 0 0")}`],
    ["two ports filled with -inf", `# HZ S DB R 50\n${S("{hz} {db} {deg} -inf 0 -inf 0 -inf 0")}`],
    [
      "two ports filled with -200 dB",
      `# HZ S DB R 50\n${S("{hz} {db} {deg} -200 45 -200 45 -200 45")}`,
    ],
    [
      "falling frequencies",
      `# HZ S RI R 50\n${S("{hz} {re} {im}").trim().split("\n").reverse().join("\n")}`,
    ],
  ])("%s", (_, text) => {
    const { traces } = read(text);
    expect(traces).toMatchObject([
      { parameter: "S11", referenceOhm: 50, frequenciesHz: column("hz") },
    ]);
    expect(
      largestGap(
        [...traces[0].values.re, ...traces[0].values.im],
        [...column("re"), ...column("im")],
      ),
    ).toBeLessThan(1e-6);
  });
});

test("in HP's .S2 the digit is the channel, not the count of ports", () => {
  const { format, warnings } = read(SAMPLES["Touchstone 1"], {}, "DATA00.S2");
  expect([format, warnings]).toEqual(["Touchstone 1, 1 port", []]);
});

test("two ports list S21 before S12, but three ports and 12_21 list rows", () => {
  const wanted = { S11: 0.11, S21: 0.21, S12: 0.12, S22: 0.22 };
  expect(firstValues("# GHz S RI R 50\n1 .11 0 .21 0 .12 0 .22 0\n")).toEqual(wanted);
  expect(
    firstValues("# GHz S RI R 50\n1 .11 0 .12 0 .13 0\n.21 0 .22 0 .23 0\n.31 0 .32 0 .33 0\n"),
  ).toEqual(wanted);
  expect(
    firstValues(
      "[Version] 2.0\n# GHz S RI R 50\n[Number of Ports] 2\n[Two-Port Data Order] 12_21\n[Network Data]\n1 .11 0 .12 0 .21 0 .22 0\n",
    ),
  ).toEqual(wanted);
});

test("version 1 holds Z and Y normalised, and version 2 in ohms and siemens", () => {
  const version2 = (type, value) =>
    `[Version] 2.0\n# GHz ${type} RI R 75\n[Number of Ports] 1\n[Network Data]\n1 ${value} 0\n`;
  const texts = [
    "# GHz Z RI R 75\n1 3 0\n",
    `# GHz Y RI R 75\n1 ${1 / 3} 0\n`,
    version2("Z", 225),
    version2("Y", 1 / 225),
  ];
  expect(texts.map((text) => firstValues(text).S11)).toEqual(
    texts.map(() => expect.closeTo(0.5, 12)),
  );
});

test("levels without angles have no phase", () => {
  const [{ hasPhase, values }] = read(`# HZ S DB R 50\n${S("{hz} {db}")}`).traces;
  expect([hasPhase, values.re[8]]).toEqual([false, expect.closeTo(0.1, 12)]);
});

test("a noise block is left out", () => {
  const { traces, assumptions } = read(
    "# GHz S MA R 50\n1 .5 1 2 1 .1 1 .4 1\n2 .5 1 2 1 .1 1 .4 1\n1 .7 .6 69 .38\n",
  );
  expect(traces[0].frequenciesHz).toEqual([1e9, 2e9]);
  expect(assumptions.join()).toMatch(/noise/);
});

test.each([
  [
    "a last line cut short",
    `# HZ S RI R 50\n${S("{hz} {re} {im}")}3050000000 0.5`,
    /line 23: .*cut short/,
  ],
  [
    "a word among the numbers",
    `# HZ S RI R 50\n${S("{hz} {re} {im}").replace("2100000000", "21OOOOOOOO")}`,
    /line 4: "21OOOOOOOO" is not a number/,
  ],
  ["decibels under MA", `# HZ S MA R 50\n${S("{hz} {db} {deg}")}`, /line 2: .*must say DB/],
  ["H parameters", "# GHz H RI R 50\n1 1 0 1 0 1 0 1 0\n", /H parameters are not supported/],
  ["fewer points than announced", SAMPLES["Touchstone 2"].replace("] 21", "] 22"), /announces 22/],
  ["a CITIfile without its end", SAMPLES.CITIfile.replace(/END\n$/, ""), /cut short/],
  [
    "a CITIfile without frequencies",
    SAMPLES.CITIfile.replace(/SEG_LIST_BEGIN.*SEG_LIST_END\n/s, ""),
    /lists no frequencies/,
  ],
  ["a workbook", new Uint8Array([0x50, 0x4b, 3, 4, 0]), /Save the sheet as CSV/],
  ["an empty file", " \n", /empty/],
])("refuses %s", (_, file, message) => {
  expect(() => read(file)).toThrow(message);
});
