import { Play } from "lucide-react";
import type { ReactElement, ReactNode } from "react";
import type { ScanLeg, StimulusRequest } from "../../../shared/api/capture.ts";
import { formatDuration } from "../../../shared/units.ts";
import { counted } from "../../../shared/words.ts";
import { Button } from "../../components/button.tsx";
import { Callout } from "../../components/callout.tsx";
import { useActivity, useCalibration, useHindrance } from "../../state/capture.ts";
import { selectTrace } from "../../state/navigation.ts";
import { attempt } from "../../state/notices.ts";
import { useApp } from "../../state/store.ts";
import { useRequest } from "../../state/use-request.ts";
import { ifFieldsValid } from "../../state/valid-fields.ts";
import { useLabels } from "../common/labels.tsx";
import { Readiness } from "../common/readiness.tsx";
import { RunControls } from "../common/run-controls.tsx";
import { scanPlan } from "./scan-plan.ts";

interface ScanActionsProps {
  stimulus: StimulusRequest;
  legs: ScanLeg[];
  preferredHz: number;
  /** Beside the Scan button. */
  children: ReactNode;
}

export function ScanActions(props: ScanActionsProps): ReactElement {
  const { stimulus, legs, preferredHz, children } = props;
  const { startDeg, stopDeg, stepDeg, settleS, driftCheck } = scanPlan.use();
  const running = useActivity("scan");
  const hindrance = useHindrance("both");
  const table = useApp(({ bench }) =>
    JSON.stringify([bench.turntable?.address, bench.turntable?.range]),
  );
  const labels = useLabels();
  const plan = {
    ...stimulus,
    angles: { startDeg, stopDeg, stepDeg },
    legs,
    settleS,
    driftCheck,
    preferredHz,
    calibration: useCalibration("thru", stimulus).choice,
  };
  const estimate = useRequest("capture.estimate", hindrance ? null : plan, table);

  async function scan(): Promise<void> {
    selectTrace(null);
    await attempt("capture.scan", { ...plan, ...labels });
  }

  if (running) {
    return (
      <>
        <RunControls activity={running} />
        <p className="row readiness">
          {running.paused ? "Paused after" : "Measured"} {running.done} of {running.total} angles
        </p>
      </>
    );
  }
  return (
    <>
      <div className="row">
        <Button
          variant="primary"
          large
          grow
          icon={Play}
          title={hindrance}
          disabled={!!hindrance}
          onClick={ifFieldsValid(scan)}
        >
          Scan
        </Button>
        {children}
      </div>
      {estimate.error && <Callout tone="warning">{estimate.error}</Callout>}
      <Readiness kind="thru" stimulus={stimulus} needs="both" />
      {estimate.data && (
        <p className="hint">
          {counted(estimate.data.angles, "angle")}, about {formatDuration(estimate.data.durationS)}
        </p>
      )}
    </>
  );
}
