import type { ReactElement } from "react";
import {
  MAX_REFINEMENT,
  METHOD_LABELS,
  METHODS,
  type ModelDescription,
} from "../../../../shared/antenna/model.ts";
import { QuantityField } from "../../../components/quantity-field.tsx";
import { Section } from "../../../components/section.tsx";
import { Select } from "../../../components/select.tsx";
import type { ModelEditor } from "../use-model-editor.ts";

const GROUNDS = [
  { value: "own", label: "As the deck says" },
  { value: "free-space", label: "Free space" },
  { value: "perfect", label: "Perfect" },
] as const;

interface MethodSectionProps {
  editor: ModelEditor;
  description: ModelDescription | undefined;
}

export function MethodSection({ editor, description }: MethodSectionProps): ReactElement {
  const { model, commit } = editor;
  const { antenna } = model;
  return (
    <Section title="Method" folded summary={METHOD_LABELS[model.method]}>
      <Select
        label="Solved by"
        layout="stacked"
        value={model.method}
        options={METHODS.map((value) => ({
          value,
          label: METHOD_LABELS[value],
          disabled: description && !description.methods.includes(value),
        }))}
        onChange={(method) => commit({ ...model, method })}
      />
      {antenna.kind === "deck" && (
        <Select
          label="Ground"
          value={antenna.ground ?? "own"}
          options={GROUNDS}
          onChange={(ground) =>
            commit({
              ...model,
              antenna: { ...antenna, ground: ground === "own" ? undefined : ground },
            })
          }
        />
      )}
      <QuantityField
        label="Reference"
        unit="ohm"
        min={0.001}
        value={model.referenceOhm}
        onChange={(referenceOhm) => commit({ ...model, referenceOhm })}
      />
      <QuantityField
        label="Mesh refinement"
        unit=""
        min={0.5}
        max={MAX_REFINEMENT}
        step={0.5}
        hint={
          description &&
          `Multiplies the segments along each wire. There are ${description.segments} now.`
        }
        value={model.refinement ?? 1}
        onChange={(refinement) => commit({ ...model, refinement })}
      />
    </Section>
  );
}
