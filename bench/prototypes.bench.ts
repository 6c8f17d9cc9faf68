// Three real antennas, from the corpus beside the checkout. The errors only inform.
import { existsSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { outsidePath } from "../scripts/outside.js";
import { formatFigure } from "../shared/compare/wording.ts";
import { createWorkbench } from "../src-main/workbench/workbench.ts";
import type { Bench, BenchRow } from "./report.ts";

const PROTOTYPES = [
  {
    deck: "yagi.nec",
    file: "yagi-3-element-145mhz/measured-azimuth.csv",
    vary: ["reflector", "director"],
  },
  { deck: "dipole.nec", file: "dipole-5800mhz/measured-s11.s1p", vary: ["length"] },
  {
    deck: "delta-loop.nec",
    file: "delta-loop-hf/measured-s11-single-loop.s1p",
    vary: ["height", "width"],
    hidesBalun: true,
  },
];

export const run: Bench = async () => {
  if (!existsSync(outsidePath("corpus", "prototypes")))
    return [{ name: "Real antennas", measured: "skipped, as the corpus is missing" }];
  const workbench = await createWorkbench({ compute: "inline" });
  const { request } = workbench;
  const rows: BenchRow[] = [];
  try {
    for (const { deck, file, vary, hidesBalun } of PROTOTYPES) {
      const { traceIds } = await request("file.import", {
        file: { path: outsidePath("corpus", "prototypes", file) },
      });
      const fit = await request("compare.fit", {
        model: await request("model.open", {
          from: fileURLToPath(new URL(`prototypes/${deck}`, import.meta.url)),
        }),
        measured: [{ traceId: traceIds[0]! }],
        vary: vary.map((name) => ({ name })),
      });
      const [before, after] = [fit.before, fit.after].map(([one]) =>
        formatFigure(one!.scores.rmsDb, "dB"),
      );
      rows.push({
        name: file,
        measured: `RMS error ${before} as drawn, ${after} fitted${fit.structured ? "; the model is called wrong" : ""}`,
        ...(hidesBalun && { target: "called wrong", met: fit.structured }),
      });
    }
  } finally {
    await workbench.close();
  }
  return rows;
};
