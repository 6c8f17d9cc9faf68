import { useState, type ReactElement } from "react";

import type { CalibrationSummary, StimulusRequest } from "../../../shared/api/capture.ts";
import { IDEAL_KIT, type CalKit } from "../../../shared/rf/cal-kit.ts";
import { Button } from "../../components/button.tsx";
import { Dialog } from "../../components/dialog.tsx";
import { Facts } from "../../components/facts.tsx";
import { Select } from "../../components/select.tsx";
import { useKit, useOverview } from "../../state/capture.ts";
import { closeDialog } from "../../state/dialogs.ts";
import { pickFiles, toFileInput } from "../../state/files.ts";
import { attempt, notify, showError } from "../../state/notices.ts";

import { calibrationChoice, kitChoice } from "../../state/stimulus.ts";
import { request, useApp } from "../../state/store.ts";
import { describeSpan } from "../common/wording.ts";
import { KitDialog } from "./kit-dialog.tsx";

const GUIDES = {
  "one-port": {
    title: "Calibrate for return loss",
    text: "You will be asked to put an open, a short and a load, in turn, on the end of port 1's cable. That takes the cable and the analyzer's own errors out of S11.",
  },
  thru: {
    title: "Calibrate for patterns and gain",
    text: "You will be asked to join the two cables to each other. That takes their loss and delay out of S21.",
  },
};

async function keepKit(kit: CalKit): Promise<void> {
  await request("capture.saveKit", { kit });
  kitChoice.set({ name: kit.name });
}

async function loadKit(): Promise<void> {
  const [file] = await pickFiles();
  if (file) await keepKit(await request("capture.readKit", { file: await toFileInput(file) }));
}

interface CalibrateProps {
  kind: CalibrationSummary["kind"];
  stimulus: StimulusRequest;
}

export function CalibrateDialog({ kind, stimulus }: CalibrateProps): ReactElement {
  const virtual = useApp((app) => app.bench.analyzer?.virtual);
  const kits = useOverview((overview) => overview.kits).filter(
    ({ name }) => virtual || name !== IDEAL_KIT.name,
  );
  const kit = useKit();
  const [editing, setEditing] = useState(false);

  async function start(): Promise<void> {
    closeDialog();
    const result = await attempt("capture.calibrate", { ...stimulus, kind, kit });
    if (!result) return;
    calibrationChoice.set({ [kind]: "auto" });
    notify("info", `Calibrated for ${describeSpan(result.span)}. New measurements will use it.`);
  }

  return (
    <Dialog
      title={GUIDES[kind].title}
      onClose={closeDialog}
      actions={
        <>
          <Button onClick={closeDialog}>Cancel</Button>
          <Button variant="primary" onClick={start}>
            Start
          </Button>
        </>
      }
    >
      <p>{GUIDES[kind].text}</p>
      <Facts facts={{ "It will hold for": describeSpan(stimulus.span) }} />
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
    </Dialog>
  );
}
