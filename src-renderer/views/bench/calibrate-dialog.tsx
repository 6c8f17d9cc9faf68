import { type ReactElement } from "react";

import type { CalibrationSummary, StimulusRequest } from "../../../shared/api/capture.ts";
import { Button } from "../../components/button.tsx";
import { Dialog } from "../../components/dialog.tsx";
import { Facts } from "../../components/facts.tsx";
import { useKit } from "../../state/capture.ts";
import { closeDialog } from "../../state/dialogs.ts";
import { attempt, notify } from "../../state/notices.ts";

import { calibrationChoice } from "../../state/stimulus.ts";
import { useApp } from "../../state/store.ts";
import { describeSpan } from "../common/wording.ts";
import { KitFields } from "./kit-fields.tsx";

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

interface CalibrateProps {
  kind: CalibrationSummary["kind"];
  stimulus: StimulusRequest;
}

export function CalibrateDialog({ kind, stimulus }: CalibrateProps): ReactElement {
  const virtual = useApp((app) => app.bench.analyzer?.virtual);
  const kit = useKit();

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
      <KitFields virtual={virtual === true} />
    </Dialog>
  );
}
