import type { ReactElement } from "react";
import { create } from "zustand";
import { FIGURES } from "../../../shared/antenna/figures.ts";
import type { Model } from "../../../shared/antenna/model.ts";
import type { Convergence } from "../../../shared/api/model.ts";
import { fixed } from "../../../shared/compare/wording.ts";
import { showSigned } from "../../charts/plots/numbers.ts";
import { Badge } from "../../components/badge.tsx";
import { Button } from "../../components/button.tsx";
import { Callout } from "../../components/callout.tsx";
import { Card } from "../../components/card.tsx";
import { Table, type Column } from "../../components/table.tsx";
import { useJob } from "../../state/jobs.ts";
import { attempt } from "../../state/notices.ts";
import { showFigure } from "./show-figure.ts";
import { useScope } from "./view-settings.ts";

type Change = Convergence["changes"][number];

/** The last check, with the question that it answers: it holds for no other model. */
const useLastCheck = create<{ asked?: string; result?: Convergence }>(() => ({}));

function columnsOf({ meshes }: Convergence): Column<Change>[] {
  return [
    { header: "Figure", cell: ({ figure }) => FIGURES[figure].label },
    ...meshes.map(({ segments, figures }) => ({
      header: `${segments} segments`,
      numeric: true,
      cell: ({ figure }: Change) => showFigure(figure, figures[figure]),
    })),
    {
      header: "Moved by",
      numeric: true,
      cell: ({ figure, change, settled }) => (
        <>
          {!settled && <Badge tone="warning">moving</Badge>}{" "}
          {change === null ? "–" : showSigned(change, FIGURES[figure].unit, 2)}
        </>
      ),
    },
  ];
}

export function ConvergenceCard({ model }: { model: Model }): ReactElement {
  const [{ sweep, patternHz }] = useScope();
  const question = { model, sweep, frequencyHz: patternHz };
  const asked = JSON.stringify(question);
  const result = useLastCheck((last) => (last.asked === asked ? last.result : undefined));
  const running = useJob("model.converge") !== undefined;
  const check = async (): Promise<void> =>
    useLastCheck.setState({ asked, result: await attempt("model.converge", question) });
  return (
    <Card
      title="Convergence"
      actions={
        <Button disabled={running} onClick={() => void check()}>
          {running ? "Checking…" : "Check convergence"}
        </Button>
      }
    >
      {result ? (
        <>
          <div className="card-foot">
            <Callout tone={result.converged ? "good" : "warning"}>{result.summary}</Callout>
          </div>
          <Table label="Convergence" rows={result.changes} columns={columnsOf(result)} />
          <p className="hint card-foot">
            Γ at the connector moved by at most {fixed(result.reflectionChange, 4)}. Radiated plus
            lost power is {fixed(100 * result.powerBalance, 2)} % of the input.
          </p>
        </>
      ) : (
        <p className="muted card-foot">
          Before you quote these figures, check them: the model is solved again on finer meshes, to
          show how far each figure moves.
        </p>
      )}
    </Card>
  );
}
