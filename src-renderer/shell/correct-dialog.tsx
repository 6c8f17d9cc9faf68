import { useState, type ReactElement } from "react";
import { Button } from "../components/button.tsx";
import { Dialog } from "../components/dialog.tsx";
import { Field } from "../components/field.tsx";
import { useKit } from "../state/capture.ts";
import { closeDialog } from "../state/dialogs.ts";
import { toFileInput } from "../state/files.ts";
import { importFiles } from "../state/importing.ts";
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
    const result = await request("file.convert", {
      file: await toFileInput(sweep!),
      outputName: `${sweep!.name.replace(/\.[^.]*$/, "")} corrected.s1p`,
      calibration: {
        open: await toFileInput(open!),
        short: await toFileInput(short!),
        load: await toFileInput(load!),
        kit,
      },
    });
    closeDialog();
    showWarnings(result);
    await importFiles([new File([result.output.text], result.output.fileName)]);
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
