import { Target } from "lucide-react";
import type { ReactElement } from "react";
import { formatFigure, quantity } from "../../../../shared/compare/wording.ts";
import { counted } from "../../../../shared/words.ts";
import { Tiles } from "../../../charts/tiles.tsx";
import { Button } from "../../../components/button.tsx";
import { Card } from "../../../components/card.tsx";
import { EmptyState } from "../../../components/empty-state.tsx";
import { ProgressBar } from "../../../components/progress-bar.tsx";
import { attempt } from "../../../state/notices.ts";
import { parameterLabel } from "../../common/wording.ts";
import type { Selection } from "../choices.ts";
import { OverlayChart } from "../comparison-charts.tsx";
import { FEW_COMPARISONS } from "../overlay-tab.tsx";
import { FitResultView } from "./fit-result.tsx";
import type { Fit } from "./use-fit.ts";

function Running({ fit: { job, progress, parameters } }: { fit: Fit }): ReactElement {
  const values = Object.entries(progress?.values ?? {}).map(([name, value]) => {
    const parameter = parameters?.find((candidate) => candidate.name === name);
    return {
      label: parameter ? parameterLabel(parameter) : name,
      value: quantity(value, parameter?.unit ?? ""),
    };
  });
  const shown = progress?.comparisons.slice(0, FEW_COMPARISONS) ?? [];
  return (
    <>
      <Card padded>
        <div className="row">
          <strong>{progress?.stage ?? "Starting the fit"}</strong>
          <span className="grow muted">{progress && counted(progress.solves, "solve")}</span>
          <Button onClick={() => void attempt("job.cancel", { id: job!.id })}>Cancel fit</Button>
        </div>
        <ProgressBar label="Fit" share={job!.share} />
      </Card>
      {values.length > 0 && <Tiles label="Best values so far" tiles={values} />}
      <div className="chart-grid fit-live">
        {shown.map((comparison, index) => (
          <OverlayChart
            key={index}
            title={`${comparison.title}: ${formatFigure(comparison.scores.rmsDb, "dB")} RMS`}
            comparisons={[comparison]}
            round={comparison.kind === "cut"}
            predictedAs="Best so far"
          />
        ))}
      </div>
    </>
  );
}

function adviceOf({ parameters, varied }: Fit, { reference }: Selection): [string, string] {
  if (reference) {
    return ["A fit needs a model", "Under Compare with, choose a model in place of the trace."];
  }
  if (parameters?.length === 0) {
    return [
      "This model has nothing to vary",
      "Name the deck's dimensions on SY cards, such as SY len=0.475, and import it again. Or add a feed part in the Model view, or start from a template.",
    ];
  }
  return [
    "Find out how the prototype differs from the drawing",
    varied.length === 0
      ? "On the right, tick the dimensions that may be off, then press Fit. Two or three are a good start. The cable and the table's offsets are fitted with them."
      : "Press Fit. Each ticked dimension stays within its bounds, by default a fifth either way.",
  ];
}

export function FitTab({ fit, selection }: { fit: Fit; selection: Selection }): ReactElement {
  if (fit.job) return <Running fit={fit} />;
  if (fit.last)
    return <FitResultView key={fit.last.result.createdAt} last={fit.last} selection={selection} />;
  const [title, advice] = adviceOf(fit, selection);
  return (
    <Card fill>
      {!fit.loading && (
        <EmptyState icon={Target} title={title}>
          {advice}
        </EmptyState>
      )}
    </Card>
  );
}
