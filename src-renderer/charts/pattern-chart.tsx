import { useMemo, type ReactElement } from "react";
import { ChartCard } from "./card/chart-card.tsx";
import { patternPlot } from "./plots/pattern-plot.ts";
import type { PatternChartProps } from "./props.ts";
import { useSameContent } from "./use-same-content.ts";

export function PatternChart(props: PatternChartProps): ReactElement {
  const { title, empty, actions, keptAs, ...given } = props;
  const content = useSameContent(given);
  const plot = useMemo(() => patternPlot(content), [content]);
  return <ChartCard {...{ title, empty, actions, keptAs, plot }} />;
}
