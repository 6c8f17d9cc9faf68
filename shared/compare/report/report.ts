import { Markup, markup, type Content } from "../../plot/markup.ts";
import type { Origin } from "../../trace.ts";
import type { Comparison, ComparisonSet, FitResult, TrimResult } from "../results.ts";
import { parameterTable } from "../tables.ts";
import {
  allWarnings,
  describeAlignment,
  fixed,
  formatFigure,
  listOf,
  NOT_DEFINED,
  quantity,
} from "../wording.ts";
import { comparisonSection, fsvSection } from "./comparison-section.ts";
import { bullets, formatTime, originBadge, table, warningBoxes } from "./parts.ts";
import { provenanceSection, type DescribedModel } from "./provenance-section.ts";
import { REPORT_STYLE } from "./style.ts";

export interface ReportContent {
  title: string;
  /** Boresight's. */
  version: string;
  notes?: string;
  /** As drawn. Null where another trace stood as the prediction. */
  model: DescribedModel | null;
  result: ComparisonSet | FitResult;
  trim?: TrimResult | null;
}

const NOT_HARDWARE: Partial<Record<Origin, string>> = {
  "virtual-bench": "from the virtual bench, an emulation: no real antenna was measured",
  simulated: "simulated, not measured",
};
const MAX_CORRELATED = 10;

/** One HTML file that needs nothing else and runs no script. */
export function writeReport({ title, version, notes, model, result, trim }: ReportContent): string {
  const fit = "after" in result ? result : null;
  const comparisons = "after" in result ? result.after : result.comparisons;
  return markup`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>${title}</title>
<style>${new Markup(REPORT_STYLE)}</style>
</head>
<body><main>
<h1>${title}</h1>
<p class="quiet">${fit ? "Fitted" : "Compared"} by Boresight ${version}, ${formatTime(result.createdAt)}</p>
${banners(comparisons)}
${notes && markup`<p class="notes">${notes}</p>`}
<section><h2>Summary</h2>
${bullets(fit?.findings ?? [])}
${warningBoxes(allWarnings(comparisons, result.warnings))}
${summaryTable(comparisons, fit?.before)}</section>
${fit && fitSection(fit)}
${trim && trimSection(trim)}
${comparisons.map((comparison, at) => comparisonSection(comparison, fit?.before[at], result.publishedSource))}
${fsvSection(comparisons)}
${provenanceSection(comparisons, model)}
</main></body>
</html>
`.text;
}

function banners(comparisons: Comparison[]): Content {
  return Object.entries(NOT_HARDWARE).map(([origin, words]) => {
    const own = comparisons.filter(({ measured }) => measured.provenance.origin === origin);
    const names = [...new Set(own.map(({ measured }) => `"${measured.name}"`))];
    return (
      names.length > 0 &&
      markup`<p class="banner">${listOf(names)} ${names.length > 1 ? "are" : "is"} ${words}.</p>`
    );
  });
}

function summaryTable(after: Comparison[], before: Comparison[] | undefined): Markup {
  const rows = after.map((comparison, at) => {
    const { rmsDb, fsv } = comparison.scores;
    const error = [before?.[at]!.scores.rmsDb ?? [], rmsDb]
      .flat()
      .map((value) => formatFigure(value, "dB"));
    return [
      markup`${comparison.title} ${originBadge(comparison.measured.provenance)}`,
      error.join(" → ").replaceAll(" ", "\u00a0"),
      fsv
        ? `${fixed(fsv.gdm, 2)}, ${fsv.measures.gdm.category}`.replaceAll(" ", "\u00a0")
        : NOT_DEFINED,
      describeAlignment(comparison),
    ];
  });
  const caption = `${before ? "The error is as drawn → fitted. " : ""}The alignment is what was added to the prediction to reach the measurement.`;
  return table(["Curve", "RMS error", "FSV (GDM)", "Alignment"], rows, { caption, prose: true });
}

function fitSection(fit: FitResult): Markup {
  const [head, ...rows] = parameterTable(fit);
  const names = fit.parameters.map(({ name }) => name);
  const caption = `Bounded robust least squares, ${fit.solves} solves. ± is one standard error, scaled by the residual; the 95 % interval is twice as wide.`;
  const correlations = fit.correlations.map((row, i) => [
    names[i],
    ...row.map((value, j) => (j > i ? "" : value === null ? NOT_DEFINED : fixed(value, 3))),
  ]);
  return markup`<section><h2>Fit</h2>
${table(head!, rows, { caption })}
${names.length > 1 && names.length <= MAX_CORRELATED && table(["Correlation", ...names], correlations)}</section>`;
}

function trimSection({ targetHz, resonanceHz, s11Db, options, warnings }: TrimResult): Markup {
  return markup`<section class="together"><h2>What to trim for ${quantity(targetHz, "Hz")}</h2>
<p>The fitted model matches best at ${quantity(resonanceHz, "Hz")}, and has ${formatFigure(s11Db, "dB")} at ${quantity(targetHz, "Hz")}. Each line is one change, simulated by itself.</p>
${bullets(options.map(({ advice }) => advice))}
${warningBoxes(warnings)}</section>`;
}
