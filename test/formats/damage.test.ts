import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { UserError } from "../../shared/errors.ts";
import { looksLikeDeck } from "../../shared/formats/deck.ts";
import { MAX_FILE_BYTES } from "../../shared/formats/limits.ts";
import { summariseTraces } from "../../shared/formats/summarise.ts";
import { decodeText } from "../../shared/formats/text.ts";
import { bytesOf, deckOf, preview, read, SAMPLES } from "./support.ts";

const numbersIn = (value) =>
  typeof value === "number"
    ? [value]
    : typeof value === "object" && value
      ? Object.values(value).flatMap(numbersIn)
      : [];

/** "sound" for finite data in order, or for an error meant for the user. */
function outcomeOf(file) {
  try {
    const isDeck = looksLikeDeck(decodeText(bytesOf(file)));
    const data = isDeck ? deckOf(file) : preview(file).traces;
    if (!numbersIn(data).every(Number.isFinite)) return "a number is not finite";
    if (isDeck) return "sound";
    summariseTraces(data);
    const axes = data.flatMap(
      (trace) => trace.cuts?.map(({ anglesDeg }) => anglesDeg) ?? [trace.frequenciesHz],
    );
    return axes.every(
      (axis) => axis.length > 0 && axis.every((at, index) => !(at < axis[index - 1])),
    )
      ? "sound"
      : "an axis is empty or out of order";
  } catch (error) {
    return error instanceof UserError ? "sound" : error.stack;
  }
}

const JUNK = [
  "",
  " ",
  "\n",
  ",",
  ";",
  "\t",
  '"',
  "-",
  ".",
  "(",
  "0",
  "-1",
  "1e308",
  "1e-320",
  "99999999999",
  "NaN",
  "#",
  "!",
  "[",
  "*",
  "$",
  "END",
  "BEGIN",
  "°",
  "\0",
];
const edits = fc.array(
  fc.tuple(fc.nat(), fc.constantFrom(0, 1, 1, 5, 40), fc.constantFrom(...JUNK), fc.boolean()),
  { minLength: 1, maxLength: 5 },
);
/** Half the edits fall on the first lines, where most is decided. */
const mangled = (text, list) =>
  list.reduce((result, [place, length, junk, isEarly]) => {
    const at = place % Math.min(result.length + 1, isEarly ? 200 : Infinity);
    return result.slice(0, at) + junk + result.slice(at + length);
  }, text);
const RUNS = 150;

describe.each(Object.entries(SAMPLES))("%s gives sound data or a message", (_, text) => {
  test("when cut short", () => {
    fc.assert(
      fc.property(
        fc.nat(text.length),
        (length) => void expect(outcomeOf(text.slice(0, length))).toBe("sound"),
      ),
      { numRuns: RUNS },
    );
  });

  test("when mangled", () => {
    fc.assert(
      fc.property(edits, (list) => void expect(outcomeOf(mangled(text, list))).toBe("sound")),
      { numRuns: RUNS },
    );
  });

  // A pattern that backtracks would take hours on these, and so meet the runner's deadline.
  test("with a very long run of one character", () => {
    const places = [0, text.indexOf("\n"), text.indexOf("\n", text.length / 2)];
    const files = [...' 1,"(a'].flatMap((character) =>
      places.map((at) => text.slice(0, at) + character.repeat(200_000) + text.slice(at)),
    );
    expect(new Set(files.map(outcomeOf))).toEqual(new Set(["sound"]));
  });
});

test("random bytes give a message", () => {
  fc.assert(
    fc.property(
      fc.uint8Array({ maxLength: 400, size: "max" }),
      (bytes) => void expect(outcomeOf(bytes)).toBe("sound"),
    ),
  );
});

describe("past a limit", () => {
  const wire = "GW 1 100 1 1 1 1 1 2 .001";
  test.each([
    [
      "segments",
      "GW 1 2000000000 0 0 0 0 0 1 .001\nGE",
      /2,000,000,000 segments, and the limit is 20,000/,
    ],
    ["GM's copies", `${wire}\nGM 1 1000000000 0 0 0 1`, /line 2: .*limit is 20,000/],
    ["GR's copies", `${wire}\nGR 1 100\nGR 1 100`, /line 3: .*1,000,000 segments/],
    ["GX's copies", `${wire}\n${"GX 1 111\n".repeat(9)}`, /line 4: .*limit is 20,000/],
    ["frequencies", `${wire}\nGE\nFR 0 2000000000 0 0 1 1`, /frequencies are more than the limit/],
    [
      "nesting",
      `SY a=${"(".repeat(500)}1${")".repeat(500)}\n${wire}`,
      /deeper than the limit of 64/,
    ],
  ])("of %s, a deck is refused", (_, text, message) => {
    expect(() => deckOf(text)).toThrow(message);
  });

  test.each([
    ["bytes", () => new Uint8Array(MAX_FILE_BYTES + 1), /limit is 256 MiB/],
    ["lines", () => "1,1\n".repeat(3_000_001), /limit of 3,000,000 lines/],
    ["fields", () => `${"1,".repeat(9999)}1\n`.repeat(1201), /limit of 12,000,000 fields/],
    ["a line's length", () => "1".repeat(1_000_001), /line 1: .*limit of 1,000,000 characters/],
    ["ports", () => "[Version] 2.0\n# GHz S RI\n[Number of Ports] 99999\n1 0 0\n", /from 1 to 64/],
    [
      "announced points",
      () => SAMPLES.CITIfile.replace("3000000000 21", "3000000000 2000000000"),
      /from 1 to 3,000,000/,
    ],
  ])("of %s, a file is refused", (_, make, message) => {
    expect(() => read(make())).toThrow(message);
  });
});
