import type { ReactElement } from "react";
import type { CalibrationSummary, StimulusRequest } from "../../../shared/api/capture.ts";
import { Button } from "../../components/button.tsx";
import { Callout } from "../../components/callout.tsx";
import { Select } from "../../components/select.tsx";
import { useCalibration, useHindrance } from "../../state/capture.ts";
import { openDialog } from "../../state/dialogs.ts";
import { showView } from "../../state/navigation.ts";
import { calibrationChoice } from "../../state/stimulus.ts";
import { useApp } from "../../state/store.ts";
import { ifFieldsValid } from "../../state/valid-fields.ts";

interface CalibrationProps {
  kind: CalibrationSummary["kind"];
  stimulus: StimulusRequest;
}

/** Under a view's main button: what is missing for a good measurement, and the way to it. */
export function Readiness(props: CalibrationProps & { needs: "analyzer" | "both" }): ReactElement {
  const { kind, stimulus, needs } = props;
  const hindrance = useHindrance(needs);
  const busy = useApp((app) => app.bench.activity !== null);
  const { calibration, all, choice } = useCalibration(kind, stimulus);
  if (hindrance && !busy) {
    return (
      <Callout tone="warning" actions={<Button onClick={() => showView("bench")}>Connect</Button>}>
        {hindrance}
      </Callout>
    );
  }
  return (
    <>
      <div className="row readiness">
        <span className="lamp" data-tone={calibration ? "good" : "warning"} />
        <span className="grow truncate" title={calibration?.name}>
          {calibration ? "Calibrated" : "Not calibrated"}
        </span>
        <Button
          variant={calibration ? "quiet" : "plain"}
          disabled={busy}
          onClick={ifFieldsValid(() => openDialog({ name: "calibrate", kind, stimulus }))}
        >
          Calibrate…
        </Button>
      </div>
      {!calibration && choice !== "none" && all.length > 0 && (
        <p className="hint">
          "{(all.find(({ id }) => id === choice) ?? all[0]!).name}" is for another span, power or
          bench.
        </p>
      )}
    </>
  );
}

export function CalibrationSelect({ kind, stimulus }: CalibrationProps): ReactElement {
  const { choice, all } = useCalibration(kind, stimulus);
  return (
    <Select
      label="Calibration"
      value={choice}
      options={[
        { value: "auto", label: "Newest that fits" },
        { value: "none", label: "None" },
        ...all.map(({ id, name }) => ({ value: id, label: name })),
      ]}
      onChange={(value) => calibrationChoice.set({ [kind]: value })}
    />
  );
}
