import type { ReactElement } from "react";
import type { StimulusRequest } from "../../../shared/api/capture.ts";
import type { FrequencySpan } from "../../../shared/ranges.ts";
import { hertz } from "../../../shared/words.ts";
import { Button } from "../../components/button.tsx";
import { QuantityField } from "../../components/quantity-field.tsx";
import { Section } from "../../components/section.tsx";
import { Select } from "../../components/select.tsx";
import { stimulusChoice } from "../../state/stimulus.ts";
import { useApp } from "../../state/store.ts";
import { describeSpan } from "./wording.ts";

const AS_IT_IS = "As on the analyzer";

interface StimulusProps {
  stimulus: StimulusRequest;
  folded?: boolean;
}

export function FrequencySection({ stimulus: { span }, folded }: StimulusProps): ReactElement {
  const analyzer = useApp((app) => app.bench.analyzer);
  const followsModel = stimulusChoice.use().span === undefined;
  const { minHz = 1, maxHz = Infinity, pointCounts = [span.points] } = analyzer ?? {};
  const widthHz = span.stopHz - span.startHz;
  const change = (next: Partial<FrequencySpan>): void =>
    stimulusChoice.set({ span: { ...span, ...next } });
  // As on an analyzer, one end moved past the other takes it along.
  const moveStart = (startHz: number): void =>
    change({
      startHz,
      stopHz: startHz < span.stopHz ? span.stopHz : Math.min(maxHz, startHz + widthHz),
    });
  const moveStop = (stopHz: number): void =>
    change({
      startHz: stopHz > span.startHz ? span.startHz : Math.max(minHz, stopHz - widthHz),
      stopHz,
    });
  const frequency = { unit: "Hz", min: minHz, max: maxHz, significantDigits: 10 } as const;
  return (
    <Section title="Frequencies" folded={folded} summary={describeSpan(span)}>
      <QuantityField
        {...frequency}
        label="Start"
        value={span.startHz}
        validate={(hz) => (hz < maxHz ? undefined : `The start must be below ${hertz(maxHz)}.`)}
        onChange={moveStart}
      />
      <QuantityField
        {...frequency}
        label="Stop"
        value={span.stopHz}
        validate={(hz) => (hz > minHz ? undefined : `The stop must be above ${hertz(minHz)}.`)}
        onChange={moveStop}
      />
      <Select
        label="Points"
        value={span.points}
        options={pointCounts
          .filter((count) => count > 1)
          .map((count) => ({ value: count, label: String(count) }))}
        onChange={(points) => change({ points })}
      />
      {!followsModel && (
        <Button variant="quiet" onClick={() => stimulusChoice.set({ span: undefined })}>
          Use the model's span
        </Button>
      )}
    </Section>
  );
}

export function AnalyzerSection({ stimulus }: StimulusProps): ReactElement {
  const analyzer = useApp((app) => app.bench.analyzer);
  const { powerDbm, ifBandwidthHz, averages = 1 } = stimulus;
  const summary = [
    powerDbm !== undefined && `${powerDbm} dBm`,
    ifBandwidthHz !== undefined && hertz(ifBandwidthHz),
    averages > 1 && `×${averages}`,
  ].filter(Boolean);
  return (
    <Section title="Power and averaging" folded summary={summary.join(", ")}>
      <QuantityField
        label="Power"
        unit="dB"
        format={(value) => `${value} dBm`}
        min={analyzer?.minPowerDbm}
        max={analyzer?.maxPowerDbm}
        step={1}
        placeholder={AS_IT_IS}
        value={powerDbm}
        onChange={(value) => stimulusChoice.set({ powerDbm: value })}
        onClear={() => stimulusChoice.set({ powerDbm: undefined })}
      />
      <Select
        label="IF bandwidth"
        value={ifBandwidthHz ?? 0}
        options={[0, ...(analyzer?.ifBandwidthsHz ?? [])].map((value) => ({
          value,
          label: value ? hertz(value) : AS_IT_IS,
        }))}
        onChange={(value) => stimulusChoice.set({ ifBandwidthHz: value || undefined })}
      />
      <QuantityField
        label="Averages"
        unit=""
        integer
        min={1}
        max={999}
        step={1}
        value={averages}
        onChange={(value) => stimulusChoice.set({ averages: value > 1 ? value : undefined })}
      />
    </Section>
  );
}
