import { readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { withFeedElement } from "../../shared/antenna/edit.ts";
import { TEMPLATE_NAMES } from "../../shared/antenna/model.ts";
import { FileError } from "../../shared/errors.ts";
import { isModelFile, readModelFile, writeModelFile } from "../../shared/formats/model-file.ts";
import { abs } from "../../shared/numerics/complex.ts";
import { FEED_KIND_NAMES } from "../../shared/rf/feed/elements.ts";
import { deck, figures, template } from "./support.ts";

const DIPOLE = { antenna: { kind: "template", template: "dipole" } };
const read = (file: object) => readModelFile(JSON.stringify(file), "folder/mine.json");

test("any model comes back as it was written", () => {
  const withSymbol = { ...deck(["SY h=0.24", "GW 1 11 0 0 -h 0 0 h 0.001"]), values: { h: 0.25 } };
  const shortened = template("yagi", { elements: 3, director5: 0.26 });
  const antennas = fc.constantFrom(
    withSymbol,
    shortened,
    ...TEMPLATE_NAMES.map((name) => template(name)),
  );
  const kinds = fc.array(
    fc.constantFrom(
      ...FEED_KIND_NAMES.filter((kind) => kind !== "two-port" && kind !== "splitter"),
    ),
  );
  fc.assert(
    fc.property(
      antennas,
      kinds,
      fc.double({ min: 0, max: 9, noNaN: true }),
      fc.string({ unit: "binary" }),
      (antenna, feed, length, notes) => {
        const fed = feed.reduce((model, kind) => withFeedElement(model, kind), {
          ...antenna,
          notes,
        } as typeof antenna);
        const model = withFeedElement(fed, "line", { values: { length } });
        const text = writeModelFile(model);
        expect(isModelFile(text)).toBe(true);
        expect(readModelFile(text, "a.json")).toEqual(model);
      },
    ),
  );
});

test("a file by hand may leave out what has a default, and give units", () => {
  expect(read({ ...DIPOLE, values: { Length: "30 cm" } })).toEqual({
    ...template("dipole", { length: 0.3 }),
    name: "mine",
  });
});

test("the example is a matched pair behind 0.6 dB of cable", () => {
  const text = readFileSync(
    new URL("../../examples/models/curved-pair.json", import.meta.url),
    "utf8",
  );
  const { reflection, gainDbi, directivityDbi } = figures(readModelFile(text, "curved-pair.json"));
  expect(abs(reflection)).toBeLessThan(0.02);
  expect(directivityDbi - gainDbi).toBeCloseTo(0.6, 2);
});

test.each([
  [{ ...DIPOLE, version: 2 }, /version 2. Update Boresight/],
  [{ ...DIPOLE, valeus: {} }, /valeus/],
  [{ ...DIPOLE, values: { lenght: 1 } }, /no parameter "lenght"/],
  [{ ...DIPOLE, values: { length: "3 MHz" } }, /length: "MHz" is not a unit/],
  [{ ...DIPOLE, values: { length: -1 } }, /must be above 0/],
  [{ ...DIPOLE, feed: [{ name: "a", kind: "cable" }] }, /feed.0.kind/],
  [{ ...DIPOLE, feed: [{ name: "a", kind: "two-port" }] }, /carries data/],
  [
    { antenna: { kind: "deck", fileName: "a.nec", text: ["CE", "GW 1 x", "GE 0"] } },
    /a.nec, line 2/,
  ],
])("a fault is named, with the file (%#)", (file, message) => {
  expect(() => read(file)).toThrow(message);
  expect(() => read(file)).toThrow(/^folder\/mine.json: /);
});

test("a file that is cut short is refused as such", () => {
  const text = writeModelFile(template("dipole")).trimEnd();
  fc.assert(
    fc.property(fc.nat(text.length - 1), (length) => {
      expect(() => readModelFile(text.slice(0, length), "a.json")).toThrow(FileError);
    }),
  );
});
