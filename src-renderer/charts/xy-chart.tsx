import { useMemo, type ReactElement } from "react";
import { ChartCard } from "./card/chart-card.tsx";
import { xyPlot } from "./plots/xy-plot.ts";
import type { XyChartProps } from "./props.ts";
import { useSameContent } from "./use-same-content.ts";

export function XyChart({ title, empty, actions, ...given }: XyChartProps): ReactElement {
  const content = useSameContent(given);
  const plot = useMemo(() => xyPlot(content), [content]);
  return <ChartCard title={title} empty={empty} actions={actions} plot={plot} />;
}
