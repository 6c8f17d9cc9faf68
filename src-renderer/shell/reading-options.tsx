import type { ReactElement } from "react";
import type { FileOptions } from "../../shared/api/file.ts";
import { FREQUENCY_UNITS, parseColumns, VALUE_FORM_LABELS } from "../../shared/formats/options.ts";
import { formatCutPlane, parseCutPlane } from "../../shared/ranges.ts";
import { SWEEP_PARAMETERS } from "../../shared/trace.ts";
import { Checkbox } from "../components/checkbox.tsx";
import { QuantityField } from "../components/quantity-field.tsx";
import { Section } from "../components/section.tsx";
import { Select } from "../components/select.tsx";
import { TextField } from "../components/text-field.tsx";
import { READING_LABELS } from "../components/without-flags.ts";

const AUTOMATIC = "From the file";
const asTheyAre = (values: readonly string[]): Record<string, string> =>
  Object.fromEntries(values.map((value) => [value, value]));

const CHOICES = [
  ["kind", READING_LABELS.kind, { sweep: "a sweep", pattern: "a pattern" }],
  ["parameter", READING_LABELS.parameter, asTheyAre(SWEEP_PARAMETERS)],
  ["values", READING_LABELS.values, VALUE_FORM_LABELS],
  ["frequencyUnit", READING_LABELS.frequencyUnit, asTheyAre(FREQUENCY_UNITS)],
  ["angleUnit", READING_LABELS.angleUnit, { deg: "degrees", rad: "radians" }],
  ["decimal", READING_LABELS.decimal, { point: "point", comma: "comma" }],
  ["ground", "Ground", { "free-space": "free space", perfect: "perfect ground" }],
] as const;

interface ReadingOptionsProps {
  options: FileOptions;
  folded: boolean;
  onChange(options: FileOptions): void;
}

/** All that the command line's reading flags can say. */
export function ReadingOptions({ options, folded, onChange }: ReadingOptionsProps): ReactElement {
  const set = (key: keyof FileOptions, value: unknown): void =>
    onChange({ ...options, [key]: value || undefined });
  return (
    <Section title="Reading options" folded={folded}>
      {CHOICES.map(([key, label, choices]) => (
        <Select<string>
          key={key}
          label={label}
          value={options[key] ?? ""}
          options={Object.entries({ "": AUTOMATIC, ...choices }).map(([value, text]) => ({
            value,
            label: text,
          }))}
          onChange={(value) => set(key, value)}
        />
      ))}
      <TextField
        label={READING_LABELS.columns}
        placeholder="Such as 1, 3"
        value={options.columns?.join(", ") ?? ""}
        onChange={(text) => set("columns", text.trim() && parseColumns(text))}
      />
      <TextField
        label={READING_LABELS.plane}
        placeholder="Such as theta=90"
        value={options.plane ? formatCutPlane(options.plane) : ""}
        onChange={(text) => set("plane", text.trim() && parseCutPlane(text))}
      />
      <TextField
        label={READING_LABELS.encoding}
        placeholder={AUTOMATIC}
        maxLength={40}
        value={options.encoding ?? ""}
        onChange={(text) => set("encoding", text.trim())}
      />
      {(
        [
          ["frequencyHz", READING_LABELS.frequencyHz, "Hz"],
          ["referenceOhm", READING_LABELS.referenceOhm, "ohm"],
        ] as const
      ).map(([key, label, unit]) => (
        <QuantityField
          key={key}
          label={label}
          unit={unit}
          min={1}
          placeholder={AUTOMATIC}
          value={options[key]}
          onChange={(value) => set(key, value)}
          onClear={() => set(key, undefined)}
        />
      ))}
      <Checkbox
        label={READING_LABELS.mirror}
        checked={options.mirror ?? false}
        onChange={(mirror) => set("mirror", mirror)}
      />
    </Section>
  );
}
