import type { ReactElement } from "react";
import { boresightAngleDeg } from "../../../shared/antenna/directions.ts";
import type { Beam } from "../../../shared/antenna/model.ts";
import type { StimulusRequest } from "../../../shared/api/capture.ts";
import { hertz } from "../../../shared/words.ts";
import { show } from "../../charts/plots/numbers.ts";
import { Checkbox } from "../../components/checkbox.tsx";
import { QuantityField } from "../../components/quantity-field.tsx";
import { Section } from "../../components/section.tsx";
import { Select } from "../../components/select.tsx";
import { useApp } from "../../state/store.ts";
import { LabelFields } from "../common/labels.tsx";
import { CalibrationSelect } from "../common/readiness.tsx";
import { scanPlan, withStep, type PlanChoices } from "./scan-plan.ts";

function mountingHint({ planes }: PlanChoices, beam: Beam | undefined): string {
  const field = planes === "H" ? "upright" : "level";
  const mount = `${planes === "both" ? "First mount" : "Mount"} it with the electric field ${field}`;
  if (!beam) return `${mount}.`;
  const beamDeg = boresightAngleDeg(beam, planes === "H" ? beam.hPlane : beam.ePlane);
  return `${mount}. The model's beam is at ${show(beamDeg, "deg", 3)}; Align takes up any offset.`;
}

export function PlanSection({ beam }: { beam: Beam | undefined }): ReactElement {
  const choices = scanPlan.use();
  const { set } = scanPlan;
  const angle = { layout: "stacked", unit: "deg", step: choices.stepDeg } as const;
  return (
    <Section title="Scan plan">
      <div className="thirds">
        <QuantityField
          {...angle}
          label="From"
          value={choices.startDeg}
          onChange={(startDeg) => set({ startDeg })}
        />
        <QuantityField
          {...angle}
          label="To"
          value={choices.stopDeg}
          onChange={(stopDeg) => set({ stopDeg })}
        />
        <QuantityField
          {...angle}
          label="Step"
          min={0.01}
          max={180}
          step={1}
          value={choices.stepDeg}
          onChange={(stepDeg) => set(withStep(choices, stepDeg))}
        />
      </div>
      <Select
        label="Plane"
        hint={mountingHint(choices, beam)}
        value={choices.planes}
        options={[
          { value: "E", label: "E-plane" },
          { value: "H", label: "H-plane" },
          { value: "both", label: "E and H" },
        ]}
        onChange={(planes) => set({ planes })}
      />
      <Select
        label="Polarisation"
        value={choices.polarisations}
        options={[
          { value: "co", label: "Co-polar" },
          { value: "both", label: "Co and cross" },
        ]}
        onChange={(polarisations) => set({ polarisations })}
      />
    </Section>
  );
}

interface ScanOptionsProps {
  stimulus: StimulusRequest;
  usualHz: number;
}

export function ScanOptionsSection({ stimulus, usualHz }: ScanOptionsProps): ReactElement {
  const { singleHz, settleS, driftCheck } = scanPlan.use();
  const analyzer = useApp((app) => app.bench.analyzer);
  const { set } = scanPlan;
  return (
    <Section title="Scan options" folded summary={singleHz && `${hertz(singleHz)} only`}>
      <Checkbox
        label="One frequency only (faster)"
        checked={singleHz !== undefined}
        onChange={(single) => set({ singleHz: single ? usualHz : undefined })}
      />
      {singleHz !== undefined && (
        <QuantityField
          label="Scan at"
          unit="Hz"
          significantDigits={10}
          min={analyzer?.minHz ?? 1}
          max={analyzer?.maxHz}
          value={singleHz}
          onChange={(value) => set({ singleHz: value })}
        />
      )}
      <Checkbox
        label="Return at the end, to check drift"
        checked={driftCheck}
        onChange={(value) => set({ driftCheck: value })}
      />
      <QuantityField
        label="Settle for"
        unit="s"
        format={(value) => `${value} s`}
        min={0}
        max={600}
        step={0.1}
        placeholder="The table's own"
        value={settleS}
        onChange={(value) => set({ settleS: value })}
        onClear={() => set({ settleS: undefined })}
      />
      <CalibrationSelect kind="thru" stimulus={stimulus} />
      <LabelFields />
    </Section>
  );
}
