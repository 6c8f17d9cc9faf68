import { writeFileSync } from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import {
  CABLES,
  MIS_BUILD,
  TABLE_OFFSET_DEG,
} from "../../src-main/virtual-bench/range/as-built.ts";
import { createClock } from "../../src-main/workbench/bench/bench.ts";
import { createVirtualBench } from "../../src-main/workbench/probe/virtual-bench.ts";
import { runCliJson } from "../support/cli.ts";
import { scratchFolder } from "../support/scratch.ts";
import { testBench } from "../support/virtual-bench.ts";
import { testWorkbench } from "../support/workbench.ts";
import { measureCurvedDipole } from "./curved-dipole.ts";
import { near } from "./fixtures.ts";

test("finds how the virtual bench's curved dipole was mis-built, and says that it is virtual", async () => {
  const bench = await testBench();
  const workbench = await testWorkbench({
    services: [
      [createVirtualBench, bench],
      [createClock, bench.clock],
    ],
  });
  const asked = await measureCurvedDipole(workbench);
  const { parameters, after } = await workbench.request("compare.fit", asked);
  expect(parameters.map(({ value, start }) => value / start)).toEqual(
    Object.values(MIS_BUILD).map((factor) => near(factor, 0.003)),
  );
  const turned = { alignment: { angleDeg: near(TABLE_OFFSET_DEG, 0.2) } };
  expect(after).toMatchObject([
    {
      alignment: { delayS: near(CABLES[0].delayS, 1e-11) },
      warnings: [expect.stringMatching(/not calibrated/)],
    },
    turned,
    turned,
  ]);
  const report = await workbench.request("compare.report", { of: "fit" });
  expect(report.text).toContain("no real antenna was measured");

  // Its file must carry enough for the right plane to be taken without --cut.
  const cwd = scratchFolder();
  const { text } = await workbench.request("file.export", {
    traceId: asked.measured[2]!.traceId,
    format: "csv",
  });
  writeFileSync(path.join(cwd, "cut.csv"), text);
  const { comparisons } = await runCliJson(["compare", "cut.csv", "--with", "curved-dipole"], {
    cwd,
  });
  expect(comparisons).toMatchObject([
    { ...turned, origin: "virtual-bench", plane: { fixed: "phi", angleDeg: 90 } },
  ]);
});
