import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { axisTitle, fitAxis, ticksOf } from "../../src-renderer/charts/plots/axis.ts";
import { columnName, show, showImpedance } from "../../src-renderer/charts/plots/numbers.ts";

const axis = (unit: string, min: number, max: number) => ({ label: "X", unit, min, max });
const labels = (unit: string, min: number, max: number, count: number) =>
  ticksOf(axis(unit, min, max), { min, max }, count).map(({ text }) => text);

describe("ticks", () => {
  test("are round in the unit that the title names", () => {
    expect(axisTitle(axis("Hz", 400e6, 540e6))).toBe("X (MHz)");
    expect(labels("Hz", 400e6, 540e6, 4)).toEqual(["400", "450", "500"]);
    expect(axisTitle(axis("s", -2e-9, 40e-9))).toBe("X (ns)");
    expect(axisTitle(axis("s", 0, 7200))).toBe("X (min)");
    expect(labels("s", 0, 7200, 3)).toEqual(["0", "50", "100"]);
    expect(labels("deg", -180, 180, 4)).toEqual(["−180", "−90", "0", "90", "180"]);
  });

  test("read as their own value, stay in view and differ, at any zoom", () => {
    const size = fc.double({ min: -6, max: 6, noNaN: true }).map((power) => 10 ** power);
    fc.assert(
      fc.property(fc.integer({ min: -1e4, max: 1e4 }), size, (widths, width) => {
        const [min, max] = [widths * width, (widths + 1) * width];
        const ticks = ticksOf(axis("dB", min, max), { min, max }, 8);
        expect(ticks.length).toBeGreaterThanOrEqual(3);
        expect(ticks.length).toBeLessThanOrEqual(9);
        for (const { value, text } of ticks) {
          expect(Math.abs(Number(text.replace("−", "-")) - value)).toBeLessThan(width * 1e-6);
          expect(Math.abs(value - (min + max) / 2)).toBeLessThan(width * 0.50001);
        }
      }),
    );
  });
});

describe("an axis's ends", () => {
  const swr = { label: "SWR", unit: "", min: 1, ceiling: 6 };

  test("keep a spike off the scale, but never hide all the data", () => {
    expect(fitAxis(swr, [[1.2, 900, NaN]], "round")).toMatchObject({ min: 1, max: 6 });
    expect(fitAxis(swr, [[20, 38]], "round")).toMatchObject({ min: 1, max: 40 });
  });

  test("open out round a single value", () => {
    const { min, max } = fitAxis({ label: "f", unit: "Hz" }, [[470e6]], "tight");
    expect([min, max]).toEqual([465.3e6, 474.7e6]);
  });
});

test("readings carry their unit, and never a minus on zero", () => {
  expect(show(-0.001, "dB")).toBe("0.00 dB");
  expect(show(-12.345e6, "Hz", 4)).toBe("−12.35 MHz");
  expect(show(Infinity, "")).toBe("not defined");
  expect(showImpedance({ re: 49.96, im: -3.21 })).toBe("50.0 − j3.2 Ω");
  expect(columnName("Front-to-back ratio", "dB")).toBe("front_to_back_ratio_db");
});
