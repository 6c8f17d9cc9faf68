import type { ReactElement } from "react";
import type { Comparison } from "../../../shared/api/compare.ts";
import { FSV_CATEGORIES, type Fsv } from "../../../shared/compare/fsv.ts";
import { describeSubject, figureTable, scoreRows } from "../../../shared/compare/tables.ts";
import { fixed } from "../../../shared/compare/wording.ts";
import { ProvenanceBadge } from "../../components/badge.tsx";
import { Card } from "../../components/card.tsx";
import { Facts } from "../../components/facts.tsx";
import { Messages } from "../../components/messages.tsx";
import { Table, type Column } from "../../components/table.tsx";

/** Rows of text whose first is the head, as the report and the command line print them. */
export function TextTable({
  label,
  rows: [head = [], ...rows],
}: {
  label: string;
  rows: string[][];
}): ReactElement {
  const columns = head.map((header, place): Column<string[]> => ({
    header,
    numeric: place > 0,
    cell: (row) => row[place],
  }));
  return <Table label={label} columns={columns} rows={rows} />;
}

const MEASURES = { adm: "Amplitude (ADM)", fdm: "Feature (FDM)", gdm: "Global (GDM)" } as const;
type Measure = keyof typeof MEASURES;

/** FSV's confidence histogram: the share of the points in each category. */
function FsvTable({ fsv }: { fsv: Fsv }): ReactElement {
  const shares = FSV_CATEGORIES.map((header, place): Column<Measure> => ({
    header,
    numeric: true,
    cell: (measure) => {
      const percent = Math.round((100 * fsv.measures[measure].counts[place]!) / fsv.points);
      return (
        <span className="fsv-share" style={{ backgroundSize: `${percent}% 100%` }}>
          {percent} %
        </span>
      );
    },
  }));
  return (
    <div className="fsv">
      <Table<Measure>
        label="Feature selective validation"
        rows={["adm", "fdm", "gdm"]}
        columns={[
          { header: "FSV", cell: (measure) => MEASURES[measure] },
          { header: "Mean", numeric: true, cell: (measure) => fixed(fsv[measure], 3) },
          ...shares,
          { header: "Grade", numeric: true, cell: (measure) => fsv.measures[measure].grade },
          { header: "Spread", numeric: true, cell: (measure) => fsv.measures[measure].spread },
        ]}
      />
    </div>
  );
}

interface FiguresTabProps {
  comparisons: readonly Comparison[];
  publishedSource: string | null;
}

export function FiguresTab({ comparisons, publishedSource }: FiguresTabProps): ReactElement {
  return (
    <>
      {comparisons.map((comparison, index) => {
        const { title, measured, predicted, scores, notes, warnings } = comparison;
        return (
          <Card
            key={index}
            title={`${title} against ${predicted.name}`}
            actions={<ProvenanceBadge origin={measured.provenance.origin} />}
          >
            <TextTable
              label={`Figures of ${title}`}
              rows={figureTable(comparison, undefined, publishedSource)}
            />
            <div className="stack card-foot ruled">
              <Facts
                facts={{
                  Data: describeSubject(comparison),
                  ...Object.fromEntries(scoreRows(comparison)),
                }}
              />
              <Messages messages={warnings} shown={5} />
              {notes.length > 0 && <p className="hint">{notes.join(" ")}</p>}
            </div>
            {scores.fsv && <FsvTable fsv={scores.fsv} />}
          </Card>
        );
      })}
    </>
  );
}
