import type { ReactElement } from "react";
import type { ModelDescription } from "../../../../shared/antenna/model.ts";
import { MAX_FREQUENCIES, type FrequencySpan } from "../../../../shared/ranges.ts";
import { PlaneFields } from "../../../charts/plane-fields.tsx";
import { show } from "../../../charts/plots/numbers.ts";
import { Button } from "../../../components/button.tsx";
import { Checkbox } from "../../../components/checkbox.tsx";
import { QuantityField } from "../../../components/quantity-field.tsx";
import { Section } from "../../../components/section.tsx";
import { Select } from "../../../components/select.tsx";
import { modelDisplay, useScope } from "../view-settings.ts";

const POLARISATIONS = [
  { value: "total", label: "Total" },
  { value: "co", label: "Co-polar" },
  { value: "cross", label: "Cross-polar" },
  { value: "theta", label: "Theta" },
  { value: "phi", label: "Phi" },
] as const;

const SCALES = [
  { value: "gain", label: "Gain" },
  { value: "realised-gain", label: "Realised gain" },
] as const;

export function ScopeSection({ description }: { description: ModelDescription }): ReactElement {
  const [scope, setScope] = useScope();
  const display = modelDisplay.use();
  const sweep = scope.sweep ?? description.sweep;
  const patternHz = scope.patternHz ?? description.designHz;
  const setSweep = (change: Partial<FrequencySpan>): void =>
    setScope({ sweep: { ...sweep, points: Math.max(sweep.points, 2), ...change } });
  return (
    <>
      <Section
        title="Frequencies"
        folded
        summary={`${show(sweep.startHz, "Hz")} to ${show(sweep.stopHz, "Hz")}`}
      >
        <QuantityField
          label="Start"
          unit="Hz"
          min={1}
          value={sweep.startHz}
          onChange={(startHz) =>
            setSweep({ startHz, stopHz: sweep.stopHz > startHz ? sweep.stopHz : 1.5 * startHz })
          }
        />
        <QuantityField
          label="Stop"
          unit="Hz"
          min={2}
          value={sweep.stopHz}
          onChange={(stopHz) =>
            setSweep({ stopHz, startHz: sweep.startHz < stopHz ? sweep.startHz : stopHz / 1.5 })
          }
        />
        <QuantityField
          label="Points"
          unit=""
          integer
          min={2}
          max={MAX_FREQUENCIES}
          value={sweep.points}
          onChange={(points) => setSweep({ points })}
        />
        <QuantityField
          label="Pattern at"
          unit="Hz"
          min={1}
          value={patternHz}
          onChange={(next) => setScope({ patternHz: next })}
        />
        {(scope.sweep || scope.patternHz) && (
          <Button onClick={() => setScope({ sweep: undefined, patternHz: undefined })}>
            Use the model's own
          </Button>
        )}
      </Section>
      <Section
        title="Cuts"
        folded
        summary={POLARISATIONS.find(({ value }) => value === display.polarisation)!.label}
      >
        <Select
          label="Polarisation"
          value={display.polarisation}
          options={POLARISATIONS}
          onChange={(polarisation) => modelDisplay.set({ polarisation })}
        />
        <Select
          label="Level"
          value={display.scale}
          options={SCALES}
          onChange={(scale) => modelDisplay.set({ scale })}
        />
        <PlaneFields
          label="A third cut"
          unset="None"
          value={scope.extraCut}
          onChange={(extraCut) => setScope({ extraCut })}
        />
        <Checkbox
          label="Cross-polar cuts too"
          checked={display.crossPolar}
          onChange={(crossPolar) => modelDisplay.set({ crossPolar })}
        />
        <Checkbox
          label={
            description.isArray ? "Array-factor estimate" : "Array-factor estimate (arrays only)"
          }
          disabled={!description.isArray}
          checked={display.arrayFactor && description.isArray}
          onChange={(arrayFactor) => modelDisplay.set({ arrayFactor })}
        />
      </Section>
    </>
  );
}
