import { expect, test } from "vitest";
import { spanFrequenciesHz } from "../../shared/ranges.ts";
import { testBench } from "../support/virtual-bench.ts";
import { PLAN, SPAN, startApp, worstGap } from "./support.ts";

const QUIET = { span: SPAN, ifBandwidthHz: 100 };
const METHODS = {
  substitution: ["test"],
  "two-antenna": ["test"],
  "three-antenna": ["test", "source", "third"],
};

test.each(
  Object.keys(METHODS).flatMap((method) => [
    [method, false],
    [method, true],
  ]),
)("%s finds the true gain within 0.1 dB (mismatch taken out: %s)", async (method, mismatch) => {
  const bench = await testBench();
  const app = await startApp(bench);
  const { antennas, warnings } = await app.request("capture.gain", { ...QUIET, method, mismatch });
  expect(/dB of mismatch/.test(warnings.join())).toBe(mismatch);
  expect(antennas).toHaveLength(METHODS[method].length);
  for (const [index, antenna] of antennas.entries()) {
    const truth = await bench.truth(METHODS[method][index], spanFrequenciesHz(SPAN));
    expect(
      worstGap(antenna.gainDbi, mismatch ? truth.gainDbi : truth.realisedGainDbi),
    ).toBeLessThan(0.1);
    expect(antenna.gainDbi[0] - antenna.gainDbd[0]).toBeCloseTo(2.15, 9);
    expect(await app.trace(antenna.traceId)).toMatchObject({
      parameter: "gain",
      realised: !mismatch,
      provenance: { origin: "virtual-bench" },
    });
  }
});

test("a standard's stated gain is lowered by its own mismatch", async () => {
  const bench = await testBench();
  const app = await startApp(bench);
  const span = { startHz: 440e6, stopHz: 440e6, points: 1 };
  const [standard, tested] = await Promise.all(
    ["standard", "test"].map((name) => bench.truth(name, [440e6])),
  );
  const { antennas } = await app.request("capture.gain", {
    ...QUIET,
    span,
    method: "substitution",
    mismatch: true,
    standard: { gainDbi: standard.gainDbi[0] },
  });
  // Left in, the standard's mismatch would outweigh the ripple from the ports' own.
  expect(standard.gainDbi[0] - standard.realisedGainDbi[0]).toBeGreaterThan(0.14);
  expect(Math.abs(antennas[0].gainDbi[0] - tested.gainDbi[0])).toBeLessThan(0.1);
});

test("cables that nothing accounts for, and a short range, are warned of", async () => {
  const app = await startApp(await testBench());
  const setup = { method: "two-antenna", distanceM: 2, sizeM: 1.5 };
  const bare = await app.request("capture.gain", { ...QUIET, ...setup, calibration: "none" });
  expect(bare.warnings.join()).toMatch(/cables' loss.*far-field distance of 7.5/);
  const { transmissionIds } = bare;
  const stated = await app.request("capture.computeGain", {
    ...setup,
    cableLossDb: 3,
    transmissionIds,
  });
  expect(stated.antennas[0].gainDbi[0] - bare.antennas[0].gainDbi[0]).toBeCloseTo(1.5, 9);
  await expect(
    app.request("capture.computeGain", { ...setup, method: "three-antenna", transmissionIds }),
  ).rejects.toThrow(/A with B; A with C; B with C/);
  await expect(
    app.request("capture.computeGain", { method: "two-antenna", transmissionIds }),
  ).rejects.toThrow(/distance/);
});

test("a gain trace puts co- and cross-polar cuts in dBi, as steps", async () => {
  const app = await startApp(await testBench());
  const [gain] = (await app.request("capture.gain", { span: PLAN.span, method: "substitution" }))
    .antennas;
  const { legs } = await app.request("capture.scan", {
    ...PLAN,
    legs: [{ polarisation: "co" }, { polarisation: "cross" }],
  });
  const [co, cross] = legs.map(({ traceId }) => traceId);
  const level = async (id, raw) => (await app.trace(id, raw)).cuts[1].levelsDb[3];
  for (const traceId of [co, cross]) {
    await app.request("capture.scalePattern", {
      traceId,
      gain: { traceId: gain.traceId },
      atDeg: 90,
      referenceId: co,
    });
  }
  expect(await level(co)).toBeCloseTo(gain.gainDbi[1], 6);
  expect((await level(co)) - (await level(cross))).toBeCloseTo(
    (await level(co, true)) - (await level(cross, true)),
    6,
  );
  expect((await app.trace(co)).scale).toBe("realised-gain");
});
