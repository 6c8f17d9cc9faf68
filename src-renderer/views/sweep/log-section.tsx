import type { ReactElement } from "react";
import { formatDuration } from "../../../shared/units.ts";
import { QuantityField } from "../../components/quantity-field.tsx";
import { Section } from "../../components/section.tsx";
import { sweepPlan } from "./sweep-plan.ts";

const WEEK_S = 604_800;

export function LogSection(): ReactElement {
  const { everyS, count } = sweepPlan.use();
  return (
    <Section title="Log plan">
      <QuantityField
        label="Sweep every"
        unit="s"
        format={(value) => `${value} s`}
        min={0}
        max={WEEK_S}
        step={1}
        value={everyS}
        onChange={(value) => sweepPlan.set({ everyS: value })}
      />
      <QuantityField
        label="Sweeps"
        unit=""
        integer
        min={1}
        step={1}
        placeholder="Until ended"
        hint={count && everyS ? `About ${formatDuration((count - 1) * everyS)}.` : undefined}
        value={count}
        onChange={(value) => sweepPlan.set({ count: value })}
        onClear={() => sweepPlan.set({ count: undefined })}
      />
    </Section>
  );
}
