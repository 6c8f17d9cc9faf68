import type { CSSProperties, ReactElement } from "react";

interface SliderProps {
  /** For screen readers. Put a `QuantityField` above the slider to show the name and value. */
  label: string;
  value: number;
  min: number;
  max: number;
  /** A two-hundredth of the range unless given. */
  step?: number;
  valueText?: string;
  disabled?: boolean;
  /** Called all through a drag. */
  onChange(value: number): void;
  /** Called when the pointer or key is let go. */
  onCommit?(value: number): void;
}

export function Slider(props: SliderProps): ReactElement {
  const { label, value, min, max, step = (max - min) / 200, onChange, onCommit } = props;
  return (
    <input
      type="range"
      className="slider"
      style={{ "--filled": `${(100 * (value - min)) / (max - min)}%` } as CSSProperties}
      aria-label={label}
      aria-valuetext={props.valueText}
      disabled={props.disabled}
      min={min}
      max={max}
      step={step}
      value={value}
      onChange={(event) => onChange(event.target.valueAsNumber)}
      onPointerUp={(event) => onCommit?.(event.currentTarget.valueAsNumber)}
      onKeyUp={({ key, currentTarget }) => {
        if (/^(Arrow|Page|Home|End)/.test(key)) onCommit?.(currentTarget.valueAsNumber);
      }}
    />
  );
}
