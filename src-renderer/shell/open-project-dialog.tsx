import { Folder } from "lucide-react";
import { useState, type ReactElement } from "react";
import { messageOf } from "../../shared/errors.ts";
import { Button } from "../components/button.tsx";
import { Dialog } from "../components/dialog.tsx";
import { Field } from "../components/field.tsx";
import { closeDialog } from "../state/dialogs.ts";
import { folderName } from "../state/projects.ts";
import { request, useApp } from "../state/store.ts";

/** A page cannot ask the system for a folder's path, so in a browser it is typed. */
export function OpenProjectDialog(): ReactElement {
  const current = useApp((app) => app.project.folder) ?? "";
  const recent = useApp((app) => app.settings.recentProjects).filter((it) => it !== current);
  const [typed, setTyped] = useState(current.replace(/[^/\\]*$/, ""));
  const [problem, setProblem] = useState<string>();
  const named = /[^/\\\s]\s*$/.test(typed);

  function open(folder: string): void {
    request("project.open", { folder }).then(closeDialog, (error) => setProblem(messageOf(error)));
  }

  return (
    <Dialog
      title="Open or start a project"
      onClose={closeDialog}
      actions={
        <>
          <Button onClick={closeDialog}>Cancel</Button>
          <Button variant="primary" disabled={!named} onClick={() => open(typed)}>
            Open
          </Button>
        </>
      }
    >
      <Field
        label="Folder"
        layout="stacked"
        problem={problem}
        hint="Add a new name to start a project. A running scan stays with its own project."
      >
        {(attributes) => (
          <input
            {...attributes}
            className="input"
            value={typed}
            spellCheck={false}
            onChange={(event) => setTyped(event.target.value)}
            onKeyDown={(event) => event.key === "Enter" && named && open(typed)}
          />
        )}
      </Field>
      {recent.length > 0 && <h3>Recent</h3>}
      {recent.map((folder) => (
        <Button key={folder} icon={Folder} onClick={() => open(folder)}>
          {folderName(folder)}
          <span className="hint grow truncate end">{folder}</span>
        </Button>
      ))}
    </Dialog>
  );
}
