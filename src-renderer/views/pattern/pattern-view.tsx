import { useMemo, type ReactElement } from "react";
import { create } from "zustand";
import type { MeasuredInput } from "../../../shared/api/compare.ts";
import type { StimulusRequest } from "../../../shared/api/capture.ts";
import { withNamedPlanes } from "../../../shared/compare/named-plane.ts";
import { clamp } from "../../../shared/numerics/grids.ts";
import type { FrequencySpan } from "../../../shared/ranges.ts";

import { hertz } from "../../../shared/words.ts";
import { QuantityField } from "../../components/quantity-field.tsx";

import { Slider } from "../../components/slider.tsx";
import { Tabs } from "../../components/tabs.tsx";
import { ViewLayout } from "../../components/view-layout.tsx";
import { useActivity } from "../../state/capture.ts";
import { useActiveModel, useBeam, useDescription } from "../../state/model.ts";
import { PATTERN_TABS, place } from "../../state/navigation.ts";
import { useStimulus } from "../../state/stimulus.ts";
import { useTraceData } from "../../state/trace-data.ts";
import { useFocusTrace, useTraces } from "../../state/traces.ts";
import { AlignButton, AlignmentSection } from "../common/align-controls.tsx";
import { AnalyzerSection, FrequencySection } from "../common/stimulus-section.tsx";
import { GateSection, TimeDomainChart } from "../common/time-domain.tsx";
import { GainView } from "./gain-view.tsx";
import { HeatMapPane } from "./heat-map-pane.tsx";
import { DisplaySection, patternDisplay } from "./pattern-display.tsx";
import { PatternPane } from "./pattern-pane.tsx";
import { PlanSection, ScanOptionsSection } from "./plan-section.tsx";
import { ScanActions } from "./scan-actions.tsx";
import { legsOf, scanPlan, scanStimulus } from "./scan-plan.ts";

const LABELS = {
  polar: "Polar",
  rectangular: "Rectangular",
  "heat-map": "Heat map",
  time: "Time domain",
  gain: "Gain",
};
const TABS = PATTERN_TABS.map((value) => ({ value, label: LABELS[value] }));

const usePickedFrequency = create<{ pickedHz?: number }>(() => ({}));
const pickFrequency = (pickedHz: number): void => usePickedFrequency.setState({ pickedHz });

const holds = (span: FrequencySpan | null | undefined, hz: number | undefined): hz is number =>
  hz !== undefined && !!span && hz >= span.startHz && hz <= span.stopHz;

function FrequencyPicker({ span, hz }: { span: FrequencySpan; hz: number }): ReactElement {
  const range = {
    min: span.startHz,
    max: span.stopHz,
    step: (span.stopHz - span.startHz) / (span.points - 1),
    value: clamp(hz, span.startHz, span.stopHz),
    onChange: pickFrequency,
  };
  return (
    <div className="frequency-picker">
      <Slider {...range} label="Slide the frequency" valueText={hertz(hz)} />
      <QuantityField {...range} label="Frequency on show" layout="bare" unit="Hz" />
    </div>
  );
}

function CutsView(props: { tabs: ReactElement; stimulus: StimulusRequest }): ReactElement {
  const tab = place.use().patternTab;
  const choices = scanPlan.use();
  const model = useActiveModel()?.model;
  const designHz = useDescription(model).data?.designHz;
  const beam = useBeam(model);
  const traces = useTraces("patterns");
  const focus = useFocusTrace(traces);
  const growingId = useActivity("scan")?.traceId;
  const { pickedHz } = usePickedFrequency();
  const assumed = patternDisplay.use().assumedPlane === "E" ? beam?.ePlane : beam?.hPlane;

  const stimulus = scanStimulus(props.stimulus, choices);
  const { span } = stimulus;
  const preferredHz = holds(span, designHz) ? designHz : (span.startHz + span.stopHz) / 2;
  const onlyHz = focus?.span?.points === 1 ? focus.span.startHz : null;
  const ownHz = focus?.kind === "pattern" ? (focus.preferredHz ?? onlyHz) : null;
  const usualHz = focus ? (ownHz ?? designHz ?? preferredHz) : preferredHz;
  const frequencyHz = holds(focus?.span, pickedHz) ? pickedHz : usualHz;
  const stored = useTraceData(traces, frequencyHz);
  const loaded = useMemo(
    () => ({
      ...stored,
      traces: stored.traces.map((one) => ({ ...one, trace: withNamedPlanes(one.trace, beam) })),
    }),
    [stored, beam],
  );
  const legs = legsOf(choices, beam);
  // A cross-polar cut must not be aligned before its co-polar one has arrived.
  const arrived = loaded.traces.length + loaded.errors.length === traces.length;
  const measured = (arrived ? loaded.traces : []).flatMap(({ summary, trace }): MeasuredInput[] => {
    if (trace.kind !== "pattern" || summary.id === growingId) return [];
    const unstated = assumed && trace.cuts.some((cut) => !cut.plane);
    const planes = unstated ? trace.cuts.map((cut) => cut.plane ?? assumed) : undefined;
    return [{ traceId: summary.id, frequencyHz, planes }];
  });

  return (
    <ViewLayout
      toolbar={
        <>
          {props.tabs}
          {tab !== "time" && focus?.span && focus.span.points > 1 && (
            <FrequencyPicker span={focus.span} hz={frequencyHz} />
          )}
        </>
      }
      actions={
        <ScanActions stimulus={stimulus} legs={legs} preferredHz={preferredHz}>
          <AlignButton view="pattern" measured={measured} />
        </ScanActions>
      }
      settings={
        <>
          {tab === "time" ? (
            <GateSection trace={focus} folded={false} />
          ) : (
            <AlignmentSection view="pattern" measured={measured} />
          )}
          <PlanSection beam={beam} />
          {choices.singleHz === undefined && <FrequencySection stimulus={stimulus} folded />}
          <ScanOptionsSection stimulus={stimulus} usualHz={preferredHz} />
          <AnalyzerSection stimulus={stimulus} />
          <DisplaySection />
        </>
      }
    >
      {(tab === "polar" || tab === "rectangular") && (
        <PatternPane
          shape={tab}
          loaded={loaded}
          beam={beam}
          assumed={assumed}
          legs={legs}
          usualHz={frequencyHz}
        />
      )}
      {tab === "heat-map" && (
        <HeatMapPane trace={focus} frequencyHz={frequencyHz} onSelectHz={pickFrequency} />
      )}
      {tab === "time" && <TimeDomainChart trace={focus} />}
    </ViewLayout>
  );
}

export function PatternView(): ReactElement | null {
  const tab = place.use().patternTab;
  const stimulus = useStimulus();
  if (!stimulus) return null;
  const tabs = (
    <Tabs
      label="Chart"
      value={tab}
      options={TABS}
      onChange={(patternTab) => place.set({ patternTab })}
    />
  );
  const View = tab === "gain" ? GainView : CutsView;
  return <View tabs={tabs} stimulus={stimulus} />;
}
