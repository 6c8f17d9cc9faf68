import { expect, test } from "vitest";
import { withValues } from "../../shared/antenna/edit.ts";
import { solveModel } from "../../shared/antenna/solve.ts";
import type { FitProgress } from "../../shared/api/compare.ts";
import { CancelledError } from "../../shared/errors.ts";
import { abs } from "../../shared/numerics/complex.ts";
import { evenGrid } from "../../shared/numerics/grids.ts";
import { scratchFolder } from "../support/scratch.ts";
import { testWorkbench } from "../support/workbench.ts";
import { deckModel, near, YAGI_DESIGN, yagiDeck } from "./fixtures.ts";
import { prototypeOf, SET_UP, solver } from "./prototype.ts";

const model = deckModel(yagiDeck(YAGI_DESIGN, { segments: 7 }));
const { sweep, cut } = prototypeOf(
  withValues(model, { driven: 0.95 }),
  evenGrid(130e6, 160e6, 41),
)(1);
const TRICK = `<img src=x onerror="alert(1)">&amp;$&`;

async function withPrototype(folder?: string, compute: "inline" | "workers" = "inline") {
  const workbench = await testWorkbench({ compute });
  if (folder) await workbench.request("project.open", { folder });
  const load = async (name: string, lines: string[]) => {
    const file = { name, base64: Buffer.from(lines.join("\n")).toString("base64") };
    return { traceId: (await workbench.request("file.import", { file })).traceIds[0]! };
  };
  const { re, im } = sweep.values;
  const measured = [
    await load(`${TRICK}.s1p`, [
      "# Hz S RI R 50",
      ...sweep.frequenciesHz.map((hz, at) => `${hz} ${re[at]} ${im[at]}`),
    ]),
    await load("cut.csv", [
      "angle_deg,level_db",
      ...cut.anglesDeg.map((angle, at) => `${angle},${cut.levelsDb[at]}`),
    ]),
  ];
  const fit = () =>
    workbench.request("compare.fit", { model, measured, vary: [{ name: "driven" }] });
  return { workbench, load, request: workbench.request, measured, fit };
}

test("aligning is a recorded step, and aligning again finds the same offsets", async () => {
  const { request, measured } = await withPrototype();
  const against = { model: withValues(model, { driven: 0.95 }) };
  const first = await request("compare.align", { measured, against });
  const second = await request("compare.align", { measured, against });
  expect(second.comparisons).toEqual(first.comparisons);
  expect((await request("app.state", {})).traces.map(({ steps }) => steps)).toMatchObject([
    [{ kind: "port-extension", delayS: near(SET_UP.delayS, 1e-11) }],
    [{ kind: "alignment", angleDeg: near(SET_UP.angleDeg, 0.5) }],
  ]);
  const asTheyAre = await request("compare.run", { measured, against, settings: { align: false } });
  expect(asTheyAre.comparisons.map(({ scores }) => scores.rmsDb)).toEqual([
    near(0, 0.3),
    near(0, 0.3),
  ]);
});

test("a cross-polar trace is aligned with its co-polar one, so that their ratio stays", async () => {
  const { request, load } = await withPrototype();
  const scan = (polarisation: string, byDb: number) =>
    load(`${polarisation}.csv`, [
      "angle_deg,level_db,polarisation",
      ...cut.anglesDeg.map((angle, at) => `${angle},${cut.levelsDb[at]! + byDb},${polarisation}`),
    ]);
  const measured = [await scan("co", 0), await scan("cross", -25)];
  await request("compare.align", { measured, against: { model } });
  const [co, cross] = (await request("app.state", {})).traces.slice(-2);
  expect(co!.steps).toMatchObject([{ kind: "alignment", levelDb: near(SET_UP.levelDb, 0.5) }]);
  expect(cross!.steps).toEqual(co!.steps);
});

test("a fit is saved as a new model, and is there after a restart", async () => {
  const folder = scratchFolder();
  const { workbench, request, fit } = await withPrototype(folder);
  const earlier = (await request("app.state", {})).models;
  const result = await fit();
  await request("compare.saveFitted", {});
  await workbench.close();

  const later = await testWorkbench();
  await later.request("project.open", { folder });
  expect((await later.request("app.state", {})).models).toMatchObject([
    ...earlier,
    { model: { name: "deck (fitted)", values: { driven: near(0.95, 0.001) } } },
  ]);
  expect((await later.request("compare.last", {})).fit!.result.findings).toEqual(result.findings);
});

test("a fit's job carries its curves, and a cancelled one leaves no result", async () => {
  const { workbench, request, fit } = await withPrototype(undefined, "workers");
  // Loads the job area now, so that the real cancel is in before the worker's next message.
  await request("job.cancel", { id: "job-0" });
  let live: FitProgress | undefined;
  workbench.subscribe((event) => {
    const job = event.type === "state" ? event.patch.jobs?.[0] : undefined;
    if (!job?.detail || live) return;
    live = job.detail as FitProgress;
    void request("job.cancel", { id: job.id });
  });
  await expect(fit()).rejects.toThrow(CancelledError);
  expect(live!.comparisons).toHaveLength(2);
  expect((await request("compare.last", {})).fit).toBeNull();
});

test("the trim puts the dip on the wanted frequency, or says that it cannot", async () => {
  const { request } = await withPrototype();
  const idle = deckModel(yagiDeck(YAGI_DESIGN, { segments: 7 }).replace("SY", "SY idle=1\nSY"));
  const { options } = await request("compare.trim", {
    model: idle,
    targetHz: 144e6,
    parameters: ["idle", "driven"],
  });
  expect(options.map(({ advice }) => advice)).toEqual([
    expect.stringMatching(/^Raise driven by/),
    expect.stringMatching(/^No value of idle/),
  ]);
  const solved = solveModel(solver, options[0]!.model!, [143.9e6, 144e6, 144.1e6]);
  const [below, on, above] = [0, 1, 2].map((at) => abs(solved.reflection(at)));
  expect(on).toBeLessThan(Math.min(below!, above!));
});

test("the report stands alone, holds every part, and keeps users' text as text", async () => {
  const { request, fit } = await withPrototype();
  const { findings } = await fit();
  const published = { source: TRICK, figures: [{ key: "beamwidthDeg" as const, value: 61.5 }] };
  const { fileName, text } = await request("compare.report", {
    of: "fit",
    title: `../${TRICK}`,
    notes: TRICK,
    published,
  });
  expect(fileName).not.toMatch(/[/<"]/);
  expect(text).not.toMatch(/<img|<script|<link|href=|url\(|NaN|undefined|Infinity/);
  expect(text).toContain(
    "Published: &lt;img src=x onerror=&quot;alert(1)&quot;&gt;&amp;amp;$&amp;",
  );
  for (const part of [
    findings[0]!,
    "61.5°",
    "Smith chart",
    "polar overlay",
    "Residual, dB",
    "Calibration",
    "Simulated, as drawn",
  ])
    expect(text).toContain(part);
});
