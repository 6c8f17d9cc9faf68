import type { ReactElement } from "react";
import type { TraceSummary } from "../../../shared/api/trace.ts";
import { formatQuantity } from "../../../shared/units.ts";
import { Button } from "../../components/button.tsx";
import { QuantityField } from "../../components/quantity-field.tsx";
import { Section } from "../../components/section.tsx";
import { putStep, removeStep, stepOf } from "../../state/traces.ts";

const LONGEST_DELAY_S = 1e-5;

export function PortExtensionSection({ trace }: { trace: TraceSummary | undefined }): ReactElement {
  const applied = stepOf(trace, "port-extension");
  const step = applied ?? { kind: "port-extension", delayS: 0, lossDb: 0 };
  return (
    <Section title="Port extension" folded summary={applied && formatQuantity(step.delayS, "s", 4)}>
      {trace ? (
        <>
          <p className="hint">
            Takes a cable away from <strong>{trace.name}</strong>. Align finds these two for you.
          </p>
          <QuantityField
            label="Delay, one way"
            unit="s"
            format={(delayS) => `${Number((delayS * 1e9).toFixed(4))} ns`}
            min={-LONGEST_DELAY_S}
            max={LONGEST_DELAY_S}
            step={1e-11}
            value={step.delayS}
            onChange={(delayS) => putStep(trace, { ...step, delayS })}
          />
          <QuantityField
            label="Loss, one way"
            unit="dB"
            significantDigits={3}
            min={-100}
            max={100}
            step={0.05}
            value={step.lossDb}
            onChange={(lossDb) => putStep(trace, { ...step, lossDb })}
          />
          {applied && <Button onClick={() => removeStep(trace, applied)}>Remove it</Button>}
        </>
      ) : (
        <p className="hint">No trace yet.</p>
      )}
    </Section>
  );
}
