import { expect, test } from "vitest";
import { testBench } from "../support/virtual-bench.ts";
import { SPAN, startApp } from "./support.ts";

test("a first start connects the virtual bench", async () => {
  const app = await startApp(await testBench(), { connect: false });
  expect(await app.request("bench.restore", {})).toMatchObject({
    virtual: true,
    offered: null,
    analyzer: { address: "virtual" },
    turntable: { angleDeg: 0 },
  });
});

test("after real instruments it offers those, and measures nothing virtual", async () => {
  const app = await startApp(await testBench(), { connect: false });
  const value = { analyzer: "hp8722d:COM3", turntable: "virtual" };
  await app.request("app.remember", { key: "bench.addresses", value });
  expect(await app.request("bench.restore", {})).toMatchObject({ offered: value, analyzer: null });
  await expect(app.request("capture.sweep", { span: SPAN })).rejects.toThrow(
    /No analyzer is connected/,
  );
});

test("a connection that fails leaves nothing connected", async () => {
  const app = await startApp(await testBench());
  await expect(app.request("bench.connect", { analyzer: "no-such-driver" })).rejects.toThrow(
    /no-such-driver/,
  );
  expect((await app.state()).bench).toMatchObject({
    analyzer: null,
    turntable: null,
    connecting: false,
  });
});

test("jog, zero and limits, which outlast a new connection", async () => {
  const app = await startApp(await testBench());
  expect(await app.request("bench.jog", { byDeg: 40 })).toEqual({ angleDeg: 40 });
  await app.request("bench.zero", {});
  await app.request("bench.limits", { limits: { minDeg: -20, maxDeg: 20 } });
  expect(await app.request("bench.jog", { byDeg: -10 })).toEqual({ angleDeg: -10 });
  const { turntable } = await app.request("bench.connect", { turntable: "virtual" });
  expect(turntable).toMatchObject({ angleDeg: -10, limits: { minDeg: -20, maxDeg: 20 } });
  await expect(app.request("bench.jog", { byDeg: -15 })).rejects.toThrow(/travel of -20° to 20°/);
});

test("the wire log can be followed and saved", async () => {
  const app = await startApp(await testBench());
  const seen = (await app.request("bench.wireLog", {})).at(-1).index;
  await app.request("capture.sweep", { span: SPAN });
  expect((await app.request("bench.wireLog", { after: seen }))[0].index).toBe(seen + 1);
  expect((await app.request("bench.saveWireLog", {})).text).toContain("OUTPDATA");
});
