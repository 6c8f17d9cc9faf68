import { CircleAlert, CircleCheck, FlaskConical, Info, TriangleAlert } from "lucide-react";
import type { ReactElement, ReactNode } from "react";
import type { Tone } from "./badge.tsx";

const ICONS = {
  neutral: Info,
  info: Info,
  good: CircleCheck,
  warning: TriangleAlert,
  danger: CircleAlert,
  virtual: FlaskConical,
};

interface CalloutProps {
  tone?: Tone;
  actions?: ReactNode;
  children: ReactNode;
}

/** A message in place: guidance, a warning or an error. */
export function Callout({ tone = "info", actions, children }: CalloutProps): ReactElement {
  const Icon = ICONS[tone];
  return (
    <div className="callout" data-tone={tone} role={tone === "danger" ? "alert" : undefined}>
      <Icon aria-hidden />
      <div className="grow">{children}</div>
      {actions && <div className="row">{actions}</div>}
    </div>
  );
}
