import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { formatQuantity } from "../../shared/units.ts";
import { readQuantity } from "../../src-renderer/components/read-quantity.ts";
import { withoutFlags } from "../../src-renderer/components/without-flags.ts";
import { reuse } from "../../src-renderer/state/reuse.ts";
import { joinAddress, lacksPort, splitAddress } from "../../src-renderer/views/bench/address.ts";

describe("a quantity field", () => {
  test.each([
    ["470M", "1 GHz", "Hz", 470e6],
    ["480", "470 MHz", "Hz", 480e6],
    ["480e6", "470 MHz", "Hz", 480e6],
    ["480000000", "470 MHz", "Hz", 480e6],
    ["101,5", "99 mm", "m", 0.1015],
    ["3", "", "m", 3],
    ["−12", "-10 dBm", "dB", -12],
    ["45", "90°", "deg", 45],
  ] as const)("reads %s typed over %s", (text, shown, unit, value) => {
    expect(readQuantity(text, shown, { unit })).toBe(value);
  });

  test.each([
    ["", /Type a value/],
    ["abc", /not a number/],
    ["1", /1 MHz is too low: the least is 50 MHz/],
    ["41G", /the most is 40.05 GHz/],
  ])("explains why %j is refused", (text, reason) => {
    const rule = { unit: "Hz", min: 50e6, max: 40.05e9 } as const;
    expect(() => readQuantity(text, "470 MHz", rule)).toThrow(reason);
  });

  test("reads back the number that it shows, with or without the unit", () => {
    const units = fc.constantFrom("Hz" as const, "m" as const, "s" as const, "ohm" as const);
    fc.assert(
      fc.property(
        units,
        fc.integer({ min: 1, max: 999 }),
        fc.integer({ min: -2, max: 2 }),
        (unit, digits, power) => {
          const value = digits * 10 ** power;
          const shown = formatQuantity(value, unit);
          for (const text of [shown, shown.split(" ")[0]!]) {
            expect(readQuantity(text, shown, { unit }) / value).toBeCloseTo(1, 12);
          }
        },
      ),
    );
  });
});

describe("the address form", () => {
  test.each([
    "",
    "virtual",
    "hp8722d:COM3",
    "hp8722d:/dev/ttyUSB0?gpib=16&baud=115200",
    "rotctld://localhost:4533",
    "gs232a:",
  ])("gives %j back as it was", (address) => {
    expect(joinAddress(splitAddress(address))).toBe(address);
  });

  test("knows when the port is still to be picked", () => {
    const addresses = ["gs232a:", "rotctld://?settle=1", "manual", "gs232a:COM4"];
    expect(addresses.map(lacksPort)).toEqual([true, true, false, false]);
  });
});

describe("a patch to the state", () => {
  test("gives the new value, whatever the old one was", () => {
    fc.assert(
      fc.property(fc.json(), fc.json(), (previous, next) => {
        expect(reuse(JSON.parse(previous), JSON.parse(next))).toEqual(JSON.parse(next));
      }),
    );
  });

  test("keeps the parts that did not change", () => {
    const previous = { traces: [{ id: "a" }, { id: "b" }], jobs: [] };
    const next = reuse(previous, { traces: [{ id: "a" }, { id: "c" }], jobs: [] });
    expect(next.jobs).toBe(previous.jobs);
    expect(next.traces[0]).toBe(previous.traces[0]);
    expect(next.traces).not.toBe(previous.traces);
  });
});

test.each([
  ["It was taken as S11; --parameter changes that.", "It was taken as S11."],
  ["It needs the distance (--distance).", "It needs the distance."],
  [
    "Name the columns with --columns and --values.",
    "Name the columns with “Columns” and “Values”.",
  ],
  ['"a--b --c" is not a number.', '"a--b --c" is not a number.'],
])("a message names fields in place of flags: %s", (message, shown) => {
  expect(withoutFlags(message)).toBe(shown);
});
