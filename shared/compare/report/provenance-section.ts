import type { Model, ParameterInfo } from "../../antenna/model.ts";
import { markup, type Markup } from "../../plot/markup.ts";
import type { Comparison, Side } from "../results.ts";
import { quantity } from "../wording.ts";
import { facts, formatTime, originBadge } from "./parts.ts";

export interface DescribedModel {
  model: Model;
  parameters: ParameterInfo[];
}

function sideFacts({ name, provenance }: Side): Markup {
  const rows: [string, string][] = [["Source", provenance.source]];
  if (provenance.createdAt) rows.push(["Time", formatTime(provenance.createdAt)]);
  rows.push(...Object.entries(provenance.details ?? {}));
  const statesCalibration = rows.some((row) => /calibrat|correct/i.test(row.join(" ")));
  if (!statesCalibration && provenance.origin !== "simulated")
    rows.push(["Calibration", "not stated"]);
  if (provenance.notes) rows.push(["Notes", provenance.notes]);
  return markup`<div class="together"><h3>${name} ${originBadge(provenance)}</h3>${facts(rows)}</div>`;
}

function modelFacts({ model, parameters }: DescribedModel, { provenance }: Side): Markup {
  const rows = Object.entries(provenance.details ?? {}).filter(([label]) => label !== "Values");
  if (parameters.length > 0) {
    rows.push([
      "Parameters as drawn",
      parameters
        .map(({ name, value, unit }) =>
          `${name} = ${quantity(value, unit)}`.replaceAll(" ", "\u00a0"),
        )
        .join(", "),
    ]);
  }
  if (model.notes) rows.push(["Notes", model.notes]);
  return markup`<div class="together"><h3>${model.name} ${originBadge(provenance)}</h3>${facts(rows)}</div>`;
}

export function provenanceSection(comparisons: Comparison[], model: DescribedModel | null): Markup {
  const measured = new Map(
    comparisons.map((comparison) => [comparison.traceId, comparison.measured]),
  );
  const { predicted } = comparisons[0]!;
  return markup`<section><h2>Set-up, calibration and provenance</h2>
${[...measured.values()].map(sideFacts)}
${model ? modelFacts(model, predicted) : sideFacts(predicted)}</section>`;
}
