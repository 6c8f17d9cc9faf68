import { useMemo, type ReactElement } from "react";
import { clamp, nearestIndex } from "../../shared/numerics/grids.ts";
import { ChartCard } from "./card/chart-card.tsx";
import { heatPlot } from "./plots/heat-plot.ts";
import type { HeatMapProps } from "./props.ts";
import { useSameContent } from "./use-same-content.ts";

export function HeatMap(props: HeatMapProps): ReactElement {
  const { title, empty, actions, onSelectHz, ...given } = props;
  const content = useSameContent(given);
  const plot = useMemo(() => heatPlot(content), [content]);
  const { frequenciesHz } = plot;
  const select = (nearHz: number, rows = 0): void => {
    const row = clamp(nearestIndex(frequenciesHz, nearHz) + rows, 0, frequenciesHz.length - 1);
    onSelectHz?.(frequenciesHz[row]!);
  };
  const picker = { pick: select, step: (rows: number) => select(given.selectedHz ?? 0, rows) };
  return <ChartCard title={title} empty={empty} actions={actions} plot={plot} picker={picker} />;
}
