import { Play, Repeat } from "lucide-react";
import type { ReactElement } from "react";
import type { StimulusRequest } from "../../../shared/api/capture.ts";
import { SWEEP_FORMAT_LABELS } from "../../charts/props.ts";
import { Button, IconButton } from "../../components/button.tsx";
import { Section } from "../../components/section.tsx";
import { Select } from "../../components/select.tsx";
import { Tabs } from "../../components/tabs.tsx";
import { ViewLayout } from "../../components/view-layout.tsx";
import { useActivity, useCalibration, useHindrance } from "../../state/capture.ts";
import { place, selectTrace, SWEEP_TABS } from "../../state/navigation.ts";
import { attempt } from "../../state/notices.ts";
import { useStimulus } from "../../state/stimulus.ts";
import { useFocusTrace, useTraces } from "../../state/traces.ts";
import { ifFieldsValid } from "../../state/valid-fields.ts";
import { AlignButton, AlignmentSection } from "../common/align-controls.tsx";
import { LabelFields, useLabels } from "../common/labels.tsx";
import { CalibrationSelect, Readiness } from "../common/readiness.tsx";
import { RunControls } from "../common/run-controls.tsx";
import { AnalyzerSection, FrequencySection } from "../common/stimulus-section.tsx";
import { GateSection, TimeDomainChart } from "../common/time-domain.tsx";
import { LimitsSection } from "./limits-section.tsx";
import { LogPane } from "./log-pane.tsx";
import { LogSection } from "./log-section.tsx";
import { PortExtensionSection } from "./port-extension-section.tsx";
import { SweepPane } from "./sweep-pane.tsx";
import { sweepPlan } from "./sweep-plan.ts";

const LABELS = { ...SWEEP_FORMAT_LABELS, time: "Time domain", log: "Log" };
const TABS = SWEEP_TABS.map((value) => ({ value, label: LABELS[value] }));
const CALIBRATION_KINDS = { S11: "one-port", S21: "thru" } as const;

/** Quick enough to tune an antenna by. */
const CONTINUOUS_EVERY_S = 0.25;

function MeasureButtons(props: { stimulus: StimulusRequest; logging: boolean }): ReactElement {
  const { parameter, limits, everyS, count } = sweepPlan.use();
  const { choice } = useCalibration(CALIBRATION_KINDS[parameter], props.stimulus);
  const hindrance = useHindrance("analyzer");
  const plan = { ...props.stimulus, ...useLabels(), parameter, limits, calibration: choice };

  async function measure(): Promise<void> {
    const result = await attempt("capture.sweep", plan);
    if (result) selectTrace(result.traceId);
  }
  const log = (timing: { everyS: number; count?: number }) => (): void =>
    void attempt("capture.log", { ...plan, ...timing });
  const look = { large: true, disabled: !!hindrance };
  return (
    <>
      <Button
        {...look}
        variant="primary"
        grow
        icon={Play}
        title={hindrance}
        onClick={ifFieldsValid(props.logging ? log({ everyS, count }) : measure)}
      >
        {props.logging ? "Start log" : "Measure"}
      </Button>
      {!props.logging && (
        <IconButton
          {...look}
          variant="plain"
          icon={Repeat}
          label="Sweep continuously, as a log"
          onClick={ifFieldsValid(log({ everyS: CONTINUOUS_EVERY_S }))}
        />
      )}
    </>
  );
}

export function SweepView(): ReactElement | null {
  const tab = place.use().sweepTab;
  const stimulus = useStimulus();
  const { parameter } = sweepPlan.use();
  const traces = useTraces("sweeps");
  const focus = useFocusTrace(traces);
  const runningLog = useActivity("log");
  if (!stimulus) return null;
  const kind = CALIBRATION_KINDS[parameter];
  const measured = traces
    .filter((trace) => trace.kind === "sweep" && /S11|S22/.test(trace.parameter))
    .map(({ id }) => ({ traceId: id }));

  return (
    <ViewLayout
      toolbar={
        <Tabs
          label="Chart"
          value={tab}
          options={TABS}
          onChange={(sweepTab) => place.set({ sweepTab })}
        />
      }
      actions={
        <>
          {runningLog ? (
            <RunControls activity={runningLog} />
          ) : (
            <div className="row">
              <MeasureButtons stimulus={stimulus} logging={tab === "log"} />
              {tab !== "log" && <AlignButton view="sweep" measured={measured} />}
            </div>
          )}
          <Readiness kind={kind} stimulus={stimulus} needs="analyzer" />
        </>
      }
      settings={
        <>
          {tab === "log" && <LogSection />}
          {tab === "time" && <GateSection trace={focus} folded={false} />}
          {tab !== "log" && tab !== "time" && <AlignmentSection view="sweep" measured={measured} />}
          <FrequencySection stimulus={stimulus} />
          <LimitsSection span={stimulus.span} />
          <Section title="Next measurement" folded summary={parameter}>
            <Select
              label="Parameter"
              value={parameter}
              options={[
                { value: "S11", label: "S11, reflection" },
                { value: "S21", label: "S21, transmission" },
              ]}
              onChange={(value) => sweepPlan.set({ parameter: value })}
            />
            <CalibrationSelect kind={kind} stimulus={stimulus} />
            <LabelFields />
          </Section>
          <AnalyzerSection stimulus={stimulus} />
          {tab !== "log" && <PortExtensionSection trace={focus} />}
          {tab !== "log" && tab !== "time" && <GateSection trace={focus} folded />}
        </>
      }
    >
      {tab === "log" && <LogPane />}
      {tab === "time" && <TimeDomainChart trace={focus} />}
      {tab !== "log" && tab !== "time" && (
        <SweepPane format={tab} traces={traces} focus={focus} span={stimulus.span} />
      )}
    </ViewLayout>
  );
}
