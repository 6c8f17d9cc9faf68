import { Plus, Trash2 } from "lucide-react";
import type { ReactElement } from "react";
import type { FrequencySpan } from "../../../shared/ranges.ts";
import { SWR_2_DB } from "../../../shared/rf/figures.ts";
import type { LimitLine } from "../../../shared/rf/limit-lines.ts";
import { counted } from "../../../shared/words.ts";
import { Button, IconButton } from "../../components/button.tsx";
import { QuantityField } from "../../components/quantity-field.tsx";
import { Section } from "../../components/section.tsx";
import { Select } from "../../components/select.tsx";
import { sweepPlan } from "./sweep-plan.ts";

/** The middle tenth of the sweep, at −10 dB. */
function suggestedLimit({ startHz, stopHz }: FrequencySpan): LimitLine {
  const at = (share: number): number =>
    Number((startHz + share * (stopHz - startHz)).toPrecision(6));
  return { kind: "max", startHz: at(0.45), stopHz: at(0.55), levelDb: -10 };
}

export function LimitsSection({ span }: { span: FrequencySpan }): ReactElement {
  const { limits, bandwidthAtDb } = sweepPlan.use();
  const inSweep = { layout: "bare", unit: "Hz", min: span.startHz, max: span.stopHz } as const;
  return (
    <Section
      title="Limits and bandwidth"
      folded
      summary={limits.length > 0 && counted(limits.length, "line")}
    >
      <Select
        label="Bandwidth at"
        value={bandwidthAtDb}
        options={[
          { value: -10, label: "−10 dB" },
          { value: -15, label: "−15 dB" },
          { value: SWR_2_DB, label: "SWR 2" },
        ]}
        onChange={(value) => sweepPlan.set({ bandwidthAtDb: value })}
      />
      {limits.map((line, index) => {
        const name = `Limit ${index + 1}`;
        const change = (next: Partial<LimitLine>): void =>
          sweepPlan.set({ limits: limits.with(index, { ...line, ...next }) });
        return (
          <div key={index} className="limit-line" role="group" aria-label={name}>
            <Select
              label={`${name} kind`}
              layout="bare"
              value={line.kind}
              options={[
                { value: "max", label: "At most" },
                { value: "min", label: "At least" },
              ]}
              onChange={(kind) => change({ kind })}
            />
            <span />
            <QuantityField
              label={`${name} level`}
              layout="bare"
              unit="dB"
              step={1}
              value={line.levelDb}
              onChange={(levelDb) => change({ levelDb })}
            />
            <IconButton
              icon={Trash2}
              label={`Remove limit ${index + 1}`}
              onClick={() => sweepPlan.set({ limits: limits.toSpliced(index, 1) })}
            />
            <QuantityField
              {...inSweep}
              label={`${name} from`}
              value={line.startHz}
              onChange={(startHz) => change({ startHz, stopHz: Math.max(startHz, line.stopHz) })}
            />
            <span className="muted">to</span>
            <QuantityField
              {...inSweep}
              label={`${name} to`}
              value={line.stopHz}
              onChange={(stopHz) => change({ stopHz, startHz: Math.min(stopHz, line.startHz) })}
            />
          </div>
        );
      })}
      <Button
        icon={Plus}
        onClick={() => sweepPlan.set({ limits: [...limits, suggestedLimit(span)] })}
      >
        Add a limit line
      </Button>
    </Section>
  );
}
