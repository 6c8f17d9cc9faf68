import type { ReactElement, ReactNode } from "react";
import type { TraceSummary } from "../../../shared/api/trace.ts";
import { fixed, formatFigure } from "../../../shared/compare/wording.ts";
import { crossPolarDb, cutFigures } from "../../../shared/pattern/figures.ts";
import type { CutCurve } from "../../charts/props.ts";
import { Card } from "../../components/card.tsx";
import { Table, type Column } from "../../components/table.tsx";
import { stepOf } from "../../state/traces.ts";
import { CurveName } from "../common/curves.tsx";
import type { ShownCut } from "./panels.ts";

const decibels = (value: number | null | undefined): string | null =>
  typeof value === "number" ? `${fixed(value, 1)} dB` : null;
const degrees = (value: number | null | undefined): string | null =>
  typeof value === "number" ? formatFigure(value, "deg") : null;

/** A level that Align took from the prediction must not pass for a measured gain. */
function peakCell(
  peakDb: number,
  { scale }: CutCurve,
  trace: TraceSummary | undefined,
  narrow: boolean,
): ReactNode {
  if (scale !== "relative") return `${fixed(peakDb, 1)} dBi`;
  const relative = narrow ? "relative" : `${fixed(peakDb, 1)} dB rel.`;
  return (
    <span title="A relative level, not a gain. The Gain tab puts a pattern in dBi.">
      {stepOf(trace, "alignment")?.levelDb ? "levelled" : relative}
    </span>
  );
}

/** Two tables side by side have room only for these. */
const SHORT_HEADERS: Record<string, string> = {
  "Beam at": "Beam",
  Beamwidth: "HPBW",
  "Front/back": "F/B",
  "Cross-polar": "X-pol",
};

interface CutFiguresProps {
  name: string;
  curves: readonly CutCurve[];
  cuts: readonly ShownCut[];
  growingId: string | null | undefined;
  narrow: boolean;
}

/** A cross-polar cut has no row of its own: its level stands beside its co-polar partner. */
export function CutFiguresTable(props: CutFiguresProps): ReactElement | null {
  const { name, curves, cuts, growingId, narrow } = props;
  const summaryOf = (curve: CutCurve) => cuts.find(({ id }) => id === curve.id)?.summary;
  const finished = (curve: CutCurve): boolean => !growingId || summaryOf(curve)?.id !== growingId;
  const crosses = curves.filter((curve) => curve.cut.polarisation === "cross" && finished(curve));
  const rows = curves
    .filter((curve) => curve.cut.polarisation !== "cross")
    .map((curve) => {
      const cross = crosses.find(({ group }) => group === curve.group);
      return {
        curve,
        figures: finished(curve) ? cutFigures(curve.cut) : undefined,
        drift: summaryOf(curve)?.provenance.details?.Drift,
        crossDb: cross && finished(curve) ? crossPolarDb(curve.cut, cross.cut) : null,
      };
    });
  if (rows.length === 0) return null;
  const columns: Column<(typeof rows)[number]>[] = [
    { header: "Trace", cell: ({ curve }) => <CurveName curve={curve} /> },
    {
      header: "Peak",
      cell: ({ curve, figures }) =>
        figures && peakCell(figures.peakDb, curve, summaryOf(curve), narrow),
    },
    { header: "Beam at", cell: ({ figures }) => degrees(figures?.beamDeg) },
    { header: "Beamwidth", cell: ({ figures }) => degrees(figures?.beamwidthDeg) },
    { header: "Front/back", cell: ({ figures }) => decibels(figures?.frontToBackDb) },
  ];
  if (crosses.length > 0) {
    columns.push({
      header: "Cross-polar",
      cell: ({ crossDb }) => decibels(crossDb),
    });
  }
  if (rows.some(({ drift }) => drift)) {
    columns.push({
      header: "Drift",
      cell: ({ drift }) =>
        drift && (
          <span title={`At the first angle, from start to end: ${drift}`}>
            {drift.split(",")[0]!.replace("-", "−")}
          </span>
        ),
    });
  }
  return (
    <Card className="figures">
      <Table
        label={`Figures, ${name}`}
        rows={rows.toReversed()}
        columns={columns.map((column, index) => ({
          ...column,
          header: (narrow && SHORT_HEADERS[column.header]) || column.header,
          numeric: index > 0,
        }))}
      />
    </Card>
  );
}
