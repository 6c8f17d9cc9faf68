import fc from "fast-check";
import { expect, test } from "vitest";
import {
  abs,
  add,
  fromSeries,
  mul,
  polar,
  sub,
  toSeries,
  valueAt,
  ZERO,
} from "../../shared/numerics/complex.ts";
import { dft, inverseDft } from "../../shared/numerics/dft.ts";

const part = fc.double({ min: -1, max: 1, noNaN: true });
const signals = fc.array(fc.record({ re: part, im: part }), {
  minLength: 1,
  maxLength: 70,
  size: "max",
});

test("equals the defining sum at any length", () => {
  fc.assert(
    fc.property(signals, (signal) => {
      const errors = fromSeries(dft(toSeries(signal))).map((bin, k) => {
        const terms = signal.map((value, n) =>
          mul(value, polar(1, (-2 * Math.PI * n * k) / signal.length)),
        );
        return abs(sub(bin, terms.reduce(add, ZERO)));
      });
      expect(errors).toHaveLength(signal.length);
      expect(Math.max(...errors)).toBeLessThan(1e-11);
    }),
  );
});

test("the inverse gives the data back", () => {
  fc.assert(
    fc.property(signals, (signal) => {
      const back = inverseDft(dft(toSeries(signal)));
      expect(Math.max(...signal.map((value, n) => abs(sub(value, valueAt(back, n)))))).toBeLessThan(
        1e-12,
      );
    }),
  );
});
