import type { ReactElement } from "react";
import { formatQuantity } from "../../shared/units.ts";
import type { FieldProps } from "./field.tsx";
import { readQuantity, type QuantityRule } from "./read-quantity.ts";
import { TextField } from "./text-field.tsx";

interface QuantityFieldProps extends FieldProps, QuantityRule {
  /** In the base unit. */
  value: number | null | undefined;
  /** Called only with a value that meets the rule. */
  onChange(value: number): void;
  /** Makes the value optional: called when the field is emptied. */
  onClear?(): void;
  placeholder?: string;
  /** What the arrow keys add. */
  step?: number;
  significantDigits?: number;
  /** Replaces the usual way of writing the value, as for dBm. `parseQuantity` must read it. */
  format?(value: number): string;
}

/** A number with its unit. It takes `470M` or `101.5 mm`, and explains a bad value in place. */
export function QuantityField(props: QuantityFieldProps): ReactElement {
  const { value, unit, step, onChange, onClear, min = -Infinity, max = Infinity } = props;
  const format =
    props.format ?? ((number: number) => formatQuantity(number, unit, props.significantDigits));
  const shown = typeof value === "number" ? format(value) : "";

  function stepBy(steps: number): void {
    const next = Number(((value ?? 0) + steps * (step ?? 0)).toPrecision(12));
    if (next >= min && next <= max && !props.validate?.(next)) onChange(next);
  }

  return (
    <TextField
      label={props.label}
      layout={props.layout}
      hint={props.hint}
      disabled={props.disabled}
      placeholder={props.placeholder}
      value={shown}
      onStep={step === undefined ? undefined : stepBy}
      onChange={(text) =>
        onClear && text.trim() === "" ? onClear() : onChange(readQuantity(text, shown, props))
      }
    />
  );
}
