import { Download, MapPinPlus, Maximize2, Minimize2, ZoomIn } from "lucide-react";
import { useMemo, useRef, useState, type ReactElement } from "react";
import { messageOf } from "../../../shared/errors.ts";
import { IconButton } from "../../components/button.tsx";
import { Callout } from "../../components/callout.tsx";
import { classNames } from "../../components/class-names.ts";
import { Menu } from "../../components/menu.tsx";
import { useChartTheme } from "../canvas/theme.ts";
import type { ExportKind } from "../export/save-chart.ts";
import type { Plot } from "../plots/plot.ts";
import type { ChartProps } from "../props.ts";
import { Legend } from "./legend.tsx";
import { MarkerRow } from "./marker-row.tsx";
import { PlotArea, ZOOM_STEP, type RowPicker } from "./plot-area.tsx";
import type { LiveChart } from "./use-chart.ts";
import { useMarkers } from "./use-markers.ts";
import "./chart.css";

interface ChartCardProps extends ChartProps {
  plot: Plot;
  picker?: RowPicker;
}

const ZOOM_HELP =
  "Zoom in. The wheel zooms too, over an axis that one alone; drag to pan, Shift-drag for a box.";

/** What every chart has: title, tools, plot, legend and markers. */
export function ChartCard(props: ChartCardProps): ReactElement {
  const { title, empty, actions, keptAs, plot, picker } = props;
  const theme = useChartTheme();
  const chart = useRef<LiveChart>(null);
  const [hidden, setHidden] = useState<ReadonlySet<string>>(new Set());
  const [enlarged, setEnlarged] = useState(false);
  const [problem, setProblem] = useState<string>();
  const shown = useMemo(() => plot.tracks.filter(({ id }) => !hidden.has(id)), [plot, hidden]);
  const markers = useMarkers(plot, shown, keptAs);
  const { placed } = markers;
  const drawing = useMemo(
    () => ({ plot, shown, markers: placed, theme }),
    [plot, shown, placed, theme],
  );
  const isEmpty = plot.tracks.length === 0 && !plot.subject;

  function toggle(id: string): void {
    const next = new Set(hidden);
    if (!next.delete(id)) next.add(id);
    setHidden(next);
  }

  function save(kind: ExportKind): void {
    const view = chart.current?.zoomed ? chart.current.painter()?.view() : undefined;
    setProblem(undefined);
    import("../export/save-chart.ts")
      .then(({ saveChart }) => saveChart(kind, { title, drawing, view }))
      .catch((error) => setProblem(`The chart could not be saved: ${messageOf(error)}`));
  }

  return (
    <figure className={classNames("chart", enlarged && "enlarged")} aria-label={title}>
      <header>
        <h2 className="grow truncate" title={title}>
          {title}
        </h2>
        {actions}
        <div className="chart-tools">
          {!plot.subject && (
            <IconButton
              icon={MapPinPlus}
              label="Add a marker"
              title="Add a marker, or double-click a curve"
              disabled={!markers.canAdd}
              onClick={() => markers.add()}
            />
          )}
          <IconButton
            icon={ZoomIn}
            label="Zoom in"
            title={ZOOM_HELP}
            disabled={isEmpty}
            onClick={() => chart.current?.zoom(ZOOM_STEP)}
          />
          <Menu
            label="Export chart"
            icon={Download}
            disabled={isEmpty}
            items={[
              { label: "PNG picture", onSelect: () => save("png") },
              { label: "SVG drawing", note: "for a paper", onSelect: () => save("svg") },
              { label: "CSV data", onSelect: () => save("csv") },
            ]}
          />
          <IconButton
            icon={enlarged ? Minimize2 : Maximize2}
            label={enlarged ? "Shrink chart" : "Enlarge chart"}
            onClick={() => setEnlarged(!enlarged)}
          />
        </div>
      </header>
      {problem && <Callout tone="danger">{problem}</Callout>}
      {isEmpty ? (
        <div className="chart-empty">{empty ?? <p>There is nothing to show yet.</p>}</div>
      ) : (
        <>
          <PlotArea ref={chart} title={title} drawing={drawing} markers={markers} picker={picker} />
          <Legend plot={plot} hidden={hidden} onToggle={toggle} />
        </>
      )}
      {placed.length > 0 && (
        <ul className="chart-markers" aria-label="Markers">
          {placed.map((marker) => (
            <MarkerRow
              key={marker.number}
              plot={plot}
              shown={shown}
              marker={marker}
              markers={markers}
            />
          ))}
        </ul>
      )}
      {plot.notes.length > 0 && <p className="chart-notes hint">{plot.notes.join(" ")}</p>}
    </figure>
  );
}
