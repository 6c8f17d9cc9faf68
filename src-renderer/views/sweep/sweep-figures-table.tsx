import { useMemo, type ReactElement } from "react";
import { fixed, formatFigure, quantity } from "../../../shared/compare/wording.ts";
import { UserError } from "../../../shared/errors.ts";
import { sweepFigures, type Band, type SweepFigures } from "../../../shared/rf/figures.ts";
import { judgeLimits, type LimitLine, type LimitVerdict } from "../../../shared/rf/limit-lines.ts";
import { sweepLevelsDb, type Sweep } from "../../../shared/trace.ts";
import { hertz } from "../../../shared/words.ts";
import { showDepth, showImpedance } from "../../charts/plots/numbers.ts";
import type { SweepCurve } from "../../charts/props.ts";
import { Badge } from "../../components/badge.tsx";
import { Card } from "../../components/card.tsx";
import { Table, type Column } from "../../components/table.tsx";
import { CurveName } from "../common/curves.tsx";
import { sweepPlan } from "./sweep-plan.ts";

/** Null where the sweep does not cover the lines. */
export function verdictOf(lines: readonly LimitLine[], sweep: Sweep): LimitVerdict | null {
  if (lines.length === 0) return null;
  try {
    return judgeLimits(lines, sweep.frequenciesHz, sweepLevelsDb(sweep));
  } catch (error) {
    if (error instanceof UserError) return null;
    throw error;
  }
}

export function Verdict({ verdict }: { verdict: LimitVerdict }): ReactElement {
  const { passed, marginDb, worstHz } = verdict;
  return (
    <Badge tone={passed ? "good" : "danger"} tooltip={`Least margin at ${hertz(worstHz)}`}>
      {passed ? "Pass" : "Fail"} by {fixed(Math.abs(marginDb), 1)} dB
    </Badge>
  );
}

interface Row extends SweepFigures {
  curve: SweepCurve;
  verdict: LimitVerdict | null;
}

const known = new WeakMap<Sweep, SweepFigures>();
function figuresOf(sweep: Sweep): SweepFigures {
  if (!known.has(sweep)) known.set(sweep, sweepFigures(sweep));
  return known.get(sweep)!;
}

function widthOf(band: Band | null): string | null {
  return band && (band.widthHz === null ? "past the sweep" : quantity(band.widthHz, "Hz", 3));
}

const numeric = (header: string, cell: Column<Row>["cell"]): Column<Row> => ({
  header,
  cell,
  numeric: true,
});

interface SweepFiguresProps {
  curves: readonly SweepCurve[];
  limits: readonly LimitLine[];
}

export function SweepFiguresTable({ curves, limits }: SweepFiguresProps): ReactElement | null {
  const { bandwidthAtDb } = sweepPlan.use();
  const rows = useMemo(
    () =>
      curves.map((curve) => ({
        ...figuresOf(curve.sweep),
        curve,
        verdict: verdictOf(limits, curve.sweep),
      })),
    [curves, limits],
  );
  if (rows.length === 0) return null;
  const bandOf = (row: Row): Band | null =>
    [row.band10Db, row.band15Db, row.bandSwr2].find((it) => it?.levelDb === bandwidthAtDb) ?? null;
  const columns = [
    { header: "Trace", cell: (row: Row) => <CurveName curve={row.curve} /> },
    numeric("Resonance", (row) => row.resonanceHz && formatFigure(row.resonanceHz, "Hz")),
    numeric("Depth", (row) => showDepth(row.minDb)),
    numeric("SWR", (row) => row.swr && fixed(row.swr, 2)),
    numeric("Impedance", (row) => row.impedanceOhm && showImpedance(row.impedanceOhm)),
    numeric("Bandwidth", (row) => widthOf(bandOf(row))),
  ];
  if (limits.length > 0) {
    columns.push(numeric("Limits", (row) => row.verdict && <Verdict verdict={row.verdict} />));
  }
  return (
    <Card className="figures">
      <Table label="Figures" columns={columns} rows={rows.toReversed()} />
    </Card>
  );
}
