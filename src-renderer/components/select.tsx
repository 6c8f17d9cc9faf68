import type { ReactElement } from "react";
import { Field, type FieldProps } from "./field.tsx";

export interface Option<Value> {
  value: Value;
  label: string;
  disabled?: boolean;
}

interface SelectProps<Value> extends FieldProps {
  value: Value | undefined;
  options: readonly Option<Value>[];
  onChange(value: NoInfer<Value>): void;
  /** Shown while the value is none of the options. */
  placeholder?: string;
}

export function Select<Value extends string | number>(props: SelectProps<Value>): ReactElement {
  const { value, options, onChange, placeholder = "Choose…", ...field } = props;
  const chosen = options.find((option) => option.value === value);
  return (
    <Field {...field}>
      {(attributes) => (
        <select
          {...attributes}
          className="input"
          title={chosen?.label}
          value={chosen?.value ?? ""}
          onChange={({ target }) => {
            const picked = options.find((option) => String(option.value) === target.value);
            if (picked) onChange(picked.value);
          }}
        >
          {!chosen && (
            <option value="" disabled>
              {placeholder}
            </option>
          )}
          {options.map((option) => (
            <option key={option.value} value={option.value} disabled={option.disabled}>
              {option.label}
            </option>
          ))}
        </select>
      )}
    </Field>
  );
}
