import fc from "fast-check";
import { expect, test } from "vitest";
import { traceAscending } from "../../src-renderer/charts/canvas/curves.ts";

const WIDTH = 20;

/** The runs of points that are drawn of `ys`, spread over WIDTH pixels. */
function drawn(ys: number[]) {
  const runs: [number, number][][] = [];
  const plane = {
    x: (value: number) => (value * WIDTH) / ys.length,
    y: (value: number) => value,
    valueAt: ([x, y]: readonly [number, number]) => [(x * ys.length) / WIDTH, y] as const,
    area: { left: 0, right: WIDTH, top: 0, bottom: 1, width: WIDTH, height: 1 },
    density: 1,
  };
  const pencil = {
    moveTo: (x: number, y: number) => void runs.push([[x, y]]),
    lineTo: (x: number, y: number) => void runs.at(-1)!.push([x, y]),
  };
  traceAscending(pencil, plane, { xs: [...ys.keys()], ys });
  return runs;
}

test("thinning keeps the highest and lowest sample of every column of pixels", () => {
  const samples = fc.array(fc.integer({ min: -99, max: 99 }), {
    minLength: WIDTH,
    maxLength: 900,
    size: "max",
  });
  fc.assert(
    fc.property(samples, (ys) => {
      const points = drawn(ys).flat();
      expect(points.length).toBeLessThanOrEqual(4 * WIDTH);
      for (let column = 0; column < WIDTH; column++) {
        const all = ys.filter((_, index) => Math.floor((index * WIDTH) / ys.length) === column);
        const kept = points.filter(([x]) => Math.floor(x) === column).map(([, y]) => y);
        expect([Math.min(...kept), Math.max(...kept)]).toEqual([
          Math.min(...all),
          Math.max(...all),
        ]);
      }
    }),
  );
});

test("no line is drawn across a gap, however narrow", () => {
  const ys = Array.from({ length: 1000 }, (_, index) => (index === 510 ? NaN : index));
  expect(drawn(ys).map((run) => [run[0]![1], run.at(-1)![1]])).toEqual([
    [0, 509],
    [511, 999],
  ]);
});
