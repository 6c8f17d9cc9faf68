import { Unplug } from "lucide-react";
import { lazy, Suspense, useEffect, type ComponentType, type ReactElement } from "react";
import { EmptyState } from "../components/empty-state.tsx";
import { useView, type ViewName } from "../state/navigation.ts";
import { useApp, useLink } from "../state/store.ts";
import { BenchView } from "../views/bench/bench-view.tsx";
import { PatternView } from "../views/pattern/pattern-view.tsx";
import { SweepView } from "../views/sweep/sweep-view.tsx";
import { Banners } from "./banners.tsx";
import { Dialogs } from "./dialogs.tsx";
import { DropTarget } from "./drop-target.tsx";
import { FaultBoundary } from "./fault-boundary.tsx";
import { Notices } from "./notices.tsx";
import { StatusBar } from "./status-bar.tsx";
import { TopBar } from "./top-bar.tsx";
import { TraceList } from "./trace-list.tsx";

const VIEWS: Record<ViewName, ComponentType> = {
  bench: BenchView,
  sweep: SweepView,
  pattern: PatternView,
  model: lazy(async () => ({ default: (await import("../views/model/model-view.tsx")).ModelView })),
  compare: lazy(async () => ({
    default: (await import("../views/compare/compare-view.tsx")).CompareView,
  })),
};

function Workspace(): ReactElement {
  const view = useView();
  const View = VIEWS[view];
  const { name, folder } = useApp((app) => app.project);
  const virtual = useApp((app) => app.bench.virtual);
  useEffect(() => {
    document.title = `${name}${virtual ? " (virtual bench)" : ""} – Boresight`;
  }, [name, virtual]);
  return (
    <div className="shell">
      <TopBar />
      <TraceList />
      <main data-behind-dialogs>
        <h1 className="visually-hidden">{`${view} view`}</h1>
        <Banners />
        <div className="view-frame">
          <FaultBoundary key={`${view} ${folder}`}>
            <Suspense>
              <View />
            </Suspense>
          </FaultBoundary>
        </div>
      </main>
      <StatusBar />
      <Notices />
      <FaultBoundary>
        <Dialogs />
      </FaultBoundary>
      <DropTarget />
    </div>
  );
}

export function App(): ReactElement | null {
  const ready = useLink((link) => link.app !== null);
  const problem = useLink((link) => link.problem);
  if (ready) return <Workspace />;
  if (!problem) return null;
  return (
    <main className="unreachable">
      <EmptyState icon={Unplug} title="Boresight does not answer">
        {problem}
      </EmptyState>
    </main>
  );
}
