import type { ReactElement } from "react";
import { Checkbox } from "../../../components/checkbox.tsx";
import { QuantityField } from "../../../components/quantity-field.tsx";
import { Section } from "../../../components/section.tsx";
import { Select } from "../../../components/select.tsx";
import { TextField } from "../../../components/text-field.tsx";
import { compareChoices } from "../choices.ts";

const LEVELS = [
  { value: "usual", label: "Automatic" },
  { value: "free", label: "Free" },
  { value: "fixed", label: "Fixed at 0 dB" },
] as const;

const BAND_ENDS = [
  ["startHz", "Sweeps from", "Their start"],
  ["stopHz", "Sweeps to", "Their end"],
] as const;

const bandProblem = ({ startHz = 0, stopHz = Infinity }): string | undefined =>
  startHz < stopHz ? undefined : "The band must start below its end.";

export function ScoringSection(): ReactElement {
  const { align, level, floorDb, startHz, stopHz } = compareChoices.use();
  const { set } = compareChoices;
  const band = { startHz, stopHz };
  const changed = [
    !align && "No offsets",
    (startHz ?? stopHz) && "Part of the band",
    floorDb && "Own floor",
    level && `Level ${level}`,
  ];
  return (
    <Section title="Offsets and scores" folded summary={changed.filter(Boolean).join(", ")}>
      <Checkbox
        label="Allow for cable, angle and level"
        checked={align}
        onChange={(on) => set({ align: on })}
      />
      <Select
        label="Level offset"
        disabled={!align}
        hint="Automatic holds it only in a fit to a cut in dBi."
        value={level ?? "usual"}
        options={LEVELS}
        onChange={(next) => set({ level: next === "usual" ? undefined : next })}
      />
      <QuantityField
        label="Floor"
        unit="dB"
        min={-200}
        max={-1}
        placeholder="Automatic"
        hint="Lower levels are not scored: 20 dB below a cut's peak, or −30 dB for S11."
        value={floorDb}
        onChange={(next) => set({ floorDb: next })}
        onClear={() => set({ floorDb: undefined })}
      />
      {BAND_ENDS.map(([end, label, placeholder]) => (
        <QuantityField
          key={end}
          label={label}
          unit="Hz"
          min={1e3}
          placeholder={placeholder}
          validate={(next) => bandProblem({ ...band, [end]: next })}
          value={band[end]}
          onChange={(next) => set({ [end]: next })}
          onClear={() => set({ [end]: undefined })}
        />
      ))}
    </Section>
  );
}

export function ReportSection(): ReactElement {
  const { reportTitle, reportNotes } = compareChoices.use();
  const { set } = compareChoices;
  return (
    <Section title="Title and notes" folded summary={reportTitle}>
      <TextField
        label="Title of the report"
        layout="stacked"
        maxLength={200}
        placeholder="Automatic"
        value={reportTitle}
        onChange={(text) => set({ reportTitle: text })}
      />
      <TextField
        label="Notes"
        layout="stacked"
        rows={4}
        maxLength={20_000}
        value={reportNotes}
        onChange={(text) => set({ reportNotes: text })}
      />
    </Section>
  );
}
