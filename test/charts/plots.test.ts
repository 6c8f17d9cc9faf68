import { describe, expect, test } from "vitest";
import { complex, toSeries } from "../../shared/numerics/complex.ts";
import { evenGrid } from "../../shared/numerics/grids.ts";
import { impedanceToReflection } from "../../shared/rf/reflection.ts";
import { heatPlot } from "../../src-renderer/charts/plots/heat-plot.ts";
import { patternPlot, turnStartDeg } from "../../src-renderer/charts/plots/pattern-plot.ts";
import { sweepPlot } from "../../src-renderer/charts/plots/sweep-plot.ts";
import { echoSweep } from "../support/traces.ts";

function load(re: number, im: number, referenceOhm = 50) {
  const values = toSeries([impedanceToReflection(complex(re, im), referenceOhm)]);
  const sweep = { ...echoSweep([], [100e6]), values, referenceOhm };
  return { id: `${re} ${im} ${referenceOhm}`, label: "Load", sweep };
}

describe("sweeps", () => {
  test("50 + j50 Ω lies at 0.2 + j0.4 on the Smith chart, and reads as its inductor", () => {
    const [track] = sweepPlot({ format: "smith", curves: [load(50, 50)] }).tracks;
    expect(track!.xs[0]).toBeCloseTo(0.2, 12);
    expect(track!.ys[0]).toBeCloseTo(0.4, 12);
    expect(track!.read(0)).toBe("50.0 + j50.0 Ω (79.6 nH), SWR 2.62");
  });

  test("one load has one place on the Smith chart, whatever its file's reference", () => {
    const plot = sweepPlot({ format: "smith", curves: [load(75, 0), load(75, 0, 75)] });
    expect(plot.tracks[1]!.xs[0]).toBeCloseTo(0.2, 12);
    expect(plot.notes).toEqual(["Every curve is referred to 50 Ω."]);
  });

  test("what a format cannot show is left out, and the chart says why", () => {
    const { sweep } = load(50, 50);
    const curves = [
      { id: "a", label: "Scalar", sweep: { ...sweep, hasPhase: false } },
      { id: "b", label: "Thru", sweep: { ...sweep, parameter: "S21" as const } },
    ];
    const plot = sweepPlot({ format: "impedance", curves });
    expect(plot.tracks).toEqual([]);
    expect(plot.notes).toEqual(["Not shown: Scalar (no phase), Thru (not a reflection)."]);
    expect(sweepPlot({ format: "swr", curves }).tracks.map(({ id }) => id)).toEqual(["a"]);
  });

  test("a prediction is dashed, and the table names each curve's provenance", () => {
    const curves = [
      { ...load(100, 0), origin: "simulated" as const },
      { ...load(25, 0), origin: "virtual-bench" as const },
    ];
    const plot = sweepPlot({ format: "swr", curves });
    expect(plot.tracks.map(({ line }) => line)).toEqual(["dashed", "solid"]);
    expect(plot.table()).toEqual({
      columns: ["curve", "provenance", "frequency_hz", "swr"],
      rows: [
        ["Load", "Simulated", 100e6, expect.closeTo(2, 9)],
        ["Load", "Virtual bench", 100e6, expect.closeTo(2, 9)],
      ],
    });
  });
});

const cut = (anglesDeg: number[], levelOf: (angleDeg: number) => number, id = "cut") => ({
  id,
  label: id,
  cut: { label: id, anglesDeg, levelsDb: anglesDeg.map(levelOf) },
});

describe("patterns", () => {
  test.each([
    ["top", true, [1, 0]],
    ["top", false, [-1, 0]],
    ["right", false, [0, 1]],
    ["left", true, [0, 1]],
  ] as const)("with zero at the %s and clockwise %s, 90° points to %j", (zero, clockwise, to) => {
    const plot = patternPlot({ shape: "polar", zero, clockwise, curves: [cut([90], () => 0)] });
    expect(plot.tracks[0]!.xs[0]).toBeCloseTo(to[0], 12);
    expect(plot.tracks[0]!.ys[0]).toBeCloseTo(to[1], 12);
    expect(plot.probe!(to[0] / 2, to[1] / 2)).toEqual(["90°", "−20.00 dB"]);
  });

  test("a level below the range lies at the centre, not beyond it", () => {
    const curves = [cut([0, 10], (angle) => (angle === 0 ? 0 : -300))];
    const { xs, ys } = patternPlot({ shape: "polar", curves }).tracks[0]!;
    expect(Math.hypot(xs[1]!, ys[1]!)).toBe(0);
  });

  test("a whole cut closes, and no line crosses what a partial one did not measure", () => {
    const gapsOf = (anglesDeg: number[]) =>
      patternPlot({ shape: "polar", curves: [cut(anglesDeg, () => 0)] }).tracks[0]!.path!.xs.filter(
        Number.isNaN,
      ).length;
    expect(gapsOf(evenGrid(0, 355, 72))).toBe(0);
    expect(gapsOf(evenGrid(0, 360, 37))).toBe(0);
    expect(gapsOf(evenGrid(-60, 60, 25))).toBe(1);
    expect(gapsOf(evenGrid(0, 340, 69))).toBeGreaterThan(0);
  });

  test("a beam at 0° stays in one piece on the rectangular chart", () => {
    const curves = [cut(evenGrid(0, 350, 36), (angle) => 10 * Math.cos((angle * Math.PI) / 180))];
    const plot = patternPlot({ shape: "rectangular", curves });
    expect(plot.axes!.x).toMatchObject({ min: -180, max: 180 });
    expect(plot.tracks[0]!.keys).toEqual(evenGrid(-170, 180, 36));
  });

  test("a cross-polar cut keeps its level below the co-polar one when both are normalised", () => {
    const curves = [
      { ...cut([0], () => -30, "co"), group: "scan" },
      { ...cut([0], () => -55, "cross"), group: "scan" },
      cut([0], () => 7, "model"),
    ];
    const { tracks } = patternPlot({ shape: "polar", normalised: true, curves });
    expect(tracks.map(({ values }) => values[0])).toEqual([0, -25, 0]);
  });

  test("levels read dBi only when every curve is a gain", () => {
    const gain = { ...cut([0], () => 7), scale: "gain" as const };
    const unitOf = (curves: ReturnType<typeof cut>[]) =>
      patternPlot({ shape: "rectangular", curves }).axes!.y.unit;
    expect(unitOf([gain])).toBe("dBi");
    expect(unitOf([gain, cut([0], () => -30, "relative")])).toBe("dB");
  });
});

test("the heat map reads the nearest sample, and nothing where no angle was measured", () => {
  const cuts = [400e6, 500e6].map((frequencyHz) => ({
    ...cut(evenGrid(0, 90, 10), (angle) => frequencyHz / 1e8 - angle).cut,
    frequencyHz,
  }));
  const plot = heatPlot({ cuts, label: "Scan" });
  expect(plot.probe!(23, 480e6)).toEqual(["500 MHz, 20°", "−15.00 dB"]);
  expect(plot.probe!(100, 480e6)).toBeNull();
  expect(plot.probe!(-10, 400e6)).toBeNull();
  expect(plot.table().rows).toHaveLength(20);
});

test("the angle axis centres a wide beam whose peaks lie off its middle", () => {
  const anglesDeg = Array.from({ length: 72 }, (_, at) => 5 * at);
  const levelsDb = anglesDeg.map((deg) => (deg === 40 ? 0 : deg <= 180 ? -1 : -15));
  expect(turnStartDeg({ anglesDeg, levelsDb })).toBe(-90);
});
