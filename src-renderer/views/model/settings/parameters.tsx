import { RotateCcw } from "lucide-react";
import type { ReactElement } from "react";
import { withoutValues, withValues } from "../../../../shared/antenna/edit.ts";
import type { ModelDescription, ParameterInfo } from "../../../../shared/antenna/model.ts";
import { formatQuantity } from "../../../../shared/units.ts";
import { tickStep } from "../../../charts/plots/axis.ts";
import { IconButton } from "../../../components/button.tsx";
import { QuantityField } from "../../../components/quantity-field.tsx";
import { Section } from "../../../components/section.tsx";
import { Slider } from "../../../components/slider.tsx";
import { parameterLabel } from "../../common/wording.ts";
import type { ModelEditor } from "../use-model-editor.ts";

export interface EditorProps {
  editor: ModelEditor;
  description: ModelDescription;
}

const tidy = (value: number): number => Number(value.toPrecision(12));

interface ParameterProps {
  editor: ModelEditor;
  parameter: ParameterInfo;
  label?: string;
  slider?: boolean;
}

export function ParameterControl(props: ParameterProps): ReactElement {
  const { editor, parameter, label = parameter.label, slider = true } = props;
  const { model } = editor;
  const { name, unit, integer, min, max, defaultValue } = parameter;
  const isSet = Object.hasOwn(model.values, name);
  const value = isSet ? model.values[name]! : parameter.value;
  const step = integer ? 1 : tickStep((max - min) / 500 || 1);
  const changed = (next: number): typeof model => withValues(model, { [name]: tidy(next) });
  return (
    <div className="parameter" title={parameter.description}>
      <QuantityField
        label={label}
        unit={unit}
        integer={integer}
        significantDigits={5}
        step={step}
        value={value}
        onChange={(next) => editor.commit(changed(next))}
      />
      {isSet && value !== defaultValue && parameter.feedElement === null && (
        <IconButton
          icon={RotateCcw}
          label={`Reset to ${formatQuantity(defaultValue, unit, 5)}`}
          onClick={() => editor.commit(withoutValues(model, [name]))}
        />
      )}
      {slider && max > min && !integer && (
        <Slider
          label={`${parameterLabel(parameter)} slider`}
          value={value}
          valueText={formatQuantity(value, unit, 5)}
          min={tidy(Math.ceil(min / step - 1e-9) * step)}
          max={max}
          step={step}
          onChange={(next) => editor.preview(changed(next))}
          onCommit={() => editor.commit(model)}
        />
      )}
    </div>
  );
}

export function DimensionsSection({ editor, description }: EditorProps): ReactElement {
  const parameters = description.parameters.filter(({ feedElement }) => feedElement === null);
  return (
    <Section title="Dimensions">
      {parameters.map((parameter) => (
        <ParameterControl
          key={parameter.name}
          editor={editor}
          parameter={parameter}
          slider={parameter.continuous}
        />
      ))}
      {editor.model.antenna.kind === "deck" && !parameters.some(({ continuous }) => continuous) && (
        <p className="hint">
          This deck has no symbols. To get sliders, studies and a fit, name its dimensions on SY
          cards, such as SY len=0.475, and import it again.
        </p>
      )}
    </Section>
  );
}
