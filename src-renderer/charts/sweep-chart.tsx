import { useMemo, type ReactElement } from "react";
import { ChartCard } from "./card/chart-card.tsx";
import { sweepPlot } from "./plots/sweep-plot.ts";
import type { SweepChartProps } from "./props.ts";
import { useSameContent } from "./use-same-content.ts";

export function SweepChart(props: SweepChartProps): ReactElement {
  const { title, empty, actions, keptAs, ...given } = props;
  const content = useSameContent(given);
  const plot = useMemo(() => sweepPlot(content), [content]);
  return <ChartCard {...{ title, empty, actions, keptAs, plot }} />;
}
