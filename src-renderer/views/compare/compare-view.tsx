import { Crosshair, FileText, FolderOpen, GitCompareArrows, Target } from "lucide-react";
import { useState, type ReactElement } from "react";
import type { ComparisonRequest } from "../../../shared/api/compare.ts";
import { Working } from "../../components/badge.tsx";
import { Button } from "../../components/button.tsx";
import { Callout } from "../../components/callout.tsx";
import { Card } from "../../components/card.tsx";
import { Checkbox } from "../../components/checkbox.tsx";
import { EmptyState } from "../../components/empty-state.tsx";
import { Messages } from "../../components/messages.tsx";
import { Tabs, type Tab } from "../../components/tabs.tsx";
import { ViewLayout } from "../../components/view-layout.tsx";
import { saveFile } from "../../state/files.ts";
import { importFromDialog } from "../../state/importing.ts";
import { useJob } from "../../state/jobs.ts";
import { showView } from "../../state/navigation.ts";
import { attempt, notify } from "../../state/notices.ts";
import { useApp } from "../../state/store.ts";
import { useRequest } from "../../state/use-request.ts";
import { ifFieldsValid } from "../../state/valid-fields.ts";
import { useActiveModel, useBeam } from "../../state/model.ts";
import {
  compareChoices,
  settingsOf,
  useSelection,
  type CompareTab,
  type Selection,
} from "./choices.ts";
import { FiguresTab } from "./figures-tab.tsx";
import { FitSection } from "./fit/fit-section.tsx";
import { FitTab } from "./fit/fit-tab.tsx";
import { useFit } from "./fit/use-fit.ts";
import { FEW_COMPARISONS, OverlayTab } from "./overlay-tab.tsx";
import { ComparedBeam } from "./plane-names.ts";
import { PublishedSection } from "./settings/published-section.tsx";
import { ReportSection, ScoringSection } from "./settings/scoring-section.tsx";
import { TracesSection } from "./settings/traces-section.tsx";
import "./compare.css";

const TABS: Tab<CompareTab>[] = [
  { value: "overlay", label: "Overlay" },
  { value: "figures", label: "Figures" },
  { value: "fit", label: "Fit" },
];

async function align(request: ComparisonRequest): Promise<void> {
  compareChoices.set({ align: true, tab: "overlay" });
  const settings = { ...request.settings, align: true };
  if (!(await attempt("compare.align", { ...request, settings }))) return;
  notify(
    "info",
    "The offsets are recorded on each trace as a step, so the other views show it aligned.",
  );
}

async function saveReport(of: "comparison" | "fit"): Promise<void> {
  const choices = compareChoices.get();
  const title = choices.reportTitle.trim() || undefined;
  const notes = choices.reportNotes || undefined;
  const { published } = settingsOf(choices);
  const file = await attempt("compare.report", { of, title, notes, published });
  if (file) saveFile(file);
}

function NothingToCompare({ selection }: { selection: Selection }): ReactElement {
  const hasTraces = useApp((app) => app.traces.length > 0);
  if (hasTraces && selection.traces.length === 0) {
    return (
      <EmptyState icon={GitCompareArrows} title="No measurement is ticked">
        Tick one or more on the right, and choose what to compare them with.
      </EmptyState>
    );
  }
  return (
    <EmptyState
      icon={GitCompareArrows}
      title="Nothing to compare yet"
      actions={
        <>
          <Button icon={FolderOpen} onClick={() => void importFromDialog()}>
            Import files
          </Button>
          <Button onClick={() => showView("sweep")}>Go to Sweep</Button>
        </>
      }
    >
      Measure a sweep or scan a pattern, or import a measurement and a NEC deck. It is then laid
      over the model's prediction here.
    </EmptyState>
  );
}

export function CompareView(): ReactElement {
  const folder = useApp((app) => app.project.folder);
  const model = useActiveModel()?.model;
  const beam = useBeam(useSelection().reference ? undefined : model);
  return (
    <ComparedBeam value={beam}>
      <CompareWorkspace key={folder} />
    </ComparedBeam>
  );
}

function CompareWorkspace(): ReactElement {
  const { tab, together } = compareChoices.use();
  const selection = useSelection();
  const { request, traces, reference } = selection;
  const fit = useFit(selection);
  const aligning = useJob("compare.align") !== undefined;
  const [tries, setTries] = useState(0);
  const revisions = [tries, ...[...traces, reference].map((trace) => trace?.revision)].join();
  const { data, error, pending } = useRequest(
    "compare.run",
    tab === "fit" ? null : request,
    revisions,
  );
  const comparisons = data?.comparisons ?? [];
  const joined = together ?? comparisons.length > FEW_COMPARISONS;
  const reportable = tab === "fit" ? fit.last !== null && !fit.job : data !== undefined && !pending;

  function body(): ReactElement {
    if (tab === "fit" && (request || fit.last || fit.job))
      return <FitTab fit={fit} selection={selection} />;
    if (error) {
      return (
        <Callout
          tone="danger"
          actions={<Button onClick={() => setTries(tries + 1)}>Try again</Button>}
        >
          {error}
        </Callout>
      );
    }
    if (!data) {
      return (
        <Card fill>
          {request ? (
            <p className="chart-empty">Comparing…</p>
          ) : (
            <NothingToCompare selection={selection} />
          )}
        </Card>
      );
    }
    return tab === "figures" ? (
      <FiguresTab comparisons={comparisons} publishedSource={data.publishedSource} />
    ) : (
      <OverlayTab comparisons={comparisons} together={joined} />
    );
  }

  return (
    <ViewLayout
      page={tab}
      toolbar={
        <>
          <Tabs
            label="Comparison"
            value={tab}
            options={TABS}
            onChange={(next) => compareChoices.set({ tab: next })}
          />
          <span className="grow">
            <Working on={pending && data !== undefined}>Comparing…</Working>
          </span>
          {tab === "overlay" && comparisons.length > 1 && (
            <Checkbox
              label="Similar curves in one chart"
              checked={joined}
              onChange={(next) => compareChoices.set({ together: next })}
            />
          )}
        </>
      }
      actions={
        <div className="row compare-actions">
          <Button
            large
            grow
            variant={tab === "fit" ? "plain" : "primary"}
            icon={Crosshair}
            title="Record the offsets on the traces, so that every view shows them aligned"
            disabled={!request || aligning}
            onClick={ifFieldsValid(() => align(request!))}
          >
            Align
          </Button>
          <Button
            large
            grow
            variant={tab === "fit" ? "primary" : "plain"}
            icon={Target}
            title="Find the dimensions that explain the measurements"
            disabled={tab === "fit" ? !fit.start : !request}
            onClick={ifFieldsValid(() =>
              tab === "fit" ? fit.start?.() : compareChoices.set({ tab: "fit" }),
            )}
          >
            {tab === "fit" ? "Fit" : "Fit…"}
          </Button>
          <Button
            large
            grow
            icon={FileText}
            title={`Save the ${tab === "fit" ? "fit" : "comparison"} as one HTML file, which prints to PDF`}
            disabled={!reportable}
            onClick={() => void saveReport(tab === "fit" ? "fit" : "comparison")}
          >
            Report
          </Button>
        </div>
      }
      settings={
        <>
          {tab === "fit" && <FitSection fit={fit} />}
          <TracesSection selection={selection} comparisons={comparisons} />
          <ScoringSection />
          <PublishedSection
            model={selection.model}
            comparisons={fit.last && tab === "fit" ? fit.last.result.after : comparisons}
          />
          <ReportSection />
        </>
      }
    >
      <Messages messages={data?.warnings ?? []} />
      {body()}
    </ViewLayout>
  );
}
