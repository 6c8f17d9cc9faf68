import { Save } from "lucide-react";
import { useState, type ReactElement } from "react";
import type { Model } from "../../../../shared/antenna/model.ts";
import type { FitResult, LastResults, MeasuredInput } from "../../../../shared/api/compare.ts";
import { figureTable, parameterTable } from "../../../../shared/compare/tables.ts";
import {
  fixed,
  formatFigure,
  formatWithError,
  listOf,
} from "../../../../shared/compare/wording.ts";
import { Badge } from "../../../components/badge.tsx";
import { Button } from "../../../components/button.tsx";
import { Callout } from "../../../components/callout.tsx";
import { Card } from "../../../components/card.tsx";
import { Messages } from "../../../components/messages.tsx";
import { Table } from "../../../components/table.tsx";
import { showView } from "../../../state/navigation.ts";
import { attempt, notify } from "../../../state/notices.ts";
import type { Selection } from "../choices.ts";
import { OverlayChart } from "../comparison-charts.tsx";
import { TextTable } from "../figures-tab.tsx";
import { FEW_COMPARISONS } from "../overlay-tab.tsx";
import { TrimCard } from "./trim-card.tsx";

/** From here on, a pair of parameters is hard to tell apart. */
const STRONG_CORRELATION = 0.9;

function Correlations({
  result: { parameters, correlations },
}: {
  result: FitResult;
}): ReactElement {
  const cell = (value: number | null, diagonal: boolean): ReactElement | string | null => {
    if (value === null) return null;
    const strong = !diagonal && Math.abs(value) >= STRONG_CORRELATION;
    return strong ? <Badge tone="warning">{fixed(value, 2)}</Badge> : fixed(value, 2);
  };
  return (
    <Card title="Correlations">
      <Table
        label="Correlations"
        rows={correlations}
        columns={[
          { header: "Parameter", cell: (_, row) => parameters[row]!.name },
          ...parameters.map(({ name }, column) => ({
            header: name,
            numeric: true,
            cell: (values: (number | null)[], row: number) =>
              cell(values[column] ?? null, row === column),
          })),
        ]}
      />
    </Card>
  );
}

function Offsets({ result: { alignments, after } }: { result: FitResult }): ReactElement {
  return (
    <Card title="Cable and table">
      <Table
        label="Fitted offsets"
        rows={alignments}
        columns={[
          { header: "Measurement", cell: ({ comparison }) => after[comparison]?.title },
          { header: "Offset", cell: ({ label }) => label },
          {
            header: "Fitted",
            numeric: true,
            cell: ({ value, stdError, unit }) => formatWithError(value, stdError, unit),
          },
        ]}
      />
    </Card>
  );
}

function BeforeAndAfter({ result, index }: { result: FitResult; index: number }): ReactElement {
  const [before, after] = [result.before[index]!, result.after[index]!];
  return (
    <Card title={after.title} className="before-after">
      <div className="pair">
        {(
          [
            ["Before", before, "As drawn"],
            ["After", after, "Fitted"],
          ] as const
        ).map(([when, comparison, name]) => (
          <OverlayChart
            key={when}
            title={`${when}: ${formatFigure(comparison.scores.rmsDb, "dB")} RMS`}
            comparisons={[comparison]}
            round={comparison.kind === "cut"}
            predictedAs={name}
          />
        ))}
      </div>
      {after.scores.rmsDb > before.scores.rmsDb && (
        <p className="hint card-foot">
          The fit did not lower this error: it discounts the points that are far off. The parameters
          varied may not be why this curve differs.
        </p>
      )}
      <details className="ruled">
        <summary className="card-foot">Figures, before and after</summary>
        <TextTable
          label={`Figures of ${after.title}`}
          rows={figureTable(after, before, result.publishedSource)}
        />
      </details>
    </Card>
  );
}

/** The findings go by name and the settings by label, so the table gives both. */
function labelledTable(result: FitResult): string[][] {
  return parameterTable(result).map(([name = "", ...cells]) => {
    const label = result.parameters.find((it) => it.name === name)?.label ?? name;
    return [label === name ? name : `${label} (${name})`, ...cells];
  });
}

function questionOf(model: Model | undefined, measured: MeasuredInput[] = []): string {
  return JSON.stringify([model?.antenna, model?.values, measured.map(({ traceId }) => traceId)]);
}

interface FitResultProps {
  last: NonNullable<LastResults["fit"]>;
  selection: Selection;
}

export function FitResultView({ last, selection }: FitResultProps): ReactElement {
  const { result, request, trim } = last;
  const [limit, setLimit] = useState(FEW_COMPARISONS);
  const [saved, setSaved] = useState(false);
  const current = [result.startModel, result.fittedModel].some(
    (model) =>
      questionOf(model, request.measured) ===
      questionOf(selection.model, selection.request?.measured),
  );
  const names = [...new Set(result.after.map(({ measured }) => measured.name))];
  const fittedTo = names.length > 3 ? `${names.length} traces` : listOf(names);
  const warnings = [
    ...result.warnings,
    ...result.after.flatMap(({ title, warnings }) => warnings.map((text) => `${title}: ${text}`)),
  ];

  async function save(): Promise<void> {
    if (!(await attempt("compare.saveFitted", {}))) return;
    setSaved(true);
    notify("info", "The fitted model is saved as a new one.", {
      action: { label: "Open it", run: () => showView("model") },
    });
  }

  return (
    <>
      {!current && (
        <Callout>
          This is the last fit. The model or the measurements on the right differ from it: press Fit
          to fit those.
        </Callout>
      )}
      <Card
        title={`${result.startModel.name}, fitted to ${fittedTo}`}
        actions={
          <>
            {!result.converged && <Badge tone="warning">Not converged</Badge>}
            <Button icon={Save} disabled={saved} onClick={() => void save()}>
              {saved ? "Saved" : "Save as a new model"}
            </Button>
          </>
        }
      >
        <ul className="findings card-foot" aria-label="Findings">
          {result.findings.map((finding, index) => (
            <li key={index}>{finding}</li>
          ))}
        </ul>
        {warnings.length > 0 && (
          <div className="card-foot">
            <Messages messages={warnings} shown={3} />
          </div>
        )}
        <TextTable label="Fitted parameters" rows={labelledTable(result)} />
        <p className="hint card-foot ruled">
          ± is one standard deviation. The model was solved {result.solves} times.
        </p>
      </Card>
      {result.after.slice(0, limit).map((_, index) => (
        <BeforeAndAfter key={index} result={result} index={index} />
      ))}
      {result.after.length > limit && (
        <Button onClick={() => setLimit(limit + FEW_COMPARISONS)}>
          Show more ({result.after.length - limit} left)
        </Button>
      )}
      {result.alignments.length > 0 && <Offsets result={result} />}
      {result.parameters.length > 1 && <Correlations result={result} />}
      <TrimCard model={result.fittedModel} trim={trim} />
    </>
  );
}
