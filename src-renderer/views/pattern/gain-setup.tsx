import type { ReactElement } from "react";
import { z } from "zod";
import { GAIN_METHODS, type GainMethod, type GainSetup } from "../../../shared/api/capture.ts";
import { Checkbox } from "../../components/checkbox.tsx";
import { QuantityField } from "../../components/quantity-field.tsx";
import { Section } from "../../components/section.tsx";
import { Select } from "../../components/select.tsx";
import { remembered } from "../../state/remembered.ts";
import { useApp } from "../../state/store.ts";
import { useTraces } from "../../state/traces.ts";

export const gainPlan = remembered(
  "gain",
  z.object({
    method: z.enum(GAIN_METHODS).default("substitution"),
    distanceM: z.number().optional(),
    sizeM: z.number().optional(),
    cableLossDb: z.number().default(0),
    standardDbi: z.number().optional(),
    standardId: z.string().optional(),
    mismatch: z.boolean().default(false),
    unit: z.enum(["dBi", "dBd"]).default("dBi"),
  }),
  "project",
);

const METHODS: Record<GainMethod, [label: string, explanation: string]> = {
  substitution: ["Substitution", "Swaps your antenna for a standard of known gain."],
  "two-antenna": ["Two antennas", "Faces two identical antennas at a known distance."],
  "three-antenna": ["Three antennas", "Measures each pair of three; no gain need be known."],
};

export function useGainSetup(): Omit<GainSetup, "reflections"> {
  const { method, distanceM, sizeM, cableLossDb, standardDbi, standardId } = gainPlan.use();
  const traceId = useTraces("gains", "all").find(({ id }) => id === standardId)?.id;
  const figure = standardDbi === undefined ? undefined : { gainDbi: standardDbi };
  const standard = method === "substitution" ? (traceId ? { traceId } : figure) : undefined;
  return { method, distanceM, sizeM, cableLossDb, standard };
}

export function GainSetupSection(): ReactElement {
  const plan = gainPlan.use();
  const { set } = gainPlan;
  const gains = useTraces("gains", "all");
  const standardId = gains.find(({ id }) => id === plan.standardId)?.id ?? "";
  const virtual = useApp((app) => app.bench.analyzer?.virtual);
  const placeholder = virtual ? "Built in" : undefined;
  const length = { unit: "m", min: 0.001, placeholder } as const;
  return (
    <Section title="Gain method">
      <Select
        label="Method"
        hint={METHODS[plan.method][1]}
        value={plan.method}
        options={GAIN_METHODS.map((value) => ({ value, label: METHODS[value][0] }))}
        onChange={(method) => set({ method })}
      />
      {plan.method === "substitution" && (
        <>
          <Select
            label="Standard"
            value={standardId}
            options={[
              { value: "", label: "One figure" },
              ...gains.map(({ id, name }) => ({ value: id, label: name })),
            ]}
            onChange={(id) => set({ standardId: id || undefined })}
          />
          {!standardId && (
            <QuantityField
              label="Its gain"
              unit="dB"
              format={(value) => `${value} dBi`}
              placeholder={placeholder ?? "In dBi"}
              value={plan.standardDbi}
              onChange={(standardDbi) => set({ standardDbi })}
              onClear={() => set({ standardDbi: undefined })}
            />
          )}
        </>
      )}
      <QuantityField
        {...length}
        label="Distance"
        value={plan.distanceM}
        onChange={(distanceM) => set({ distanceM })}
        onClear={() => set({ distanceM: undefined })}
      />
      <QuantityField
        {...length}
        label="Antenna size"
        hint="Its largest dimension, reflector included, to check for the far field."
        value={plan.sizeM}
        onChange={(sizeM) => set({ sizeM })}
        onClear={() => set({ sizeM: undefined })}
      />
      {plan.method !== "substitution" && (
        <QuantityField
          label="Cable loss"
          unit="dB"
          min={-100}
          max={200}
          hint="Only what the thru calibration did not include."
          value={plan.cableLossDb}
          onChange={(cableLossDb) => set({ cableLossDb })}
        />
      )}
      <Checkbox
        label="Measure and remove the mismatch"
        checked={plan.mismatch}
        onChange={(mismatch) => set({ mismatch })}
      />
    </Section>
  );
}
