import { Download, History } from "lucide-react";
import { useMemo, useState, type ReactElement } from "react";
import type { LogRow, LogSummary } from "../../../shared/api/capture.ts";
import { fixed, formatFigure, quantity } from "../../../shared/compare/wording.ts";
import { traceColour } from "../../../shared/palette.ts";
import { formatDuration } from "../../../shared/units.ts";
import { counted } from "../../../shared/words.ts";
import { XyChart } from "../../charts/xy-chart.tsx";
import { Badge } from "../../components/badge.tsx";
import { Button } from "../../components/button.tsx";
import { Card } from "../../components/card.tsx";
import { EmptyState } from "../../components/empty-state.tsx";
import { Messages } from "../../components/messages.tsx";
import { Select } from "../../components/select.tsx";
import { Table, type Column } from "../../components/table.tsx";
import { Tabs } from "../../components/tabs.tsx";
import { useActivity, useOverview } from "../../state/capture.ts";
import { saveFile } from "../../state/files.ts";
import { attempt, notify } from "../../state/notices.ts";
import { useApp } from "../../state/store.ts";
import { describeTime } from "../common/wording.ts";
import { Verdict } from "./sweep-figures-table.tsx";
import { useLogRows } from "./use-log-rows.ts";

const ROWS_LISTED = 50;
const MOST_DOTS = 200;

const QUANTITIES = [
  { value: "resonance", label: "Resonance", unit: "Hz", of: (row: LogRow) => row.resonanceHz },
  { value: "depth", label: "Depth", unit: "dB", of: (row: LogRow) => row.depthDb },
  { value: "bandwidth", label: "Bandwidth", unit: "Hz", of: (row: LogRow) => row.bandwidthHz },
  { value: "margin", label: "Margin", unit: "dB", of: (row: LogRow) => row.verdict?.marginDb },
];

const LIMITS_COLUMN: Column<LogRow> = {
  header: "Limits",
  cell: ({ verdict }) => verdict && <Verdict verdict={verdict} />,
};

function LogChart({ log, rows }: { log: LogSummary; rows: LogRow[] }): ReactElement {
  const [chosen, setChosen] = useState("resonance");
  const offered = log.limits.length > 0 ? QUANTITIES : QUANTITIES.slice(0, -1);
  const shown = offered.find(({ value }) => value === chosen)!;
  const x = useMemo(() => rows.map((row) => row.elapsedS), [rows]);
  const y = useMemo(() => rows.map((row) => shown.of(row) ?? null), [rows, shown]);
  const colour = useApp((app) => app.traces.find(({ id }) => id === log.traceId)?.colour);
  const look = {
    id: log.id,
    label: log.name,
    origin: log.origin,
    colour: colour ?? traceColour(0),
  };
  return (
    <div className="chart-frame">
      <XyChart
        title={`${shown.label} over time`}
        actions={<Tabs label="Quantity" value={chosen} options={offered} onChange={setChosen} />}
        x={{ label: "Time", unit: "s" }}
        y={{ label: shown.label, unit: shown.unit }}
        curves={y.some((it) => it !== null) ? [{ ...look, x, y, dots: x.length <= MOST_DOTS }] : []}
        limits={chosen === "margin" ? [{ y: 0, label: "Limit" }] : []}
        empty={
          rows.length > 0 ? "No sweep has a whole −10 dB band." : "Waiting for the first sweep…"
        }
      />
    </div>
  );
}

function Log({ log, picker }: { log: LogSummary; picker: ReactElement | false }): ReactElement {
  const { id } = log;
  const running = useActivity("log");
  const { rows, error } = useLogRows(id, running?.id === id ? running.done : log.sweeps);
  const failed = rows.filter((row) => row.verdict?.passed === false).length;

  async function keep({ index }: LogRow): Promise<void> {
    if (await attempt("capture.keepLogSweep", { id, index })) {
      notify("info", `Sweep ${index + 1} is now among the traces.`);
    }
  }
  async function save(): Promise<void> {
    const file = await attempt("capture.exportLog", { id });
    if (file) saveFile(file);
  }

  return (
    <>
      <Messages messages={[error]} />
      <LogChart log={log} rows={rows} />
      <Card
        className="log-rows"
        title={counted(rows.length, "sweep")}
        actions={
          <>
            {log.limits.length > 0 && rows.length > 0 && (
              <Badge tone={failed > 0 ? "danger" : "good"}>
                {failed > 0 ? `${failed} failed` : "All passed"}
              </Badge>
            )}
            {picker}
            <Button icon={Download} onClick={save}>
              Export CSV
            </Button>
          </>
        }
      >
        <Table
          label="Latest sweeps"
          rows={rows.slice(-ROWS_LISTED).reverse()}
          rowKey={(row) => String(row.index)}
          columns={[
            { header: "Sweep", cell: (row) => row.index + 1 },
            { header: "After", numeric: true, cell: (row) => formatDuration(row.elapsedS) },
            {
              header: "Resonance",
              numeric: true,
              cell: (row) => formatFigure(row.resonanceHz, "Hz"),
            },
            { header: "Depth", numeric: true, cell: (row) => `${fixed(row.depthDb, 1)} dB` },
            {
              header: "Bandwidth",
              numeric: true,
              cell: (row) => row.bandwidthHz && quantity(row.bandwidthHz, "Hz", 4),
            },
            ...(log.limits.length > 0 ? [LIMITS_COLUMN] : []),
            {
              header: "As a trace",
              numeric: true,
              cell: (row) => (
                <Button aria-label={`Keep sweep ${row.index + 1}`} onClick={() => keep(row)}>
                  Keep
                </Button>
              ),
            },
          ]}
        />
      </Card>
    </>
  );
}

export function LogPane(): ReactElement {
  const logs = useOverview((overview) => overview.logs);
  const [choice, setChoice] = useState<{ id: string; newestId?: string }>();
  const newestId = logs[0]?.id;
  // A new log takes over from one that was picked before it began.
  const log = logs.find(({ id }) => choice?.newestId === newestId && id === choice?.id) ?? logs[0];
  if (!log) {
    return (
      <Card fill>
        <EmptyState icon={History} title="No log yet">
          Press Start log to sweep at an interval and follow the resonance, depth and bandwidth over
          time. Add a limit line for a pass or fail on every sweep.
        </EmptyState>
      </Card>
    );
  }
  const picker = logs.length > 1 && (
    <Select
      label="Log shown"
      layout="bare"
      value={log.id}
      options={logs.map((it) => ({
        value: it.id,
        label: `${it.name}, ${describeTime(it.startedAt)}`,
      }))}
      onChange={(id) => setChoice({ id, newestId })}
    />
  );
  return <Log key={log.id} log={log} picker={picker} />;
}
