import { useEffect, useRef, useState, type ReactElement } from "react";
import type { Comparison } from "../../../shared/api/compare.ts";
import { describeAlignment, fixed, formatFigure, signed } from "../../../shared/compare/wording.ts";
import { Tiles, type Tile } from "../../charts/tiles.tsx";
import { Button } from "../../components/button.tsx";
import { Card } from "../../components/card.tsx";
import { classNames } from "../../components/class-names.ts";
import { Messages } from "../../components/messages.tsx";
import { Table } from "../../components/table.tsx";
import { useSelection } from "../../state/navigation.ts";
import { OverlayChart, ResidualChart } from "./comparison-charts.tsx";
import { likeGroups } from "./curves.ts";

/** More than this many are shown together, or a few at a time. */
export const FEW_COMPARISONS = 4;

function offsetTiles(comparison: Comparison): Tile[] {
  if (comparison.kind === "cut") {
    const { angleDeg, levelDb, reversed } = comparison.alignment;
    const note = reversed ? "table reversed" : undefined;
    return [
      { label: "Angle offset", value: signed(formatFigure(angleDeg, "deg")), note },
      { label: "Level offset", value: signed(formatFigure(levelDb, "dB")) },
    ];
  }
  if (comparison.parameter === "gain") return [];
  const { delayS, lossDb } = comparison.alignment;
  return [
    {
      label: "Cable delay",
      value: formatFigure(delayS, "s"),
      note: delayS === null ? "no phase" : "one way",
    },
    { label: "Cable loss", value: formatFigure(lossDb, "dB"), note: "one way" },
  ];
}

function tilesOf(comparison: Comparison): Tile[] {
  const { rmsDb, worstDb, correlation, fsv } = comparison.scores;
  return [
    ...offsetTiles(comparison),
    { label: "Remaining error", value: formatFigure(rmsDb, "dB"), note: "RMS" },
    { label: "Worst error", value: formatFigure(worstDb, "dB") },
    { label: "Correlation", value: formatFigure(correlation, "") },
    {
      label: "Agreement (FSV)",
      value: fsv?.measures.gdm.category ?? "too few points",
      note: fsv ? fixed(fsv.gdm, 2) : undefined,
    },
  ];
}

function ScoreTable({ comparisons }: { comparisons: readonly Comparison[] }): ReactElement {
  return (
    <Card className="score-table">
      <Table
        label="Offsets and remaining error"
        rows={comparisons}
        columns={[
          { header: "Measurement", cell: ({ title }) => title },
          { header: "Alignment", cell: describeAlignment },
          { header: "RMS", numeric: true, cell: ({ scores }) => formatFigure(scores.rmsDb, "dB") },
          {
            header: "Worst",
            numeric: true,
            cell: ({ scores }) => formatFigure(scores.worstDb, "dB"),
          },
          { header: "FSV", cell: ({ scores }) => scores.fsv?.measures.gdm.category },
        ]}
      />
    </Card>
  );
}

function Overlay({
  group,
  headed,
}: {
  group: readonly Comparison[];
  headed: boolean;
}): ReactElement {
  const first = group[0]!;
  const alone = group.length === 1;
  const frame = useRef<HTMLDivElement>(null);
  const selected = useSelection(({ traceId }) => traceId === first.traceId);
  useEffect(() => {
    if (selected && headed) frame.current!.scrollIntoView({ block: "start" });
  }, [selected, headed]);
  const hasRound = group.some(
    (one) => one.kind === "cut" || (one.values && /^S(11|22)$/.test(one.parameter)),
  );
  const name = alone ? first.title : `${group.length} ${first.kind === "cut" ? "cuts" : "sweeps"}`;
  const warnings = group.flatMap(({ title, warnings }) =>
    warnings.map((text) => (alone ? text : `${title}: ${text}`)),
  );
  return (
    <div ref={frame} className="overlay" role="group" aria-label={`Comparison of ${name}`}>
      {headed && <h2 className="truncate">{name}</h2>}
      {alone ? (
        <Tiles label="Offsets and remaining error" tiles={tilesOf(first)} />
      ) : (
        <ScoreTable comparisons={group} />
      )}
      <Messages messages={warnings} />
      <div className={classNames("overlay-charts", hasRound && "with-round")}>
        {hasRound && <OverlayChart comparisons={group} round />}
        <OverlayChart comparisons={group} round={false} />
        <ResidualChart comparisons={group} />
      </div>
      {alone && first.notes.length > 0 && <p className="hint">{first.notes.join(" ")}</p>}
    </div>
  );
}

interface OverlayTabProps {
  comparisons: readonly Comparison[];
  together: boolean;
}

export function OverlayTab({ comparisons, together }: OverlayTabProps): ReactElement {
  const [limit, setLimit] = useState(FEW_COMPARISONS);
  const groups = together ? likeGroups(comparisons) : comparisons.map((one) => [one]);
  return (
    <>
      {groups.slice(0, limit).map((group, index) => (
        <Overlay key={`${index} ${group[0]!.traceId}`} group={group} headed={groups.length > 1} />
      ))}
      {groups.length > limit && (
        <Button onClick={() => setLimit(limit + FEW_COMPARISONS)}>
          Show more ({groups.length - limit} left)
        </Button>
      )}
    </>
  );
}
