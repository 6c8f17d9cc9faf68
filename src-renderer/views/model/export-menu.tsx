import { Download } from "lucide-react";
import type { ReactElement } from "react";
import type { Model, ModelDescription } from "../../../shared/antenna/model.ts";
import type { PredictRequest } from "../../../shared/antenna/prediction.ts";
import type { WriteFormat } from "../../../shared/formats/options.ts";
import { Menu } from "../../components/menu.tsx";
import { saveFile } from "../../state/files.ts";
import { notify, showError } from "../../state/notices.ts";
import { request } from "../../state/store.ts";
import { modelDisplay, useScope } from "./view-settings.ts";
import { wantedCuts } from "./wanted.ts";

interface ExportMenuProps {
  model: Model;
  description: ModelDescription | undefined;
}

export function ExportMenu({ model, description }: ExportMenuProps): ReactElement {
  const [scope] = useScope();
  const display = modelDisplay.use();

  async function saveModel(format: "model" | "nec"): Promise<void> {
    const file = await request("model.export", { model, format, sweep: scope.sweep });
    saveFile(file);
    if (file.notes.length > 0) notify("warning", `${file.fileName}: ${file.notes.join(" ")}`);
  }

  async function savePrediction(wanted: PredictRequest, format: WriteFormat): Promise<void> {
    const { sweep, pattern } = await request("model.predict", { ...wanted, model });
    const { traceOutput } = await import("../../../shared/formats/write.ts");
    saveFile(traceOutput((sweep ?? pattern)!, format));
  }

  const sweep = { sweep: scope.sweep ?? description?.sweep };
  const cuts = {
    cuts: wantedCuts(scope, display),
    scale: display.scale,
    patternHz: scope.patternHz ? [scope.patternHz] : undefined,
  };
  const item = (label: string, note: string, save: () => Promise<void>) => ({
    label,
    note,
    disabled: !description,
    onSelect: () => void save().catch(showError),
  });
  return (
    <Menu
      label="Export the model or its prediction"
      variant="plain"
      icon={Download}
      items={[
        item("Model file", ".json", () => saveModel("model")),
        item("NEC deck", ".nec", () => saveModel("nec")),
        "separator",
        item("Predicted S11, Touchstone", ".s1p", () => savePrediction(sweep, "touchstone")),
        item("Predicted S11, table", ".csv", () => savePrediction(sweep, "csv")),
        item("Predicted cuts, table", ".csv", () => savePrediction(cuts, "csv")),
        item("Predicted pattern, MSI Planet", ".msi", () => savePrediction(cuts, "msi")),
      ]}
    >
      Export
    </Menu>
  );
}
