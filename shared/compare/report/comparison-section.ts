import { markup, type Markup } from "../../plot/markup.ts";
import { FSV_CATEGORIES } from "../fsv.ts";
import type { Comparison } from "../results.ts";
import { figureTable, describeSubject, scoreRows } from "../tables.ts";
import { fixed } from "../wording.ts";
import { bullets, originBadge, table, warningBoxes } from "./parts.ts";
import { picturesOf } from "./pictures.ts";

const CAPTIONS = {
  sweep:
    "Impedance is at the antenna, without the fitted cable; the other figures are with it. The difference is the first column minus the last prediction.",
  cut: "Directions and gain are before alignment. The difference is the first column minus the last prediction.",
};

export function comparisonSection(
  after: Comparison,
  before: Comparison | undefined,
  publishedSource: string | null,
): Markup {
  const [head, ...rows] = figureTable(after, before, publishedSource);
  const [earlier, later] = [before && scoreRows(before), scoreRows(after)];
  const scores = later.map(([label, text], at) =>
    earlier ? [label, earlier[at]![1], text] : [label, text],
  );
  return markup`<section class="comparison">
<h2>${after.title} ${originBadge(after.measured.provenance)}</h2>
<p class="quiet">${describeSubject(after)}, against ${after.predicted.name} ${originBadge(after.predicted.provenance)}</p>
${warningBoxes(after.warnings)}
${picturesOf(after, before)}
${table(head!, rows, { caption: CAPTIONS[after.kind] })}
${table(before ? ["Score", "As drawn", "Fitted"] : ["Score", "Value"], scores, { prose: true })}
${bullets(after.notes, "small quiet")}
</section>`;
}

/** How the points of every comparison fall into FSV's categories. */
export function fsvSection(comparisons: Comparison[]): Markup | false {
  const rows = comparisons.flatMap(({ title, scores: { fsv } }) => {
    if (!fsv) return [];
    return (["adm", "fdm", "gdm"] as const).map((measure) => {
      const { counts, grade, spread } = fsv.measures[measure];
      const shares = counts.map((count) => `${fixed((100 * count) / fsv.points, 0)} %`);
      return [
        measure === "adm" ? title : "",
        measure.toUpperCase(),
        fixed(fsv[measure], 3),
        ...shares,
        grade,
        spread,
      ];
    });
  });
  const caption =
    "The share of points in each category, for amplitude (ADM), features (FDM) and both (GDM). Taken on the aligned levels in dB, raised to the floor; a cut's are relative to its measured peak. The six words describe and are not pass limits; FSV is harsh on resonances.";
  return (
    rows.length > 0 &&
    markup`<section class="together"><h2>Feature Selective Validation, after IEEE 1597.1</h2>
${table(["Curve", "Measure", "Mean", ...FSV_CATEGORIES, "Grade", "Spread"], rows, { caption })}</section>`
  );
}
