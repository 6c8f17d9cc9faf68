import fc from "fast-check";
import { expect, test } from "vitest";
import { UserError } from "../shared/errors.ts";
import {
  parseAngleSpan,
  parseCutPlane,
  parseFrequencySpan,
  parseInterval,
  spanAnglesDeg,
} from "../shared/ranges.ts";
import { formatQuantity, parseQuantity } from "../shared/units.ts";

test.each([
  ["470M", "Hz", 470e6],
  ["470 MHz", "Hz", 470e6],
  ["0.47GHz", "Hz", 470e6],
  ["470mhz", "Hz", 470e6],
  ["4.7e8", "Hz", 470e6],
  ["101.5mm", "m", 0.1015],
  ["101,5 mm", "m", 0.1015],
  ["2in", "m", 0.0508],
  ["6.2ns", "s", 6.2e-9],
  ["2min", "s", 120],
  ["−10 dB", "dB", -10],
  ["4.7pF", "F", 4.7e-12],
  ["1kΩ", "ohm", 1000],
] as const)("reads %s", (text, unit, value) => {
  expect(parseQuantity(text, unit)).toBe(value);
});

test.each([
  ["", "not a number"],
  ["470 mm", "not a unit"],
  ["1,234 MHz", "could mean 1.234 or 1234"],
  ["1e999", "too large"],
  ["4constructor", "not a unit"],
])("explains why %j is no frequency", (text, cause) => {
  expect(() => parseQuantity(text, "Hz")).toThrow(cause);
});

test("what is written can be read back", () => {
  const units = fc.constantFrom(
    "Hz",
    "m",
    "s",
    "deg",
    "dB",
    "ohm",
    "F",
    "H",
    "S/m",
    "dB/m",
    "" as const,
  );
  fc.assert(
    fc.property(
      units,
      fc.integer({ min: -99_999, max: 99_999 }),
      fc.integer({ min: -15, max: 9 }),
      (unit, digits, exponent) => {
        const value = Number(`${digits}e${exponent}`);
        expect(parseQuantity(formatQuantity(value, unit), unit)).toBe(value);
      },
    ),
  );
});

test("any text gives a finite number or a message", () => {
  fc.assert(
    fc.property(fc.stringMatching(/^[-+\d.,eEMGkHz ]{0,10}$/), (text) => {
      try {
        return Number.isFinite(parseQuantity(text, "Hz"));
      } catch (error) {
        return error instanceof UserError;
      }
    }),
  );
});

test.each(["400MHz:540MHz:201", "400:540MHz:201", "400e6:540M:201", "0.4G:540 MHz:201"])(
  "reads the span %s",
  (text) => {
    expect(parseFrequencySpan(text)).toEqual({ startHz: 400e6, stopHz: 540e6, points: 201 });
  },
);

test.each([
  ["540M:400M:201", "lower frequency first"],
  ["400M:540M", "is not a frequency"],
  ["400M:540M:1", "at least 2 points"],
  ["400M:540M:1e9", "whole number"],
  ["-4M", "above 0 Hz"],
  ["540:400MHz:201", "lower frequency first"],
])("refuses the span %s", (text, cause) => {
  expect(() => parseFrequencySpan(text)).toThrow(cause);
});

test("angles include both ends, in either direction", () => {
  expect(spanAnglesDeg(parseAngleSpan("0:355:5"))).toHaveLength(72);
  expect(spanAnglesDeg(parseAngleSpan("0.3:0:0.1"))).toEqual([0.3, 0.2, 0.1, 0]);
  expect(() => spanAnglesDeg(parseAngleSpan("0:359:5"))).toThrow("Stop at 355°");
  expect(() => spanAnglesDeg(parseAngleSpan("0:360:0"))).toThrow("cannot be 0");
});

test("reads gates and cuts", () => {
  expect(parseInterval("2:12ns", "s")).toEqual([2e-9, 12e-9]);
  expect(parseCutPlane("Theta=90")).toEqual({ fixed: "theta", angleDeg: 90 });
  expect(() => parseCutPlane("theta=200")).toThrow("0 to 180");
});
