import { useState, type ReactElement } from "react";
import { Button } from "../components/button.tsx";
import { Dialog } from "../components/dialog.tsx";
import { Field } from "../components/field.tsx";
import { useKit } from "../state/capture.ts";
import { closeDialog } from "../state/dialogs.ts";
import { toFileInput } from "../state/files.ts";
import { showImport } from "../state/importing.ts";
import { showError, showWarnings } from "../state/notices.ts";
import { request } from "../state/store.ts";
import { KitFields } from "../views/bench/kit-fields.tsx";

const ROLES = { sweep: "Antenna", open: "Open", short: "Short", load: "Load" } as const;
type Role = keyof typeof ROLES;

/** One-port correction of a sweep whose standards were saved as files. */
export function CorrectDialog(): ReactElement {
  const [files, setFiles] = useState<Partial<Record<Role, File>>>({});
  const kit = useKit();
  const { sweep, open, short, load } = files;

  async function correct(): Promise<void> {
    const name = `${sweep!.name.replace(/\.[^.]*$/, "").slice(0, 180)}, corrected`;
    const result = await request("file.convert", {
      file: await toFileInput(sweep!),
      outputName: `${name}.s1p`,
      calibration: {
        open: await toFileInput(open!),
        short: await toFileInput(short!),
        load: await toFileInput(load!),
        kit,
      },
    });
    const file = await toFileInput(new File([result.output.text], result.output.fileName));
    const imported = await request("file.import", { file });
    await request("trace.update", { id: imported.traceIds[0]!, name });
    closeDialog();
    showWarnings(result);
    showImport(imported);
  }

  return (
    <Dialog
      title="Import an uncorrected sweep"
      onClose={closeDialog}
      actions={
        <>
          <Button onClick={closeDialog}>Cancel</Button>
          <Button
            variant="primary"
            disabled={!(sweep && open && short && load)}
            onClick={() => correct().catch(showError)}
          >
            Correct and import
          </Button>
        </>
      }
    >
      <p>Pick the sweep, and those of the three standards at the end of the same cable.</p>
      {Object.entries(ROLES).map(([role, label]) => (
        <Field key={role} label={label}>
          {(attributes) => (
            <input
              {...attributes}
              type="file"
              onChange={({ target }) => setFiles({ ...files, [role]: target.files?.[0] })}
            />
          )}
        </Field>
      ))}
      <KitFields virtual={false} />
    </Dialog>
  );
}
