// The fixtures are projects as released versions wrote them. Never regenerate or edit one.
import { cpSync } from "node:fs";
import { expect, test } from "vitest";
import { sweepLevelsDb } from "../../shared/trace.ts";
import { scratchFolder } from "../support/scratch.ts";
import { testWorkbench } from "../support/workbench.ts";

async function openCopy(name: string) {
  const folder = scratchFolder();
  cpSync(new URL(`fixtures/${name}`, import.meta.url), folder, { recursive: true });
  const workbench = await testWorkbench();
  await workbench.request("project.open", { folder });
  return workbench;
}

const rounded = (levelsDb: number[]) => levelsDb.map((level) => level.toFixed(2)).join(" ");

test("a project of format 1 opens whole", async () => {
  const { request } = await openCopy("format-1");
  const { calibrations, kits, logs, unfinishedScans } = await request("capture.overview", {});
  const { traces, models, notices } = await request("app.state", {});
  expect(notices.filter(({ level }) => level !== "info")).toEqual([]);

  const curves = [];
  for (const { id, name, notes, steps } of traces) {
    const { trace } = await request("trace.get", { id });
    const levelsDb = trace.kind === "sweep" ? sweepLevelsDb(trace) : trace.cuts[0].levelsDb;
    curves.push([name, notes, steps.map(({ kind }) => kind).join(), rounded(levelsDb)].join(" | "));
  }
  expect(curves).toMatchInlineSnapshot(`
    [
      "Prototype Ø19 | First build | calibration,port-extension | -0.33 -0.65 -1.15 -1.95 -3.35 -6.00 -11.91 -21.44 -9.34 -5.07 -2.99",
      "Log 1 |  | calibration,gate | 9.67 1.77 -1.33 -3.32 -5.14 -7.54 -11.99 -25.23 -12.09 -3.68 6.43",
      "Azimuth, E co |  | calibration,gain-scale,alignment,normalise | -1.80 0.00 -0.47 -0.21 -1.35 -5.24 -8.41 -7.76",
      "Cut off |  | calibration | -30.53 -30.70",
    ]
  `);

  expect(calibrations.map(({ kind }) => kind)).toEqual(["thru", "one-port"]);
  expect(kits.map(({ name }) => name)).toContain("Lab kit");
  expect(await request("capture.readLog", { id: logs[0].id })).toHaveLength(2);
  expect(unfinishedScans.map(({ name }) => name)).toEqual(["Cut off"]);

  const { comparison, fit } = await request("compare.last", {});
  expect(comparison.result.comparisons).toHaveLength(1);
  expect(fit.result.parameters.map(({ name }) => name)).toEqual(["length"]);

  const resistances = [];
  for (const { model } of models) {
    const { impedanceOhm } = await request("model.predict", { model, sweep: [474e6] });
    resistances.push(`${model.name}: ${impedanceOhm.re[0].toPrecision(2)} Ω`);
  }
  expect(resistances).toMatchInlineSnapshot(`
    [
      "Curved dipole (fitted): 51 Ω",
      "dipole: 73 Ω",
    ]
  `);
});

test("a scan that a crash cut off in format 1 can be finished", async () => {
  const { request, subscribe } = await openCopy("format-1");
  subscribe(({ patch }) => {
    if (patch?.prompt) void request("job.answer", { id: patch.prompt.id, proceed: true });
  });
  await request("bench.connect", { analyzer: "virtual", turntable: "virtual" });
  const [{ id }] = (await request("capture.overview", {})).unfinishedScans;
  await request("capture.resume", { id });
  const { trace } = await request("trace.get", { id: "0004-cut-off" });
  expect(trace.cuts[0].anglesDeg).toEqual([60, 80, 100, 120]);
});
