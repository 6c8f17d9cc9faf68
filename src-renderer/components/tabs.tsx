import type { LucideIcon } from "lucide-react";
import type { KeyboardEvent, ReactElement } from "react";

export interface Tab<Value> {
  value: Value;
  label: string;
  icon?: LucideIcon;
  tooltip?: string;
}

interface TabsProps<Value> {
  /** For screen readers. */
  label: string;
  value: Value;
  options: readonly Tab<Value>[];
  onChange(value: NoInfer<Value>): void;
}

export function Tabs<Value extends string>(props: TabsProps<Value>): ReactElement {
  const { label, value, options, onChange } = props;
  const current = Math.max(
    0,
    options.findIndex((option) => option.value === value),
  );

  function onKeyDown(event: KeyboardEvent<HTMLElement>): void {
    const target = { ArrowLeft: current - 1, ArrowRight: current + 1, Home: 0, End: -1 }[event.key];
    if (target === undefined) return;
    event.preventDefault();
    const index = (target + options.length) % options.length;
    onChange(options[index]!.value);
    event.currentTarget.querySelectorAll("button")[index]?.focus();
  }

  return (
    <div className="tabs" role="tablist" aria-label={label} onKeyDown={onKeyDown}>
      {options.map(({ icon: Icon, ...option }, index) => (
        <button
          key={option.value}
          type="button"
          role="tab"
          title={option.tooltip}
          aria-selected={index === current}
          tabIndex={index === current ? 0 : -1}
          onClick={() => onChange(option.value)}
        >
          {Icon && <Icon aria-hidden />}
          {option.label}
        </button>
      ))}
    </div>
  );
}
