import { useState, type ReactElement } from "react";

import { IDEAL_KIT, type CalKit } from "../../../shared/rf/cal-kit.ts";
import { Button } from "../../components/button.tsx";
import { Select } from "../../components/select.tsx";
import { useKit, useOverview } from "../../state/capture.ts";
import { pickFiles, toFileInput } from "../../state/files.ts";
import { showError } from "../../state/notices.ts";

import { kitChoice } from "../../state/stimulus.ts";
import { request } from "../../state/store.ts";
import { KitDialog } from "./kit-dialog.tsx";

async function keepKit(kit: CalKit): Promise<void> {
  await request("capture.saveKit", { kit });
  kitChoice.set({ name: kit.name });
}

async function loadKit(): Promise<void> {
  const [file] = await pickFiles();
  if (file) await keepKit(await request("capture.readKit", { file: await toFileInput(file) }));
}

/** Picks, defines or loads the kit that describes the standards. */
export function KitFields({ virtual }: { virtual: boolean }): ReactElement {
  const kits = useOverview((overview) => overview.kits).filter(
    ({ name }) => virtual || name !== IDEAL_KIT.name,
  );
  const kit = useKit();
  const [editing, setEditing] = useState(false);
  return (
    <>
      <Select
        label="Calibration kit"
        value={kits.find((it) => it === kit)?.name ?? ""}
        options={[
          { value: "", label: virtual ? "The virtual bench's own" : "Ideal standards" },
          ...kits.map(({ name }) => ({ value: name, label: name })),
        ]}
        onChange={(name) => kitChoice.set({ name })}
      />
      <div className="row">
        <span className="grow" />
        <Button variant="quiet" onClick={() => setEditing(true)}>
          {kit ? "Edit the kit…" : "Define a kit…"}
        </Button>
        <Button variant="quiet" onClick={() => loadKit().catch(showError)}>
          Load a kit file…
        </Button>
      </div>
      {editing && (
        <KitDialog
          start={kit && kit.name !== IDEAL_KIT.name ? kit : { ...IDEAL_KIT, name: "My kit" }}
          onClose={() => setEditing(false)}
          onSave={(edited) => keepKit(edited).then(() => setEditing(false), showError)}
        />
      )}
    </>
  );
}
