import { Antenna, Undo2 } from "lucide-react";
import { useState, type ReactElement } from "react";
import type { StoredModel } from "../../../shared/api/project.ts";
import { Working } from "../../components/badge.tsx";
import { IconButton } from "../../components/button.tsx";
import { Card } from "../../components/card.tsx";
import { EmptyState } from "../../components/empty-state.tsx";
import { Tabs, type Tab } from "../../components/tabs.tsx";
import { ViewLayout } from "../../components/view-layout.tsx";
import { useActiveModel, useDescription, usePrediction } from "../../state/model.ts";
import { Checks } from "./checks.tsx";
import { ExportMenu } from "./export-menu.tsx";
import { FiguresTab } from "./figures-tab.tsx";
import { ModelPicker } from "./model-picker.tsx";
import { OverviewTab } from "./overview-tab.tsx";
import { ImpedanceTab, RadiationTab } from "./prediction-tabs.tsx";
import { FeedSection } from "./settings/feed-section.tsx";
import { MethodSection } from "./settings/method-section.tsx";
import { DimensionsSection } from "./settings/parameters.tsx";
import { ScopeSection } from "./settings/scope-section.tsx";
import { StudySection } from "./study/study-section.tsx";
import { StudyTab } from "./study/study-tab.tsx";
import { useModelEditor } from "./use-model-editor.ts";
import { modelDisplay, useModelKey, useScope, type ModelTab } from "./view-settings.ts";
import { wantedOf } from "./wanted.ts";
import "./model.css";

const TABS: Tab<ModelTab>[] = [
  { value: "overview", label: "Overview" },
  { value: "impedance", label: "Impedance" },
  { value: "radiation", label: "Radiation" },
  { value: "figures", label: "Figures" },
  { value: "study", label: "Study" },
];

export function ModelView(): ReactElement {
  const stored = useActiveModel();
  const key = useModelKey();
  if (stored) return <ModelWorkspace key={key} stored={stored} />;
  return (
    <ViewLayout actions={<ModelPicker />} settings={null}>
      <Card fill>
        <EmptyState icon={Antenna} title="No model yet">
          Press New and pick a template, or drop a NEC deck on this window.
        </EmptyState>
      </Card>
    </ViewLayout>
  );
}

function ModelWorkspace({ stored }: { stored: StoredModel }): ReactElement {
  const editor = useModelEditor(stored);
  const { model } = editor;
  const display = modelDisplay.use();
  const [scope] = useScope();
  const described = useDescription(model);
  // A value that makes no antenna must not take away the fields that can mend it.
  const [description, setDescription] = useState(described.data);
  if (described.data && described.data !== description) setDescription(described.data);

  const { tab } = display;
  const sound = described.data?.issues.every(({ severity }) => severity !== "error");
  const wanted =
    description && sound && tab !== "study" ? wantedOf(description, scope, display) : null;
  const answer = usePrediction(model, wanted);
  const shown = {
    model,
    description,
    prediction: answer.data,
    solving: answer.pending || described.pending,
  };

  return (
    <ViewLayout
      page={tab}
      toolbar={
        <>
          <Tabs
            label="Model results"
            value={tab}
            options={TABS}
            onChange={(next) => modelDisplay.set({ tab: next })}
          />
          <span className="grow">
            <Working on={shown.solving}>Solving…</Working>
          </span>
          <IconButton
            icon={Undo2}
            label="Undo the last change to the model"
            disabled={!editor.undo}
            onClick={editor.undo}
          />
          <ExportMenu model={model} description={description} />
        </>
      }
      actions={<ModelPicker />}
      settings={
        <>
          {description && tab === "study" && (
            <StudySection model={model} description={description} />
          )}
          {description && <DimensionsSection editor={editor} description={description} />}
          {description && <FeedSection editor={editor} description={description} />}
          {description && <ScopeSection description={description} />}
          <MethodSection editor={editor} description={description} />
        </>
      }
    >
      <Checks
        editor={editor}
        problem={described.error ?? answer.error}
        issues={described.data?.issues ?? []}
        warnings={answer.data?.warnings ?? []}
      />
      {tab === "overview" && <OverviewTab {...shown} />}
      {tab === "impedance" && <ImpedanceTab {...shown} />}
      {tab === "radiation" && <RadiationTab {...shown} />}
      {tab === "figures" && <FiguresTab {...shown} />}
      {tab === "study" && <StudyTab model={model} />}
    </ViewLayout>
  );
}
