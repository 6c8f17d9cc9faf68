import { readFileSync } from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { convertTraces } from "../../shared/formats/convert.ts";
import { writeNec } from "../../shared/formats/nec/write.ts";
import { summariseTraces } from "../../shared/formats/summarise.ts";
import { runNec2c } from "../support/nec2c.ts";
import { describeWith, outsidePath } from "../support/outside.ts";
import { deckOf, impedanceOf, read, relativeGap } from "./support.ts";

const load = (...parts) => readFileSync(path.join(outsidePath("corpus"), ...parts));
const readFile = (file) => read(load(file), {}, file);

function table(name) {
  const [keys, ...rows] = load(name)
    .toString()
    .trimEnd()
    .split("\n")
    .map((line) => line.split("\t"));
  return rows.map((row) => Object.fromEntries(keys.map((key, column) => [key, row[column]])));
}

/** Matches a figure of a table to these decimals. An empty figure asks nothing. */
const figures = (row, decimals, columns) =>
  Object.fromEntries(
    Object.entries(columns).flatMap(([key, column]) =>
      row[column] ? [[key, expect.closeTo(Number(row[column]), decimals)]] : [],
    ),
  );

/** nec2c's impedance, from its columns or, where it needed the deck changed, from the note. */
function nec2cOhm({ r_ohm, x_ohm, note }) {
  const [, re = r_ohm, sign = "", im = x_ohm] =
    /nec2c gives (\S+) ([+-]) j(\S+) ohm/.exec(note) ?? [];
  return re ? { re: Number(re), im: Number(sign + im) } : undefined;
}

/** Decks on which the solvers part by more than 2.5 %. docs/file-formats.md gives the reasons. */
const AVERAGE_GAINS = {
  "inverted-cone-perfect-ground.nec": 1.75,
  "biquad-wire-grid.nec": 1.147,
  "helix-screen-23cm.nec": 0.626,
};
const FEED_BOUND = /^(?:helix-perfect-ground|quadrifilar|dipole-slope-source|corner-reflector-sy)/;
/** nec2c takes seconds for more. */
const QUICK_SEGMENTS = 700;

describeWith(["corpus"], "the corpus", () => {
  test.each(table("sweeps.tsv"))("$file", (row) => {
    expect(summariseTraces(readFile(row.file).traces)).toMatchObject({
      kind: "sweep",
      ...figures(row, 0, {
        points: "points",
        startHz: "first_hz",
        stopHz: "last_hz",
        minS11Hz: "min_s11_hz",
      }),
      ...figures(row, 3, { minS11Db: "min_s11_db" }),
    });
  });

  test.each(table("patterns.tsv"))("$file", (row) => {
    expect(summariseTraces(readFile(`pattern/${row.file}`).traces).cuts[0]).toMatchObject(
      figures(row, 1.99, { angles: "angles", peakDb: "peak_db", peakDeg: "peak_deg" }),
    );
  });

  test.each([
    ["touchstone/ghz-header-hz-values.s1p", /can only be Hz/],
    ["touchstone/nanovna-saver-loop-uncalibrated.s1p", /\|S11\| is above 1/],
    ["touchstone/hfss-aperture-not-renormalized.s1p", /not renormalised/],
    ["touchstone/feko-waveguide-r-zero.s2p", /given as 0 Ω/],
    ["touchstone/rigexpert-antscope2-cal-load.s1p", /unusually low/],
    ["citi/hp8510c-s22-only.citi", /only S22/],
    ["sweep-csv/anritsu-ms2028c-s22.csv", /only S22/],
  ])("warns of %s", (file, warning) => {
    expect(readFile(file).warnings.join()).toMatch(warning);
  });

  test("corrects the delay short as scikit-rf does", () => {
    const each = (kind) =>
      Object.fromEntries(
        ["open", "short", "load"].map((name) => [
          name,
          readFile(`cal/${kind}-${name}.s1p`).traces[0],
        ]),
      );
    const correction = { standards: each("raw"), definitions: each("ideal") };
    const { text } = convertTraces(readFile("cal/raw-dut.s1p").traces, {
      format: "touchstone",
      outputName: "dut.s1p",
      correction,
    });
    const { re, im } = read(text).traces[0].values;
    expect([re[0], im[0], re.at(-1), im.at(-1)]).toEqual(
      [0.01791, 0.52158, 0.72797, -0.15808].map((value) => expect.closeTo(value, 5)),
    );
  });

  const isRefused = ({ note }) => /real ground|surface patches/.test(note);
  const decks = table("nec.tsv");

  test.each(decks.filter(isRefused))("refuses $file by line", ({ file }) => {
    expect(() => deckOf(load("nec", file))).toThrow(
      /line \d+: (?:SP card: surface patches|.*real ground.*--ground free-space)/,
    );
  });

  test.each(decks.filter(({ note }) => !note.includes("surface patches")))(
    "counts $file",
    (row) => {
      const { structure, frequenciesHz } = deckOf(
        load("nec", row.file),
        isRefused(row) ? { ground: "perfect" } : {},
      );
      const [, notedMhz] = /(?:at|frequency) ([\d.]+) MHz\.$/.exec(row.note) ?? [];
      const [, notedWires] = /(\d+) wires/.exec(row.note) ?? [];
      const found = {
        segments: structure.segments.length,
        wires: structure.wires.length,
        mhz: frequenciesHz[0] / 1e6,
      };
      const wanted = { ...row, wires: notedWires, mhz: row.first_mhz || notedMhz };
      expect(found).toMatchObject(
        figures(wanted, 6, { segments: "segments", wires: "wires", mhz: "mhz" }),
      );
    },
  );

  const solved = decks.filter((row) => !isRefused(row) && nec2cOhm(row));
  const plain = solved.filter(({ file }) => !FEED_BOUND.test(file) && !AVERAGE_GAINS[file]);
  const ours = (file) => {
    const { structure, frequenciesHz } = deckOf(load("nec", file));
    return impedanceOf(structure, frequenciesHz[0]);
  };

  test.each(plain)("solves $file within 2.5 % of nec2c", (row) => {
    expect(relativeGap(ours(row.file), nec2cOhm(row))).toBeLessThan(0.025);
  });

  // Where nec2c does not conserve power, its resistance is off by its average gain.
  test.each(solved.filter(({ file }) => AVERAGE_GAINS[file]))(
    "solves $file within 10 % of nec2c's corrected resistance",
    (row) => {
      expect(Math.abs(ours(row.file).re / (row.r_ohm * AVERAGE_GAINS[row.file]) - 1)).toBeLessThan(
        0.1,
      );
    },
  );

  // With nec2c on both sides, any gap is the reader's or the writer's.
  describeWith(["nec2c"], "written again", () => {
    test.each(solved.filter(({ segments }) => segments <= QUICK_SEGMENTS))(
      "$file gives nec2c's own impedance",
      (row) => {
        const deck = deckOf(load("nec", row.file));
        const [{ impedancesOhm }] = runNec2c(
          writeNec({ ...deck, frequenciesHz: deck.frequenciesHz.slice(0, 1), cuts: [] }),
        );
        expect(relativeGap(impedancesOhm[0], nec2cOhm(row))).toBeLessThan(0.002);
      },
    );
  });
});
