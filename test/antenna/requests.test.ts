import { expect, test } from "vitest";
import { CancelledError } from "../../shared/errors.ts";
import { abs, valueAt } from "../../shared/numerics/complex.ts";
import { testWorkbench } from "../support/workbench.ts";
import { figures, HZ, open, template } from "./support.ts";

const fileOf = (name: string, text: string) => ({
  name,
  base64: Buffer.from(text).toString("base64"),
});
const kinds = (model: { feed: { kind: string }[] }) => model.feed.map(({ kind }) => kind);

test("one request designs the match, and another takes its place", async () => {
  const { request } = await testWorkbench();
  const first = await request("model.match", { model: template("yagi") });
  const model = await request("model.match", { model: first, frequencyHz: 480e6, stub: "open" });
  expect(kinds(model)).toEqual(["line", "open-stub"]);
  expect(abs(figures(model, 480e6).reflection)).toBeLessThan(1e-4);
  expect(await request("model.unmatch", { model })).toEqual(template("yagi"));
});

test("typed feed elements go at the connector, or before a match that is designed anew", () => {
  const feed = ["balun:ratio=4,loss=0,2"];
  expect(kinds(open("curved-dipole", { feed }))).toEqual(["line", "shorted-stub", "transformer"]);
  const redesigned = open("curved-dipole", { feed, match: "redesign", set: ["balun.ratio=9"] });
  expect(kinds(redesigned)).toEqual(["transformer", "line", "shorted-stub"]);
  expect(redesigned.values).toMatchObject({ "balun.ratio": 9, "balun.loss": 0.2 });
  expect(abs(figures(redesigned).reflection)).toBeLessThan(1e-4);
});

test("a measured 6 dB pad lowers Γ by its square", async () => {
  const { request } = await testWorkbench();
  const pad = "# MHz S RI R 50\n400 0 0 0.5 0 0.5 0 0 0\n500 0 0 0.5 0 0.5 0 0 0\n";
  const bare = template("yagi");
  const model = await request("model.addTwoPort", { model: bare, file: fileOf("pad.s2p", pad) });
  const { sweep } = await request("model.predict", { model, sweep: [HZ] });
  expect(valueAt(sweep!.values, 0).re).toBeCloseTo(figures(bare).reflection.re / 4, 9);
  await expect(
    request("model.addTwoPort", {
      model,
      file: fileOf("one.s1p", "# MHz S RI R 50\n400 0 0\n500 0 0\n"),
    }),
  ).rejects.toThrow(/one.s1p.*S21 is missing/);
});

test("a prediction cancels the one before it on its channel, and a failure leaves no notice", async () => {
  const { request } = await testWorkbench();
  const ask = (length: number) =>
    request("model.predict", {
      model: template("dipole", { length }),
      sweep: [HZ],
      channel: "view",
    });
  const [stale, fresh] = await Promise.allSettled([ask(0.3), ask(0.31)]);
  expect(stale).toMatchObject({ reason: expect.any(CancelledError) });
  expect(fresh.status).toBe("fulfilled");
  await expect(ask(-1)).rejects.toThrow(/above 0/);
  expect(await request("app.state", {})).toMatchObject({ notices: [], jobs: [] });
});

test("each step of a study is that model on its own, and a step that fails costs only itself", async () => {
  const { request } = await testWorkbench();
  const vary = [{ name: "Length", values: [0.28, 0.001, 0.32] }];
  const { steps, warnings } = await request("model.study", { model: template("dipole"), vary });
  expect(steps.map(({ label }) => label)).toEqual(["length = 280 mm", "length = 320 mm"]);
  expect(steps[1]!.figures.reactanceOhm).toBeCloseTo(
    figures(template("dipole", { length: 0.32 })).impedanceOhm.im,
    6,
  );
  expect(warnings).toEqual([expect.stringMatching(/^length = 1 mm is left out: The feed gap/)]);
});

test("a study can match each step anew, and is refused when too large", async () => {
  const { request } = await testWorkbench();
  const study = { model: template("dipole"), vary: [{ name: "length", values: [0.28, 0.32] }] };
  const { steps } = await request("model.study", { ...study, rematch: true });
  expect(steps.map((step) => step.figures.s11Db)).toEqual([-80, -80]);
  const huge = {
    vary: [{ name: "length", values: Array(1000).fill(0.3) }],
    predict: { sweep: { startHz: 4e8, stopHz: 5e8, points: 100_001 } },
  };
  await expect(request("model.study", { ...study, ...huge })).rejects.toThrow(/past the limit/);
});

test("published figures go only with the thesis's own antennas", async () => {
  const { request } = await testWorkbench();
  const published = (...parts: Parameters<typeof template>) =>
    request("model.published", { model: template(...parts) });
  expect((await published("curved-dipole", { elements: 2 }))!.figures).toContainEqual(
    expect.objectContaining({ figure: "gainDbi", measured: 8.55, calculated: 8.59 }),
  );
  expect(await published("curved-dipole", { frequency: 900e6 })).toBeNull();
  expect(await published("yagi")).toBeNull();
});
