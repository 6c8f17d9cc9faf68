import { Play } from "lucide-react";
import type { ReactElement } from "react";
import type { StimulusRequest } from "../../../shared/api/capture.ts";
import { Button } from "../../components/button.tsx";
import { ViewLayout } from "../../components/view-layout.tsx";
import { useCalibration, useHindrance, useKit } from "../../state/capture.ts";
import { selectTrace } from "../../state/navigation.ts";
import { attempt } from "../../state/notices.ts";
import { useFocusTrace, useTraces } from "../../state/traces.ts";
import { ifFieldsValid } from "../../state/valid-fields.ts";
import { useLabels } from "../common/labels.tsx";
import { Readiness } from "../common/readiness.tsx";
import { AnalyzerSection, FrequencySection } from "../common/stimulus-section.tsx";
import { GainPane } from "./gain-pane.tsx";
import { gainPlan, GainSetupSection, useGainSetup } from "./gain-setup.tsx";
import { ScalePatternsSection, StoredSweepsSection } from "./gain-tools.tsx";

export function GainView(props: { tabs: ReactElement; stimulus: StimulusRequest }): ReactElement {
  const { tabs, stimulus } = props;
  const traces = useTraces("gains");
  const focus = useFocusTrace(traces);
  const hindrance = useHindrance("analyzer");
  const plan = {
    ...stimulus,
    ...useGainSetup(),
    ...useLabels(),
    kit: useKit(),
    mismatch: gainPlan.use().mismatch,
    calibration: useCalibration("thru", stimulus).choice,
  };

  async function measure(): Promise<void> {
    const result = await attempt("capture.gain", plan);
    if (result?.antennas[0]) selectTrace(result.antennas[0].traceId);
  }

  return (
    <ViewLayout
      toolbar={tabs}
      actions={
        <>
          <Button
            variant="primary"
            large
            icon={Play}
            title={hindrance}
            disabled={!!hindrance}
            onClick={ifFieldsValid(measure)}
          >
            Measure gain
          </Button>
          <Readiness kind="thru" stimulus={stimulus} needs="analyzer" />
        </>
      }
      settings={
        <>
          <GainSetupSection />
          <ScalePatternsSection gain={focus} />
          <FrequencySection stimulus={stimulus} folded />
          <AnalyzerSection stimulus={stimulus} />
          <StoredSweepsSection />
        </>
      }
    >
      <GainPane traces={traces} span={focus?.span ?? stimulus.span} />
    </ViewLayout>
  );
}
