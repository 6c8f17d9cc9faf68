import type { ReactElement } from "react";
import { Dialog } from "../components/dialog.tsx";
import { Table } from "../components/table.tsx";
import { closeDialog } from "../state/dialogs.ts";
import { COMMAND_KEY, VIEW_KEY } from "./commands.ts";

const SHORTCUTS = [
  ["Esc", "Stop the table, and the scan with it"],
  [`${COMMAND_KEY}+Enter`, "Press the view's main button: Measure, Scan…"],
  [`${VIEW_KEY}+1…5`, "Bench, Sweep, Pattern, Model, Compare"],
  [`${COMMAND_KEY}+O`, "Open or start a project"],
  [`${COMMAND_KEY}+I`, "Import files"],
  ["↑ ↓", "Move through the traces, or step a number"],
  ["F2", "Rename the trace, or edit its notes and steps"],
  ["Delete", "Delete the trace"],
  [`${COMMAND_KEY}+Z`, "Bring a deleted trace back"],
  ["F1", "Show this list"],
] as const;

export function ShortcutsDialog(): ReactElement {
  return (
    <Dialog title="Keyboard shortcuts" onClose={closeDialog}>
      <Table
        label="Shortcuts"
        rows={SHORTCUTS}
        columns={[
          { header: "Keys", cell: ([keys]) => <kbd>{keys}</kbd> },
          { header: "Action", cell: ([, action]) => action },
        ]}
      />
    </Dialog>
  );
}
