import { Copy, Ellipsis, FolderOpen, Pencil, Plus, Trash2 } from "lucide-react";
import { useState, type ReactElement } from "react";
import type { Model } from "../../../shared/antenna/model.ts";
import type { StoredModel } from "../../../shared/api/project.ts";
import { Button } from "../../components/button.tsx";
import { Dialog } from "../../components/dialog.tsx";
import { Menu } from "../../components/menu.tsx";
import { NameAndNotes } from "../../components/name-and-notes.tsx";
import { Select } from "../../components/select.tsx";
import { importFromDialog } from "../../state/importing.ts";
import { useActiveModel } from "../../state/model.ts";
import { attempt, notify } from "../../state/notices.ts";
import { appState, useApp } from "../../state/store.ts";
import { useRequest } from "../../state/use-request.ts";

/** Stores a model as a new one, under a name that no other has. */
export async function addModel(model: Model): Promise<StoredModel | undefined> {
  const taken = new Set(appState().models.map((stored) => stored.model.name));
  let name = model.name;
  for (let count = 2; taken.has(name); count++) name = `${model.name.slice(0, 190)} ${count}`;
  return attempt("project.saveModel", { model: { ...model, name } });
}

async function addTemplate(from: string): Promise<void> {
  const model = await attempt("model.open", { from });
  if (model) await addModel(model);
}

async function remove({ id, model }: StoredModel): Promise<void> {
  if ((await attempt("project.deleteModel", { id })) === undefined) return;
  notify("info", `Deleted the model "${model.name}".`, {
    action: { label: "Undo", run: () => void addModel(model) },
  });
}

function RenameDialog({ stored, onClose }: { stored: StoredModel; onClose(): void }): ReactElement {
  const { id, model } = stored;
  const save = (change: Partial<Model>): void =>
    void attempt("project.saveModel", { id, model: { ...model, ...change } });
  return (
    <Dialog
      title="Name and notes"
      onClose={onClose}
      actions={
        <Button variant="primary" onClick={onClose}>
          Done
        </Button>
      }
    >
      <NameAndNotes name={model.name} notes={model.notes} onChange={save} />
    </Dialog>
  );
}

export function ModelPicker(): ReactElement {
  const models = useApp((app) => app.models);
  const active = useActiveModel();
  const templates = useRequest("model.templates", {}).data ?? [];
  const [renaming, setRenaming] = useState(false);
  return (
    <div className="row model-picker">
      <Select
        label="Model"
        layout="bare"
        value={active?.id}
        options={models.map(({ id, model }) => ({ value: id, label: model.name }))}
        onChange={(id) => void attempt("project.activateModel", { id })}
      />
      <Menu
        label="Add a model"
        variant="plain"
        icon={Plus}
        items={[
          ...templates.map(({ name, title }) => ({
            label: title,
            onSelect: () => void addTemplate(name),
          })),
          "separator",
          {
            label: "From a file…",
            note: "NEC, MMANA or model file",
            icon: FolderOpen,
            onSelect: () => void importFromDialog(),
          },
        ]}
      >
        New
      </Menu>
      {active && (
        <Menu
          label="Model commands"
          icon={Ellipsis}
          items={[
            { label: "Name and notes…", icon: Pencil, onSelect: () => setRenaming(true) },
            { label: "Duplicate", icon: Copy, onSelect: () => void addModel(active.model) },
            {
              label: "Delete",
              icon: Trash2,
              disabled: models.length < 2,
              onSelect: () => void remove(active),
            },
          ]}
        />
      )}
      {active && renaming && <RenameDialog stored={active} onClose={() => setRenaming(false)} />}
    </div>
  );
}
